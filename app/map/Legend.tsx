import type { ReactNode } from 'react';
import { hasSeveralCarriers } from '../../src/network/carriers.ts';
import type { Scale } from '../../src/paint/colour-scales.ts';
import { legendOf, type Overlay, overlays } from '../../src/paint/map-layers.ts';
import { shownCarrier } from '../state/shown-carrier.ts';
import { useApp, useProject } from '../state/store.ts';
import { BandLegend } from './bands/BandLegend.tsx';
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
  const isByCarrier = useProject(({ network }) => hasSeveralCarriers(network)) && overlays[overlay].read !== undefined;
  const carrier = useApp(shownCarrier);
  return (
    <>
      <OverlayColours overlay={overlay} />
      {isByCarrier && (
        <p className="hint">
          {carrier === null ? 'Each place shows the carrier that serves it best.' : `On carrier ${carrier.name}.`}
        </p>
      )}
    </>
  );
}

function OverlayColours({ overlay }: { overlay: Overlay }): ReactNode {
  const ground = useProject((project) => project.network.ground);
  const radio = useProject((project) => project.network.radio);
  const { scale, classes = [] } = legendOf(overlay, { ground, radio });
  const { banded } = overlays[overlay];
  if (banded !== undefined) return <BandLegend key={overlay} {...banded} classes={classes} />;
  if (scale !== undefined) return <Ramp {...scale} />;
  return (
    <ul className={overlay === 'land-cover' ? 'swatches listed hint' : 'swatches hint'}>
      {classes.map(([label, colour]) => (
        <li key={label + colour}>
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
