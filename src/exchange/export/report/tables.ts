import { compareWithPrediction, type Prediction } from '../../../analysis/snapshots/check-against-prediction.ts';
import { checkMethod, checkRows, checkVerdict } from '../../../analysis/snapshots/wording.ts';
import { tidy } from '../../../network/defaults.ts';
import { radioFields, serviceFields } from '../../../network/fields.ts';
import { cellsById, differ, type PlanPair, tuningsFrom, withPlan } from '../../../network/plan.ts';
import { cellDifferences } from '../../../network/plan-differences.ts';
import { allCells } from '../../../network/queries.ts';
import { type Network, propagationNames, type Radio } from '../../../network/schema.ts';
import { formatChangeDb, formatDb } from '../../../network/wording.ts';
import { inRolloutOrder } from '../../../optimize/rollout/rollout-order.ts';
import {
  type FigureChange,
  figureChange,
  figureNamesOf,
  figureStyles,
  formatFigure,
} from '../../../radio/figure-wording.ts';
import type { Check } from '../../../schemas/check.ts';
import type { Figures } from '../../../schemas/figures.ts';
import { type Markup, markup } from '../markup.ts';

/** `textColumns` are set to the left, and may wrap. The first column heads its row. */
function table(titles: string[], rows: (string | number | Markup)[][], textColumns = [0]): Markup {
  const kind = (column: number): Markup | false => textColumns.includes(column) && markup` class="text"`;
  const line = ([first, ...rest]: (typeof rows)[number]): Markup =>
    markup`<tr><th scope="row"${kind(0)}>${first}</th>${rest.map((value, index) => markup`<td${kind(index + 1)}>${value}</td>`)}</tr>`;
  return markup`<table><thead><tr>${titles.map((title, column) => markup`<th scope="col"${kind(column)}>${title}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table>`;
}

/** Under other assumptions, neither plan is the better one. */
function coloured({ text, verdict }: FigureChange, isWhatIf: boolean): Markup {
  return markup`<span class="${isWhatIf ? 'neutral' : verdict}">${text}</span>`;
}

export function figuresTable(before: Figures, after: Figures, isWhatIf: boolean): Markup {
  const rows = figureNamesOf(before, after).map((name) => {
    const [{ label, help }, change] = [figureStyles[name], figureChange(name, before[name], after[name])];
    const values = [before, after].map((figures) => formatFigure(name, figures[name]));
    return [label, ...values, coloured(change, isWhatIf), markup`<small class="hint">${help}</small>`];
  });
  return table(['Figure', 'Before', 'After', 'Change', 'Meaning'], rows, [0, 4]);
}

/** Powers and tilts in `order`, and then anything else that differs. */
export function changeTables({ network, baseline }: PlanPair, order: number[]): Markup[] {
  const olds = cellsById(baseline);
  const tuned = allCells(network).filter(({ cell }) => differ(cell, olds.get(cell.id) ?? cell));
  const rows = inRolloutOrder(tuned, order).map(({ site, cell, step = '–' }) => {
    const old = olds.get(cell.id) ?? cell;
    const tilt = old.tiltDeg === cell.tiltDeg ? `${cell.tiltDeg}°` : `${old.tiltDeg}° → ${cell.tiltDeg}°`;
    const changeDb = formatChangeDb(tidy(cell.cpichDbm - old.cpichDbm));
    return [cell.name, site.name, step, formatDb(old.cpichDbm), formatDb(cell.cpichDbm), changeDb, tilt];
  });
  const others = cellDifferences(baseline, withPlan(network, tuningsFrom(baseline, network))).map(({ cell, text }) => [
    cell.name,
    text,
  ]);
  return [
    ...(rows.length > 0
      ? [table(['Cell', 'Site', 'Step', 'Old CPICH, dBm', 'New CPICH, dBm', 'Change, dB', 'Tilt'], rows, [0, 1])]
      : []),
    ...(others.length > 0 ? [markup`<h3>Other changes</h3>`, table(['Cell', 'Change'], others, [0, 1])] : []),
  ];
}

export function assumptionTables({ radio, services, ground }: Network): Markup {
  const classes = (ground?.clutter?.classes ?? []).map(({ name, lossDb }) => [name, formatDb(lossDb)]);
  const settings = [
    ['Propagation', propagationNames[radio.propagation]],
    ...Object.entries(radioFields).map(([key, { label, unit }]) => [
      label,
      `${radio[key as keyof Radio]} ${unit}`.replace('-', '−').replace(' °', '°'),
    ]),
  ];
  const half = Math.ceil(settings.length / 2);
  const fields = Object.entries(serviceFields);
  const titles = fields.map(([, { label, unit }]) => (unit === '' ? label : `${label}, ${unit}`));
  const rows = titles.map((title, index) => [
    title,
    ...services.map((service) => service[fields[index][0] as keyof typeof serviceFields]),
  ]);
  return markup`<div class="pair">${[settings.slice(0, half), settings.slice(half)].map((part) => table(['Setting', 'Value'], part))}</div>
<h3>Services</h3>
${table(['Service', ...services.map(({ name }) => name)], rows)}
${classes.length > 0 && markup`<h3>Land cover</h3>${table(['Class', 'Loss, dB'], classes)}`}`;
}

/** With no prediction, the check stands alone. */
export function checkSection(check: Check, prediction: Prediction | null, isWhatIf: boolean): Markup {
  const rows = checkRows(check).map(({ label, before, after, change }) => [
    label,
    before,
    after,
    coloured(change, isWhatIf),
  ]);
  return markup`${prediction !== null && agreementOf(check, prediction)}
<p>${checkVerdict(check).join(' ')}</p>
${table(['Figure', 'Before', 'After', 'Change'], rows)}
<p><small class="hint">${checkMethod(check)}</small></p>`;
}

function agreementOf(check: Check, prediction: Prediction): Markup {
  const { rows, outcome, text } = compareWithPrediction(check, prediction);
  const lines = rows.map(({ label, predicted, checked }) => [label, predicted, coloured(checked, false)]);
  return markup`<p${outcome !== 'agrees' && markup` class="caution"`}><strong>${text}</strong></p>
${table(['Change in', 'Predicted', 'Checked'], lines)}`;
}
