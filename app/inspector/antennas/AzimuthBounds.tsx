import type { ReactNode } from 'react';
import { boundsOfTurns, isAzimuthWithinBounds } from '../../../src/network/azimuths.ts';
import type { CellPatch } from '../../../src/network/changes.ts';
import { cellFields } from '../../../src/network/fields.ts';
import type { Cell } from '../../../src/network/schema.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { backend } from '../../state/connection.ts';
import { ChoiceField, NumberField } from '../../ui/fields.tsx';

const freedoms = { free: 'As the run allows', bounded: 'Within bounds', held: 'Never' };
type Freedom = keyof typeof freedoms;

function freedomOf({ azimuthBoundsDeg }: Cell): Freedom {
  if (azimuthBoundsDeg === undefined) return 'free';
  return azimuthBoundsDeg[0] === azimuthBoundsDeg[1] ? 'held' : 'bounded';
}

/** How far a run may turn some sectors. */
export function AzimuthBounds({ sectors }: { sectors: Cell[] }): ReactNode {
  const [first] = sectors;
  const freedom = sectors.every((cell) => freedomOf(cell) === freedomOf(first)) ? freedomOf(first) : 'mixed';
  const save = (boundsOf: (cell: Cell) => CellPatch['azimuthBoundsDeg']): Promise<unknown> => {
    const updates = sectors.map((cell) => ({ id: cell.id, patch: { azimuthBoundsDeg: boundsOf(cell) } }));
    return backend.send('project-edit', {
      label: 'set the azimuth bounds',
      changes: [{ type: 'cells-update', updates }],
    });
  };
  const choose = (chosen: string): Promise<unknown> => {
    const turnDeg = chosen === 'held' ? 0 : defaultSettings.maxTurnDeg;
    return save((cell) => (chosen === 'free' ? null : boundsOfTurns(cell.azimuthDeg ?? 0, [-turnDeg, turnDeg])));
  };
  const bounds = freedom === 'bounded' && sectors.length === 1 ? first.azimuthBoundsDeg : undefined;
  return (
    <>
      <ChoiceField<string>
        label="May turn"
        help="How far a run that turns antennas may turn this one."
        choices={freedom === 'mixed' ? { mixed: 'mixed', ...freedoms } : freedoms}
        value={freedom}
        onSave={choose}
      />
      {bounds &&
        ['Azimuth from', 'Clockwise to'].map((label, end) => (
          <NumberField
            key={label}
            spec={{ ...cellFields.azimuthDeg, label, help: 'A run keeps the azimuth between these two.' }}
            value={bounds[end]}
            step={5}
            wraps
            onSave={(value) => save(() => (end === 0 ? [value, bounds[1]] : [bounds[0], value]))}
          />
        ))}
      {sectors.some((cell) => !cell.locked && !isAzimuthWithinBounds(cell)) && (
        <p className="caution">An azimuth is outside its bounds. A run that turns antennas will bring it inside.</p>
      )}
    </>
  );
}
