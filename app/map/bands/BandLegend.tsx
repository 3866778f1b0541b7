import type { ReactNode } from 'react';
import type { PilotLevel } from '../../../src/radio/coverage/level-bands.ts';
import { useBandShares } from './use-band-shares.ts';
import './bands.css';

interface Props {
  level: PilotLevel;
  unit: string;
  classes: [label: string, colour: string][];
}

/** A layer's bands, each with its share of the network's area and of its users. */
export function BandLegend({ level, unit, classes }: Props): ReactNode {
  const { shares, isBusy } = useBandShares(level);
  const percent = (share: number | undefined): string =>
    share === undefined ? (isBusy ? '…' : '–') : (100 * share).toFixed(1);
  return (
    <table className="level-bands" aria-label="Bands" aria-busy={isBusy}>
      <thead>
        <tr>
          <th scope="col">{unit}</th>
          <th scope="col">Area %</th>
          <th scope="col">Users %</th>
        </tr>
      </thead>
      <tbody>
        {classes.map(([label, colour], band) => (
          <tr key={label}>
            <th scope="row">
              <i style={{ background: colour }} /> {label}
            </th>
            <td>{percent(shares?.area[band])}</td>
            <td>{percent(shares?.users?.[band])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
