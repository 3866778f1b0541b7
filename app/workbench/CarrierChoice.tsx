import type { ReactNode } from 'react';
import { hasSeveralCarriers } from '../../src/network/carriers.ts';
import { bandOf } from '../../src/paint/site-shapes.ts';
import { showCarrier } from '../state/carrier-actions.ts';
import { shownCarrier } from '../state/shown-carrier.ts';
import { useApp, useProject } from '../state/store.ts';

/** Which carrier the window shows and, with all of them, which band of a sector is whose. */
export function CarrierChoice(): ReactNode {
  const carriers = useProject(({ network }) => (hasSeveralCarriers(network) ? network.carriers : undefined));
  const shown = useApp(shownCarrier);
  if (carriers === undefined) return null;
  return (
    <section>
      <select
        aria-label="Carrier shown"
        title="The carrier that the map, the figures under it and the table of cells show."
        value={shown?.name ?? ''}
        onChange={({ target }) => showCarrier(target.value || null)}
      >
        <option value="">All carriers</option>
        {carriers.map(({ name }) => (
          <option key={name} value={name}>
            Carrier {name}
          </option>
        ))}
      </select>
      {shown === null && (
        <ul className="bands hint" aria-label="Bands of a sector">
          {carriers.map(({ name }, index) => (
            <li key={name}>
              <svg viewBox="0 0 1 1" role="img" aria-label={`Band ${index + 1} from the centre`}>
                <path d={quarterRing(0, 1)} />
                <path d={quarterRing(...bandOf(index, carriers.length))} className="own" />
              </svg>
              <span className="clipped">{name}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

function quarterRing(inner: number, outer: number): string {
  return `M0 ${1 - outer}A${outer} ${outer} 0 0 1 ${outer} 1H${inner}A${inner} ${inner} 0 0 0 0 ${1 - inner}Z`;
}
