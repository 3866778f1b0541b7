import { type ReactNode, useState } from 'react';
import { units, unitsOf } from '../../../src/exchange/import/table/units.ts';
import { labelOf, type Target, targetsOf, type Unit } from '../../../src/schemas/import-targets.ts';
import { Button } from '../../ui/Button.tsx';
import type { FormProps } from './form.ts';

const always: Target[] = [
  'name',
  'site',
  'lat',
  'lon',
  'azimuthDeg',
  'cpichDbm',
  'users',
  'levelDbm',
  'identity',
  'scramblingCode',
  'uarfcn',
];

/** Which column each field is read from, and in what unit. */
export function Columns({ preview, options, set }: FormProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const headerOf = (target: Target): string => options.columns[target] ?? preview.headers[target] ?? '';
  const all = targetsOf(preview.kind);
  const shown = all.filter(
    (target) => showsAll || always.includes(target) || target in options.columns || headerOf(target) !== '',
  );

  const unitChoice = (target: Target): ReactNode => {
    const choices = unitsOf(target);
    if (choices.length < 2 || headerOf(target) === '') return null;
    return (
      <select
        aria-label={`Unit of ${labelOf(target)}`}
        value={options.units[target] ?? preview.units[target] ?? ''}
        onChange={(event) => set({ units: { ...options.units, [target]: event.target.value as Unit } })}
      >
        <option value="" disabled>
          automatic
        </option>
        {choices.map((unit) => (
          <option key={unit} value={unit}>
            {units[unit].label}
          </option>
        ))}
      </select>
    );
  };
  return (
    <>
      <h3>Columns</h3>
      {shown.map((target) => (
        <div key={target} className="mapped">
          <span>{labelOf(target)}</span>
          <select
            aria-label={`Column for ${labelOf(target)}`}
            value={headerOf(target)}
            onChange={(event) => set({ columns: { ...options.columns, [target]: event.target.value } })}
          >
            <option value="">–</option>
            {preview.columns.map((column) => (
              <option key={column} value={column}>
                {column}
              </option>
            ))}
          </select>
          {unitChoice(target)}
        </div>
      ))}
      {shown.length < all.length && (
        <Button className="link" onClick={() => setShowsAll(true)}>
          Show all fields
        </Button>
      )}
    </>
  );
}
