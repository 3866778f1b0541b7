import type { ReactNode } from 'react';
import { formatDistance, noNeighboursWords } from '../../../src/analysis/diagnosis/wording.ts';
import { formatCount, formatLoad } from '../../../src/network/wording.ts';
import type { CellStory } from '../../../src/schemas/diagnosis.ts';
import { startExport } from '../../exchange/export/actions.ts';
import { selectCells } from '../../state/selection.ts';
import { setState } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';

export function Neighbours({ story: { name, scramblingCode, neighbours } }: { story: CellStory }): ReactNode {
  if (neighbours.length === 0) return <p className="hint">{noNeighboursWords}</p>;
  const hasCodes = neighbours.some((neighbour) => neighbour.scramblingCode !== undefined);
  const clashing = neighbours.filter(({ clashesWith }) => clashesWith.length > 0);
  const clashedCodes = [...new Set(clashing.map((neighbour) => neighbour.scramblingCode))];
  const holdersOf = (code: number | undefined): string[] =>
    [{ name, scramblingCode }, ...clashing].filter((cell) => cell.scramblingCode === code).map((cell) => cell.name);
  return (
    <>
      {clashedCodes.map((code) => (
        <p key={code} className="caution">
          Scrambling code {code} is used by {new Intl.ListFormat('en-GB').format(holdersOf(code))}.
        </p>
      ))}
      <table className="comparison" aria-label="Neighbours">
        <thead>
          <tr>
            <td />
            <th scope="col" title="Those who have both cells in their active set.">
              Users
            </th>
            <th scope="col" title="Of this cell’s users in handover. One user can have several neighbours.">
              Share
            </th>
            <th scope="col">Distance</th>
            {hasCodes && (
              <th scope="col" title="The primary scrambling code, by which a terminal tells cells apart.">
                Code
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {neighbours.map((own) => (
            <tr key={own.id}>
              <th scope="row" title={own.name}>
                <Button className="link" onClick={() => selectCells([own.id])}>
                  {own.name}
                </Button>
              </th>
              <td>{formatCount(own.users)}</td>
              <td>{formatLoad(own.share)}</td>
              <td>{own.distanceM === 0 ? 'same site' : formatDistance(own.distanceM)}</td>
              {hasCodes && <td className={own.clashesWith.length > 0 ? 'clash' : ''}>{own.scramblingCode ?? '–'}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        Ranked by the users that they share in soft handover.
        {scramblingCode !== undefined && ` Its own scrambling code is ${scramblingCode}.`}
        {!hasCodes && ' Import a PSC column to check for clashes.'}
      </p>
      <Button
        onClick={() => {
          setState({ exportFormat: 'neighbours' });
          return startExport();
        }}
      >
        Export every cell’s neighbours…
      </Button>
    </>
  );
}
