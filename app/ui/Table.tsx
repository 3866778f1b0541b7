import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useRef } from 'react';

export interface Column<Row> {
  title: string;
  help?: string;
  render: (row: Row) => ReactNode;
  /** A text column's share of the width, against 1 for each column of numbers. */
  textWidth?: number;
}

export interface Sorting {
  title: string;
  descending: boolean;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  isSelected: (row: Row) => boolean;
  onChoose: (row: Row, event: MouseEvent) => void;
  /** Makes the headings buttons. The caller does the sorting. */
  sorting?: [Sorting | null, (title: string) => void];
  /** Set if the rows have controls of their own. Otherwise each first cell is a button, for the keyboard. */
  editable?: boolean;
  keyOf?: (row: Row) => number;
}

const rowHeightPx = 26;

/** A table that renders only the rows in view, and scrolls to a lone selected row. */
export function Table<Row>({
  label,
  columns,
  rows,
  isSelected,
  onChoose,
  sorting,
  editable,
  keyOf,
}: Props<Row>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeightPx,
    overscan: 4,
    scrollMargin: rowHeightPx,
    scrollPaddingStart: rowHeightPx,
  });
  const firstSelected = rows.findIndex(isSelected);
  const loneSelected = firstSelected === rows.findLastIndex(isSelected) ? firstSelected : -1;
  useEffect(() => {
    if (loneSelected >= 0) virtualizer.scrollToIndex(loneSelected);
  }, [virtualizer, loneSelected]);

  const items = virtualizer.getVirtualItems();
  const [first, last] = [items.at(0)?.index ?? 0, items.at(-1)?.index ?? -1];
  const totalWidth = columns.reduce((sum, column) => sum + (column.textWidth ?? 1), 0);
  const alignment = ({ textWidth }: Column<Row>): string | undefined => (textWidth ? undefined : 'numeric');
  const [sorted, onSort] = sorting ?? [];
  const direction = (title: string): 'ascending' | 'descending' | undefined =>
    sorted?.title !== title ? undefined : sorted.descending ? 'descending' : 'ascending';

  return (
    <div className="table" ref={scroller}>
      <table aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.title}
                scope="col"
                title={column.help}
                aria-sort={direction(column.title)}
                className={alignment(column)}
                style={{ width: `${(100 * (column.textWidth ?? 1)) / totalWidth}%` }}
              >
                {onSort === undefined ? (
                  column.title
                ) : (
                  <button type="button" onClick={() => onSort(column.title)}>
                    {direction(column.title) && (sorted?.descending ? <ArrowDown /> : <ArrowUp />)}
                    {column.title}
                  </button>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: first * rowHeightPx }} />
          {items.map(({ index }) => (
            <tr
              key={keyOf?.(rows[index]) ?? index}
              aria-rowindex={index + 2}
              aria-selected={isSelected(rows[index])}
              onClick={(event) => onChoose(rows[index], event)}
            >
              {columns.map((column, position) => (
                <td key={column.title} className={alignment(column)}>
                  {position > 0 || editable ? (
                    column.render(rows[index])
                  ) : (
                    <button type="button">{column.render(rows[index])}</button>
                  )}
                </td>
              ))}
            </tr>
          ))}
          <tr aria-hidden style={{ height: (rows.length - 1 - last) * rowHeightPx }} />
        </tbody>
      </table>
    </div>
  );
}
