import { formatLoad } from '../../../network/wording.ts';
import { figureChange, figureNamesOf, figureStyles, formatFigure } from '../../../radio/figure-wording.ts';
import type { CarrierFigures, Evaluation, Figures } from '../../../schemas/figures.ts';
import { type Markup, markup } from '../markup.ts';
import { coloured, table } from './tables.ts';

export function figuresTable(before: Figures, after: Figures, isWhatIf: boolean): Markup {
  const rows = figureNamesOf(before, after).map((name) => {
    const [{ label, help }, change] = [figureStyles[name], figureChange(name, before[name], after[name])];
    const values = [before, after].map((figures) => formatFigure(name, figures[name]));
    return [label, ...values, coloured(change, isWhatIf), markup`<small class="hint">${help}</small>`];
  });
  return table(['Figure', 'Before', 'After', 'Change', 'Meaning'], rows, [0, 4]);
}

/** Two carriers side by side, which is what fits a page. */
export function carrierTables(before: Evaluation, after: Evaluation, isWhatIf: boolean): Markup | false {
  const names = [...new Set([after, before].flatMap(({ carriers = [] }) => carriers.map(({ name }) => name)))];
  const parts = names.map((carrier) => {
    const [old, now] = [before, after].map(
      ({ carriers }): Partial<Figures & CarrierFigures> => carriers?.find(({ name }) => name === carrier) ?? {},
    );
    const rows = figureNamesOf(old, now)
      .filter((name) => name !== 'headroom')
      .map((name) => [
        figureStyles[name].label,
        ...[old, now].map((figures) => formatFigure(name, figures[name])),
        coloured(figureChange(name, old[name], now[name]), isWhatIf),
      ]);
    const shares = ['Share of users', ...[old, now].map(({ userShare }) => formatFigure('served', userShare)), ''];
    return markup`<div><h3>Carrier ${carrier}</h3>${table(['Figure', 'Before', 'After', 'Change'], [shares, ...rows])}</div>`;
  });
  const pairs = parts.flatMap((_, index) =>
    index % 2 === 0 ? markup`<div class="pair">${parts.slice(index, index + 2)}</div>` : [],
  );
  return (
    names.length > 1 &&
    markup`\n<p class="hint">Those figures are over all carriers. Each of the following is over its own users and cells.</p>${pairs}`
  );
}

const busiestCount = 10;

export function hsdpaTable(before: Evaluation, after: Evaluation): Markup | false {
  const olds = new Map(before.cells.map((cell) => [cell.name, cell]));
  const busiest = after.cells.filter(({ hsdpaLoad }) => hsdpaLoad !== undefined);
  busiest.sort((a, b) => (b.hsdpaLoad ?? 0) - (a.hsdpaLoad ?? 0));
  const rows = busiest.slice(0, busiestCount).map((cell) => {
    const sides = [olds.get(cell.name), cell];
    return [
      cell.name,
      ...(cell.carrier === undefined ? [] : [cell.carrier]),
      ...sides.map((side) => formatLoad(side?.hsdpaLoad)),
      ...sides.map((side) => side?.hsdpaPowerW?.toFixed(1) ?? '–'),
    ];
  });
  const names = after.carriers === undefined ? ['Cell'] : ['Cell', 'Carrier'];
  return (
    rows.length > 0 &&
    markup`\n<h3>The cells with the most HSDPA load</h3>
${table([...names, 'Load before', 'Load after', 'Power before, W', 'Power after, W'], rows, [...names.keys()])}
<p><small class="hint">HSDPA load is the share of the time that a cell’s users ask for. Its power is what the pilot and the other channels leave.</small></p>`
  );
}
