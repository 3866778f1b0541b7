import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../src/network/wording.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';
import { labelOf, type Target } from '../../../src/schemas/import-targets.ts';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { Table } from '../../ui/Table.tsx';
import { Tabs } from '../../ui/Tabs.tsx';

type Tab = 'rows' | 'notes' | 'differences' | 'skipped';

/** The file's first rows, and all that the import assumed, changes or leaves out. */
export function ImportDetails({ preview }: { preview: Preview }): ReactNode {
  const { notes, differences, skipped, rowNoun, rows } = preview;
  const [chosen, setChosen] = useState<Tab | null>(null);
  const tab = chosen ?? (differences.length > 0 ? 'differences' : rows.length > 0 ? 'rows' : 'notes');
  const place = rowNoun[0].toUpperCase() + rowNoun.slice(1);
  const tabs: Record<Tab, string> = {
    rows: 'First rows',
    notes: `Notes (${notes.length})`,
    differences: `Changes (${formatCount(differences.length)})`,
    skipped: `Skipped (${formatCount(skipped.length)})`,
  };
  const pairs = (titles: string[], items: string[][], none: string): ReactNode =>
    items.length === 0 ? (
      <p className="hint">{none}</p>
    ) : (
      <Table<string[]>
        label={tabs[tab]}
        rows={items}
        columns={titles.map((title, column) => ({
          title,
          textWidth: 1 + 3 * column,
          render: (item) => <span title={item[column]}>{item[column]}</span>,
        }))}
        isSelected={() => false}
        onChoose={() => {}}
      />
    );

  return (
    <div className="import-details">
      <Tabs tabs={tabs} current={tab} onChoose={setChosen} />
      {tab === 'rows' && <FirstRows preview={preview} place={place} />}
      {tab === 'notes' && (
        <Scrolling className="notes" label="Notes">
          {notes.length === 0 && (
            <p className="hint">{preview.obstacle === null ? 'Nothing was assumed.' : 'None so far.'}</p>
          )}
          {notes.map(({ level, text }) => (
            <p key={text} className={level === 'warning' ? 'caution' : undefined}>
              {text}
            </p>
          ))}
        </Scrolling>
      )}
      {tab === 'differences' &&
        pairs(
          ['Cell', 'Change'],
          differences.map(({ name, text }) => [name, text]),
          'No cell that the project has is changed.',
        )}
      {tab === 'skipped' &&
        pairs(
          [place, 'Reason'],
          skipped.map(({ line, reason }) => [String(line), reason]),
          'Nothing is skipped.',
        )}
    </div>
  );
}

function FirstRows({ preview: { columns, rows, headers }, place }: { preview: Preview; place: string }): ReactNode {
  const uses = new Map(Object.entries(headers).map(([target, header]) => [header, labelOf(target as Target)]));
  // What is read comes first.
  const order = [...columns.keys()]
    .sort((a, b) => Number(uses.has(columns[b])) - Number(uses.has(columns[a])))
    .slice(0, 100);
  return (
    <Scrolling className="table first-rows" label="First rows">
      <table>
        <thead>
          <tr>
            <th scope="col">{place}</th>
            {order.map((column) => (
              <th key={column} scope="col">
                {columns[column]} {uses.has(columns[column]) && <b>→ {uses.get(columns[column])}</b>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, values }) => (
            <tr key={line}>
              <td className="neutral">{line}</td>
              {order.map((column) => (
                <td key={column}>{values[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scrolling>
  );
}
