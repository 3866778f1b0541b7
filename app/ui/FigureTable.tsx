import type { ReactNode } from 'react';
import { figureStyles, formatFigure, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';
import { Change } from './Change.tsx';
import { Comparison } from './Comparison.tsx';

const compared: (keyof Figures)[] = [
  'capacity',
  'served',
  'coverage',
  'areaCoverage',
  'blocked',
  'congestion',
  'meanUplinkLoad',
  'meanDownlinkLoad',
  'totalPilotW',
];

export function FigureTable({
  names = compared,
  before,
  after,
  titles,
  isWhatIf,
}: {
  names?: (keyof Figures)[];
  before: Figures;
  after: Figures;
  titles: [string, string];
  isWhatIf?: boolean;
}): ReactNode {
  return (
    <Comparison
      titles={[...titles, 'Change']}
      rows={names.map((name) => ({
        name: figureStyles[name].label,
        help: figureStyles[name].help,
        values: [
          formatFigure(name, knownFigure(before, name)),
          formatFigure(name, knownFigure(after, name)),
          <Change key={name} name={name} before={before} after={after} isWhatIf={isWhatIf} />,
        ],
      }))}
    />
  );
}
