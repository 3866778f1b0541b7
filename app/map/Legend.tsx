import type { ReactNode } from 'react';
import type { Measure } from '../state/store.ts';
import { measures, trafficOpacity, trafficScale } from './measures.ts';

const stops = Array.from({ length: 13 }, (_, index) => index / 12);

export function SectorLegend({ measure }: { measure: Measure }): ReactNode {
  const { label, unit, ticks, ramp } = measures[measure];
  return (
    <>
      <Ramp caption={`${label}, ${unit}`} ticks={ticks} colours={stops.map(ramp)} />
      <ul className="marks hint">
        <li>
          <i className="locked" /> Locked
        </li>
        <li>
          <i className="off" /> Off
        </li>
      </ul>
    </>
  );
}

export function TrafficLegend(): ReactNode {
  const colours = stops.map((stop) => `rgba(${trafficScale.rgb.join()},${trafficOpacity(1000 ** stop)})`);
  return <Ramp caption="Users per km²" ticks={trafficScale.ticks} colours={colours} />;
}

function Ramp({
  caption,
  ticks,
  colours,
}: {
  caption: string;
  ticks: readonly number[];
  colours: string[];
}): ReactNode {
  return (
    <figure className="ramp">
      <figcaption>{caption}</figcaption>
      <div className="ramp-colours" style={{ background: `linear-gradient(to right, ${colours.join()})` }} />
      <div className="ramp-ticks">
        {ticks.map((tick) => (
          <span key={tick}>{String(tick).replace('-', '−')}</span>
        ))}
      </div>
    </figure>
  );
}
