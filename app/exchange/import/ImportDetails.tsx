import { type ReactNode, useState } from 'react';
import { formatCount, listed } from '../../../src/network/wording.ts';
import type { Preview } from '../../../src/schemas/import-preview.ts';
import { labelOf, type Target } from '../../../src/schemas/import-targets.ts';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { Table } from '../../ui/Table.tsx';
import { Tabs } from '../../ui/Tabs.tsx';

type Tab = 'rows' | 'matches' | 'notes' | 'differences' | 'skipped';

const tabsOf: Partial<Record<Preview['kind'], Tab[]>> = {
  terrain: ['notes'],
  clutter: ['notes'],
  'path-loss': ['matches', 'notes'],
  measurements: ['matches', 'rows', 'notes', 'skipped'],
};

/** The file's first rows, and all that the import assumed, changes or leaves out. */
export function ImportDetails({ preview }: { preview: Preview }): ReactNode {
  const { notes, differences, skipped, rowNoun, matches, kind } = preview;
  const [chosen, setChosen] = useState<Tab | null>(null);
  const offered = tabsOf[kind] ?? ['rows', 'notes', 'differences', 'skipped'];
  const filled = (['differences', 'matches', 'rows'] as const).find((each) => preview[each].length > 0);
  const tab = chosen !== null && offered.includes(chosen) ? chosen : (filled ?? 'notes');
  const place = rowNoun[0].toUpperCase() + rowNoun.slice(1);
  const tabs: Record<Tab, string> = {
    rows: 'First rows',
    matches: `Cells (${formatCount(matches.length)})`,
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
          textWidth: titles.length > 2 ? 1 : 1 + 3 * column,
          render: (item) => <span title={item[column]}>{item[column]}</span>,
        }))}
        isSelected={() => false}
        onChoose={() => {}}
      />
    );

  return (
    <div className="import-details">
      <Tabs
        tabs={Object.fromEntries(offered.map((each) => [each, tabs[each]])) as typeof tabs}
        current={tab}
        onChoose={setChosen}
      />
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
      {tab === 'matches' &&
        pairs(
          kind === 'path-loss' ? ['File', 'Cells', 'Values'] : ['In the file', 'Cell', 'Readings'],
          matches.map(({ source, cells, detail }) => [source, listed(cells) || 'no match', detail]),
          'None so far.',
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
          skipped.map(({ table, line, reason }) => [
            table === undefined ? String(line) : `${line} of ${table}`,
            reason,
          ]),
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
          {[...rows.entries()].map(([serial, { line, values }]) => (
            <tr key={serial}>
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
