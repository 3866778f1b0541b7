import type { ReactNode } from 'react';
import { builtInTiltDeg, fieldsFrom } from '../../../src/network/antennas.ts';
import type { Cell } from '../../../src/network/schema.ts';
import { updateCells } from '../../state/editing.ts';
import { useProject } from '../../state/store.ts';
import { ChoiceField } from '../../ui/fields.tsx';
import { PolarPlots } from './PolarPlots.tsx';

/** Shows only once the project has patterns to choose from. */
export function PatternField({ cells }: { cells: Cell[] }): ReactNode {
  const antennas = useProject((project) => project.network.antennas);
  if (antennas.length === 0) return null;
  const isMixed = cells.some(({ antenna }) => antenna !== cells[0].antenna);
  const index = antennas.findIndex(({ name }) => name === cells[0].antenna);
  const choices = {
    ...(isMixed && { mixed: 'mixed' }),
    '#-1': 'Standard, by beamwidths',
    ...Object.fromEntries(antennas.map(({ name }, position) => [`#${position}`, name])),
  };
  const choose = (choice: string): Promise<void> => {
    const antenna = antennas[Number(choice.slice(1))];
    return updateCells(cells, 'Pattern', antenna === undefined ? { antenna: null } : fieldsFrom(antenna));
  };
  return (
    <>
      <ChoiceField<string>
        label="Pattern"
        help="Choosing a measured pattern also sets the gain."
        choices={choices}
        value={isMixed ? 'mixed' : `#${index}`}
        onSave={choose}
      />
      {!isMixed && index >= 0 && (
        <>
          <PolarPlots antenna={antennas[index]} />
          <p className="hint">
            Measured at {builtInTiltDeg(antennas[index])}° of tilt. The model turns its beam to the cell’s tilt.
          </p>
        </>
      )}
    </>
  );
}
