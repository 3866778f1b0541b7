import type { ReactNode } from 'react';
import type { Scale } from '../../src/paint/colour-scales.ts';
import { type Overlay, overlays } from '../../src/paint/map-layers.ts';
import { type Measure, measures } from './layers/sector-colouring.ts';

const stops = Array.from({ length: 13 }, (_, index) => index / 12);
const marks = { locked: 'Locked', off: 'Off', overloaded: 'Overloaded', bound: 'At bound' };

export function SectorLegend({ measure }: { measure: Measure }): ReactNode {
  return (
    <>
      <Ramp {...measures[measure]} />
      <ul className="marks hint">
        {Object.entries(marks).map(([mark, label]) => (
          <li key={mark}>
            <i className={mark} /> {label}
          </li>
        ))}
      </ul>
    </>
  );
}

export function OverlayLegend({ overlay }: { overlay: Overlay }): ReactNode {
  const { scale, classes = [] } = overlays[overlay];
  if (scale !== undefined) return <Ramp {...scale} />;
  return (
    <ul className="swatches hint">
      {classes.map(([label, colour]) => (
        <li key={colour}>
          <i style={{ background: colour }} /> {label}
        </li>
      ))}
    </ul>
  );
}

function Ramp({ unit, ticks, ramp }: Scale): ReactNode {
  return (
    <figure className="ramp">
      <figcaption>{unit}</figcaption>
      <div
        className="ramp-colours"
        style={{ background: `linear-gradient(to right, ${stops.map((stop) => ramp(stop)).join()})` }}
      />
      <div className="ramp-ticks">
        {ticks.map((tick) => (
          <span key={tick}>{String(tick).replace('-', '−')}</span>
        ))}
      </div>
    </figure>
  );
}
