import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { meaningOf } from '../../../src/exchange/import/table/header-names.ts';
import { formatCount } from '../../../src/network/wording.ts';
import { useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField, TextField } from '../../ui/fields.tsx';
import type { FormProps } from './form.ts';

const tellsCarrier = (header: string): boolean =>
  /^(carrier|technology|layer)$/i.test(meaningOf(header)?.role ?? header);

/** The conditions that rows must meet. A column with few values offers them, and any other takes a typed one. */
export function Filters({
  preview: { kind, columns, choices, rowCounts },
  options: { where, merge, allCarriers },
  set,
}: FormProps): ReactNode {
  const [column, setColumn] = useState('');
  const tally = choices.find((choice) => choice.column === column)?.tally;
  // Cells join the project's one carrier if theirs was picked, or if the project's has no name to tell it by.
  const network = useProject((project) => project.network);
  const projectColumns = Object.keys(network.sites[0]?.cells[0]?.extras ?? {});
  const mayBeFurther =
    network.sites.length > 0 &&
    network.carriers === undefined &&
    (projectColumns.some(tellsCarrier) ? where.map(([header]) => header) : columns).some(tellsCarrier);
  const add = (value: string): void => {
    if (!where.some(([header, old]) => header === column && old === value)) set({ where: [...where, [column, value]] });
    setColumn('');
  };
  return (
    <>
      <h3>
        Rows <span className="hint">{rowCounts.map(formatCount).reverse().join(' of ')}</span>
      </h3>
      {where.map((condition) => (
        <div key={condition.join()} className="spread condition">
          <span>
            {condition[0]} is <strong>{condition[1] || '(empty)'}</strong>
          </span>
          <Button
            className="quiet small"
            aria-label={`Drop the filter on ${condition.join(' ')}`}
            onClick={() => set({ where: where.filter((other) => other !== condition) })}
          >
            <X />
          </Button>
        </div>
      ))}
      {merge && <CheckField label="Take all carriers as one" value onSave={() => set({ merge: false })} />}
      {kind === 'cells' && !merge && (allCarriers || mayBeFurther) && (
        <CheckField
          label="Take each carrier as its own"
          value={allCarriers}
          onSave={(value) => set({ allCarriers: value })}
        />
      )}
      <select aria-label="Filter by" value={column} onChange={(event) => setColumn(event.target.value)}>
        <option value="">Filter by…</option>
        {columns.map((header) => (
          <option key={header} value={header}>
            {header}
          </option>
        ))}
      </select>
      {column !== '' && tally === undefined && <TextField label="Value" value="" onSave={add} />}
      {tally && (
        <div className="values">
          {tally.map(([value, count]) => (
            <Button key={value} className="small" onClick={() => add(value)}>
              {value || '(empty)'} <span className="hint">{formatCount(count)}</span>
            </Button>
          ))}
        </div>
      )}
    </>
  );
}
