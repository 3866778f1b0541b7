import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TableUse } from '../../../src/schemas/import-preview.ts';
import { Button } from '../../ui/Button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import type { FormProps } from './form.ts';

const order: TableUse['use'][] = ['main', 'joined', 'appended', 'unused'];

/** How several tables are put together, and the means to change that. */
export function Tables({ preview, options, set }: FormProps): ReactNode {
  const { leaveOut, keys } = options;
  const tables = [...preview.tables].sort((a, b) => order.indexOf(a.use) - order.indexOf(b.use));
  const isKeyWanted = preview.obstacle?.option === 'keys';
  const [isNaming, setIsNaming] = useState(false);
  if (tables.length + leaveOut.length === 0) return null;
  return (
    <section className="import-tables" aria-label="Tables">
      <h3>Tables</h3>
      {tables.map(({ name, text, join }) => (
        <div key={name}>
          <CheckField label={name} value onSave={() => set({ leaveOut: [...leaveOut, name] })} />
          <p className={join?.unmatched ? 'warm' : 'hint'}>{text}</p>
        </div>
      ))}
      {leaveOut.map((name) => (
        <div key={name}>
          <CheckField
            label={name}
            value={false}
            onSave={() => set({ leaveOut: leaveOut.filter((other) => other !== name) })}
          />
          <p className="hint">left out</p>
        </div>
      ))}
      {keys.map((key) => (
        <div key={key.join()} className="spread condition">
          <span>
            Join on <strong>{key.join(' = ')}</strong>
          </span>
          <Button
            className="quiet small"
            aria-label={`Drop the key ${key.join(' = ')}`}
            onClick={() => set({ keys: keys.filter((other) => other !== key) })}
          >
            <X />
          </Button>
        </div>
      ))}
      {preview.kind === 'cells' &&
        (isNaming || isKeyWanted ? (
          <KeyChoice
            tables={tables}
            onChoose={(key) => {
              setIsNaming(false);
              set({ keys: [...keys, key] });
            }}
          />
        ) : (
          <Button className="link" onClick={() => setIsNaming(true)}>
            Name a key…
          </Button>
        ))}
    </section>
  );
}

function KeyChoice({ tables, onChoose }: { tables: TableUse[]; onChoose: (key: [string, string]) => void }): ReactNode {
  const [key, setKey] = useState<[string, string]>(['', '']);
  const choose = (side: number, header: string): void => {
    const next: [string, string] = side === 0 ? [header, key[1]] : [key[0], header];
    setKey(next.includes('') ? next : ['', '']);
    if (!next.includes('')) onChoose(next);
  };
  const select = (label: string, side: number): ReactNode => (
    <select aria-label={label} value={key[side]} onChange={(event) => choose(side, event.target.value)}>
      <option value="">{label}…</option>
      {tables.map(({ name, columns }) => (
        <optgroup key={name} label={name}>
          {columns.map((column) => (
            <option key={column} value={column}>
              {column}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
  return (
    <div className="key-choice">
      {select('Key column', 0)}={select('Its partner', 1)}
    </div>
  );
}
