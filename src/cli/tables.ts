import { figureChange, figureNamesOf, figureStyles, formatFigure } from '../radio/figure-wording.ts';
import type { CarrierFigures, Evaluation, Figures } from '../schemas/figures.ts';

/** With several carriers, each has a column beside the total. */
export function figuresTable(figures: Evaluation): string {
  const carriers = severalCarriers(figures);
  const rows = figureNamesOf(figures).map((name) => [
    figureStyles[name].label,
    ...[figures, ...carriers].map((own: Partial<Figures>) => formatFigure(name, own[name])),
  ]);
  if (carriers.length === 0) return aligned(rows);
  return aligned([
    ['', 'All carriers', ...carriers.map(({ name }) => name)],
    ['Frequency', '', ...carriers.map(({ frequencyMhz }) => `${frequencyMhz} MHz`)],
    ['Share of users', '', ...carriers.map(({ userShare }) => formatFigure('served', userShare))],
    ...rows,
  ]);
}

function severalCarriers({ carriers = [] }: Evaluation): CarrierFigures[] {
  return carriers.length > 1 ? carriers : [];
}

export function carrierComparisons(before: Evaluation, after: Evaluation): string[] {
  return severalCarriers(after).map((own) => {
    const old = before.carriers?.find(({ name }) => name === own.name) ?? {};
    const title = `Carrier ${own.name}, ${own.frequencyMhz} MHz, with ${formatFigure('served', own.userShare)} of the users:`;
    return `${title}\n${comparisonTable(old, own, [])}`;
  });
}

export function comparisonTable(
  before: Partial<Figures>,
  after: Partial<Figures>,
  others: [name: string, figures: Figures][],
): string {
  const rows = figureNamesOf(before, after)
    .filter((name) => name in after)
    .map((name) => [
      figureStyles[name].label,
      formatFigure(name, before[name]),
      formatFigure(name, after[name]),
      figureChange(name, before[name], after[name]).text,
      ...others.map(([, figures]) => formatFigure(name, figures[name])),
    ]);
  return aligned([['', 'Before', 'After', 'Change', ...others.map(([title]) => title)], ...rows]);
}

export function print(asJson: boolean | undefined, facts: unknown, paragraphs: string[]): void {
  console.log(asJson ? JSON.stringify(facts, null, 2) : paragraphs.join('\n\n'));
}

/** Labels to the left, values to the right. */
export function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('   ')).join('\n');
}
