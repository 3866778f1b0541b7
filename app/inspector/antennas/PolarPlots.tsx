import type { ReactNode } from 'react';
import { radiansPerDegree } from '../../../src/network/geo.ts';
import type { Antenna } from '../../../src/network/schema.ts';
import './antennas.css';

const depthDb = 40;
const radius = 50;

/** Both cuts as the file gives them: from above with the front up, and from the side with the front to the right. */
export function PolarPlots({ antenna }: { antenna: Antenna }): ReactNode {
  return (
    <div className="pair">
      <Polar title="From above" cutDb={antenna.horizontalDb} frontDeg={-90} />
      <Polar title="From the side" cutDb={antenna.verticalDb} frontDeg={0} />
    </div>
  );
}

function Polar({ title, cutDb, frontDeg }: { title: string; cutDb: number[]; frontDeg: number }): ReactNode {
  const reach = (lossDb: number): number => radius * Math.max(0, 1 - lossDb / depthDb);
  const points = cutDb.map((lossDb, degrees) => {
    const angle = (frontDeg + degrees) * radiansPerDegree;
    return [Math.cos(angle), Math.sin(angle)].map((part) => (part * reach(lossDb)).toFixed(1));
  });
  return (
    <figure className="polar">
      <svg viewBox="-52 -52 104 104" role="img" aria-label={`The pattern ${title.toLowerCase()}`}>
        <path d="M-50 0H50M0 -50V50" />
        {[0, 10, 20, 30].map((lossDb) => (
          <circle key={lossDb} r={reach(lossDb)} />
        ))}
        <polygon points={points.join(' ')} />
      </svg>
      <figcaption className="hint">{title}, 10 dB rings</figcaption>
    </figure>
  );
}
