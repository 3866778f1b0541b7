import type { ReactNode } from 'react';
import { figureNamesOf, figureStyles, formatFigure, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';
import { Change, lacksHsdpa } from './Change.tsx';
import { Comparison } from './Comparison.tsx';

const compared: (keyof Figures)[] = [
  'capacity',
  'served',
  'coverage',
  'edgeThroughputKbps',
  'meanThroughputKbps',
  'areaCoverage',
  'blocked',
  'congestion',
  'meanUplinkLoad',
  'meanDownlinkLoad',
  'totalPilotW',
];

function shownValue(name: keyof Figures, figures: Figures): ReactNode {
  if (lacksHsdpa(name, figures)) return 'no HSDPA';
  const text = formatFigure(name, knownFigure(figures, name));
  const { unit } = figureStyles[name];
  // At full size, two of these units would fill the side panel.
  return unit === 'kbit/s' ? (
    <>
      {text.replace(unit, '')}
      <small>{unit}</small>
    </>
  ) : (
    text
  );
}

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
  const known = figureNamesOf(before, after);
  return (
    <Comparison
      titles={[...titles, 'Change']}
      rows={names
        .filter((name) => known.includes(name))
        .map((name) => ({
          name: figureStyles[name].label,
          help: figureStyles[name].help,
          values: [
            shownValue(name, before),
            shownValue(name, after),
            <Change key={name} name={name} before={before} after={after} isWhatIf={isWhatIf} />,
          ],
        }))}
    />
  );
}
