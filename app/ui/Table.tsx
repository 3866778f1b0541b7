import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useRef } from 'react';

export interface Column<Row> {
  title: string;
  render: (row: Row) => ReactNode;
  /** A text column's share of the width, against 1 for each column of numbers. */
  textWidth?: number;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  selectedIndex: number;
  onChoose: (row: Row) => void;
}

const rowHeightPx = 26;

/** A table that renders only the rows in view. Each row's first cell is a button, for the keyboard. */
export function Table<Row>({ label, columns, rows, selectedIndex, onChoose }: Props<Row>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeightPx,
    overscan: 10,
    scrollMargin: rowHeightPx,
    scrollPaddingStart: rowHeightPx,
  });
  useEffect(() => {
    if (selectedIndex >= 0) virtualizer.scrollToIndex(selectedIndex);
  }, [virtualizer, selectedIndex]);

  const items = virtualizer.getVirtualItems();
  const [first, last] = [items.at(0)?.index ?? 0, items.at(-1)?.index ?? -1];
  const totalWidth = columns.reduce((sum, column) => sum + (column.textWidth ?? 1), 0);
  const alignment = ({ textWidth }: Column<Row>): string | undefined => (textWidth ? undefined : 'numeric');

  return (
    <div className="table" ref={scroller}>
      <table aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.title}
                scope="col"
                className={alignment(column)}
                style={{ width: `${(100 * (column.textWidth ?? 1)) / totalWidth}%` }}
              >
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: first * rowHeightPx }} />
          {items.map(({ index }) => (
            <tr
              key={index}
              aria-rowindex={index + 2}
              aria-selected={index === selectedIndex}
              onClick={() => onChoose(rows[index])}
            >
              {columns.map((column, position) => (
                <td key={column.title} className={alignment(column)}>
                  {position > 0 ? (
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
