import { Copy } from 'lucide-react';
import { type ClipboardEvent, type ReactNode, useMemo, useState } from 'react';
import { carrierOf } from '../../src/network/carriers.ts';
import { allCells } from '../../src/network/queries.ts';
import { counted, formatCount } from '../../src/network/wording.ts';
import { attempt, edit, showDone } from '../state/actions.ts';
import { selectCells, useSelectedCellIds } from '../state/selection.ts';
import { shownCarrier } from '../state/shown-carrier.ts';
import { proposalOf, useLoads } from '../state/shown-plan.ts';
import { useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { type Column, type Sorting, Table } from '../ui/Table.tsx';
import { chooseRow } from './choose-row.ts';
import { columnsFor, copiedText, pastedUpdates, type SheetColumn, type SheetRow } from './columns.ts';
import { EditableValue } from './EditableValue.tsx';

const textWidths: Record<string, number> = { Cell: 2.7, Site: 1.3, Carrier: 1.2 };

function tableColumn(column: SheetColumn, position: number): Column<SheetRow> {
  const { title, help } = column;
  const render = (row: SheetRow): ReactNode => <EditableValue {...{ row, column, position }} />;
  return { title, help, textWidth: textWidths[title], render };
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** The active plan's own cells, which a run's preview doesn't change. */
export function CellTable(): ReactNode {
  const network = useProject((project) => project.network);
  const loads = useLoads();
  const previewing = useApp(proposalOf) !== null;
  const selected = useSelectedCellIds();
  const [filter, setFilter] = useState('');
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const all = useMemo(
    () =>
      allCells(network).map((sited) => ({
        ...sited,
        loads: loads.get(sited.cell.id),
        carrier: carrierOf(network, sited.cell).name,
      })),
    [network, loads],
  );
  const carrier = useApp(shownCarrier);
  const columns = useMemo(() => columnsFor(network), [network]);
  const rows = useMemo(() => {
    const shown = all.filter((row) => carrier === null || row.carrier === carrier.name);
    return sorted(matching(shown, filter), columns, sorting);
  }, [all, carrier, filter, columns, sorting]);

  function copy(event: ClipboardEvent): void {
    const { target } = event;
    const isPartOfText =
      target instanceof HTMLInputElement && target.selectionStart !== target.selectionEnd && selected.size < 2;
    if (isPartOfText) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', copiedText(toCopy(), columns));
  }
  const toCopy = (): SheetRow[] => (selected.size > 1 ? rows.filter(({ cell }) => selected.has(cell.id)) : rows);

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text.trimEnd())) return;
    event.preventDefault();
    const place = event.target instanceof HTMLElement ? event.target.dataset : {};
    const row = rows.findIndex(({ cell }) => String(cell.id) === place.cell);
    const [everyCell, shownCells] = [all, rows].map((list) => list.map(({ cell }) => cell));
    const apply = async (): Promise<void> => {
      const updates = pastedUpdates(
        text,
        everyCell,
        shownCells,
        row < 0 ? null : { row, column: Number(place.column) },
        columns,
      );
      await edit('paste', { type: 'cells-update', updates });
      showDone(`Pasted into ${counted(updates.length, 'cell')}.`);
    };
    attempt(apply());
  }

  if (all.length === 0) return <p className="empty">No cells yet. Place a site on the map.</p>;
  const assumedIds = rows.flatMap(({ cell }) => (cell.assumed ? cell.id : []));
  const sortBy = (title: string): void =>
    setSorting(
      sorting?.title !== title ? { title, descending: false } : sorting.descending ? null : { title, descending: true },
    );
  return (
    <div className="sheet" onCopy={copy} onPaste={paste}>
      <div className="drawer-bar">
        <input
          type="text"
          id="find-cell"
          aria-label="Find a cell or site"
          placeholder="Find a cell or site"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
          onKeyDown={({ key }) =>
            key === 'Enter' &&
            rows.length > 0 &&
            chooseRow(rows.find(({ cell }) => cell.name.toLowerCase() === filter.trim().toLowerCase()) ?? rows[0])
          }
        />
        <span className="hint">
          {rows.length === all.length
            ? counted(all.length, 'cell')
            : `${rows.length} of ${counted(all.length, 'cell')}`}
          ; powers in dBm{previewing && ', without the run’s preview'}
        </span>
        {assumedIds.length > 0 && (
          <Button
            className="small"
            title="Select the cells with a value that no file gave. Those values are in italics."
            onClick={() => selectCells(assumedIds)}
          >
            {formatCount(assumedIds.length)} assumed
          </Button>
        )}
        <Button className="small" onClick={() => selectCells(rows.map(({ cell }) => cell.id))}>
          Select these
        </Button>
        <Button
          className="small"
          title="Copy the selected rows, or all of these, for a spreadsheet. Paste them back with their header to update cells by name."
          onClick={() =>
            attempt(
              navigator.clipboard
                .writeText(copiedText(toCopy(), columns))
                .then(() => showDone(`Copied ${counted(toCopy().length, 'row')}.`)),
            )
          }
        >
          <Copy />
          Copy
        </Button>
      </div>
      <Table
        label="Cells"
        editable
        columns={columns.map(tableColumn)}
        rows={rows}
        keyOf={({ cell }) => cell.id}
        sorting={[sorting, sortBy]}
        isSelected={({ cell }) => selected.has(cell.id)}
        onChoose={chooseRow}
      />
    </div>
  );
}

function matching(rows: SheetRow[], filter: string): SheetRow[] {
  const wanted = filter.trim().toLowerCase();
  return rows.filter(({ cell, site }) => [cell, site].some(({ name }) => name.toLowerCase().includes(wanted)));
}

function sorted(rows: SheetRow[], columns: SheetColumn[], sorting: Sorting | null): SheetRow[] {
  const read = columns.find(({ title }) => title === sorting?.title)?.read;
  if (read === undefined) return rows;
  return rows.sort((first, second) => {
    const [a, b] = (sorting?.descending ? [second, first] : [first, second]).map((row) => read(row) ?? -1);
    return typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
  });
}
