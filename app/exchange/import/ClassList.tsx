import type { ReactNode } from 'react';
import { clutterFields } from '../../../src/network/fields.ts';
import { formatChangeDb } from '../../../src/network/wording.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';

/** The classes of the land cover that is coming in, which is also the legend of its picture. */
export function ClassList({ classes }: Pick<Preview, 'classes'>): ReactNode {
  const { lossDb: loss, trafficWeight: weight } = clutterFields;
  return (
    <table className="import-classes" aria-label="Classes">
      <thead>
        <tr>
          <th scope="col">Class</th>
          <th scope="col">Area</th>
          <th scope="col" title={loss.help}>
            {loss.label}
          </th>
          <th scope="col" title={weight.help}>
            {weight.label}
          </th>
        </tr>
      </thead>
      <tbody>
        {classes.map(({ code, name, colour, share, lossDb, trafficWeight }) => (
          <tr key={code}>
            <td title={`Code ${code}`}>
              <i style={{ background: colour }} /> {name}
            </td>
            <td>{share > 0 && share < 0.005 ? '< 1' : Math.round(100 * share)} %</td>
            <td>{formatChangeDb(lossDb)} dB</td>
            <td>{trafficWeight}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
