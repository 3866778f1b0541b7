import type { ReactNode } from 'react';

interface Props {
  label?: string;
  help?: string;
  titles: string[];
  rows: { name: string; help?: string; values: ReactNode[] }[];
}

/** A small table with a name at the head of each row, and a value under each title. */
export function Comparison({ label, help, titles, rows }: Props): ReactNode {
  return (
    <table className="comparison" aria-label={label} title={help}>
      <thead>
        <tr>
          <td />
          {titles.map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={String(index)} title={row.help}>
            <th scope="row">{row.name}</th>
            {titles.map((title, column) => (
              <td key={title}>{row.values[column]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
