import type { ReactNode } from 'react';
import type { Figures } from '../../src/radio/evaluate.ts';
import { figureStyles, formatFigure } from '../../src/radio/figures.ts';
import { Change } from './Change.tsx';

const compared: (keyof Figures)[] = [
  'headroom',
  'coverage',
  'served',
  'overloaded',
  'congestion',
  'meanUplinkLoad',
  'meanDownlinkLoad',
  'totalPilotW',
];

export function FigureTable({
  before,
  after,
  titles,
}: {
  before: Figures;
  after: Figures;
  titles: [string, string];
}): ReactNode {
  return (
    <table className="comparison">
      <thead>
        <tr>
          <td />
          {[...titles, 'Change'].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {compared.map((name) => (
          <tr key={name} title={figureStyles[name].help}>
            <th scope="row">{figureStyles[name].label}</th>
            <td>{formatFigure(name, before[name])}</td>
            <td>{formatFigure(name, after[name])}</td>
            <td>
              <Change name={name} before={before} after={after} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
