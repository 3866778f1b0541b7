import { figureChange, figureNamesOf, figureStyles, formatFigure } from '../radio/figure-wording.ts';
import type { Figures } from '../schemas/figures.ts';

export function figuresTable(figures: Figures): string {
  return aligned(figureNamesOf(figures).map((name) => [figureStyles[name].label, formatFigure(name, figures[name])]));
}

export function comparisonTable(before: Figures, after: Figures, others: [name: string, figures: Figures][]): string {
  const rows = figureNamesOf(before, after).map((name) => [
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
