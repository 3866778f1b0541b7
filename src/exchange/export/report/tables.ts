import { compareWithPrediction, type Prediction } from '../../../analysis/snapshots/check-against-prediction.ts';
import { checkMethod, checkRows, checkVerdict } from '../../../analysis/snapshots/wording.ts';
import { carrierOf } from '../../../network/carriers.ts';
import { tidy } from '../../../network/defaults.ts';
import { radioFields, serviceFields } from '../../../network/fields.ts';
import {
  angleWords,
  cellsById,
  differ,
  isTurned,
  type PlanPair,
  tuningsFrom,
  withPlan,
} from '../../../network/plan.ts';
import { cellDifferences } from '../../../network/plan-differences.ts';
import { allCells } from '../../../network/queries.ts';
import { type Cell, type Network, propagationNames, type Radio } from '../../../network/schema.ts';
import { hasHsdpa, isHsdpa } from '../../../network/services.ts';
import { formatChangeDb, formatDb, formatLoad } from '../../../network/wording.ts';
import { loadShiftWords } from '../../../optimize/run/changes.ts';
import type { FigureChange } from '../../../radio/figure-wording.ts';
import type { Check } from '../../../schemas/check.ts';
import type { Evaluation } from '../../../schemas/figures.ts';
import type { Reason } from '../../../schemas/run.ts';
import { inSteps } from '../../formats/rollout-steps.ts';
import { type Markup, markup } from '../markup.ts';

/** `textColumns` are set to the left, and may wrap. The first column heads its row. A row's remark goes under it. */
export function table(
  titles: string[],
  rows: (string | number | Markup)[][],
  textColumns = [0],
  remarks: string[] = [],
): Markup {
  const kind = (column: number): Markup | false => textColumns.includes(column) && markup` class="text"`;
  const remark = (text?: string): Markup | false =>
    text !== undefined && markup`<tr class="remark"><td class="text hint" colspan="${titles.length}">${text}</td></tr>`;
  const line = ([first, ...rest]: (typeof rows)[number], row: number): Markup =>
    markup`<tr><th scope="row"${kind(0)}>${first}</th>${rest.map((value, index) => markup`<td${kind(index + 1)}>${value}</td>`)}</tr>${remark(remarks[row])}`;
  return markup`<table><thead><tr>${titles.map((title, column) => markup`<th scope="col"${kind(column)}>${title}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table>`;
}

/** Under other assumptions, neither plan is the better one. */
export function coloured({ text, verdict }: FigureChange, isWhatIf: boolean): Markup {
  return markup`<span class="${isWhatIf ? 'neutral' : verdict}">${text}</span>`;
}

/** Powers, tilts and azimuths in `order`, and then anything else that differs. */
export function changeTables(
  { network, baseline }: PlanPair,
  order: number[],
  before: Evaluation,
  after: Evaluation,
  reasons: Reason[],
): Markup[] {
  const [oldLoads, newLoads] = [before, after].map(({ cells }) => new Map(cells.map((cell) => [cell.name, cell])));
  const reasonOf = new Map(reasons.map(({ id, text }) => [id, text]));
  const news = cellsById(network);
  const carrierColumn = (network.carriers ?? baseline.carriers) === undefined ? [] : ['Carrier'];
  const carrierIn = (cell: Cell): string[] =>
    carrierColumn.map(() => carrierOf(news.has(cell.id) ? network : baseline, cell).name);
  const loadColumn = hasHsdpa(network) ? ['HSDPA load'] : [];
  const olds = cellsById(baseline);
  const tuned = allCells(network).filter(({ cell }) => differ(cell, olds.get(cell.id) ?? cell));
  const azimuthColumn = tuned.some(({ cell }) => isTurned(cell, olds.get(cell.id) ?? cell)) ? ['Azimuth'] : [];
  const remarks: string[] = [];
  const rows = inSteps(tuned, order, { network, baseline }).map(({ site, cell, step = '–' }) => {
    const old = olds.get(cell.id) ?? cell;
    const changeDb = formatChangeDb(tidy(cell.cpichDbm - old.cpichDbm));
    const [was, is] = [oldLoads.get(old.name), newLoads.get(cell.name)];
    const load = loadColumn.map(() => `${formatLoad(was?.hsdpaLoad)} → ${formatLoad(is?.hsdpaLoad)}`);
    const [down, up] = (['downlinkLoad', 'uplinkLoad'] as const).map((key) => loadShiftWords(was?.[key], is?.[key]));
    remarks.push(`${reasonOf.get(cell.id) ?? ''} Downlink load ${down}, uplink ${up}.`.trim());
    return [
      cell.name,
      site.name,
      ...carrierIn(cell),
      step,
      formatDb(old.cpichDbm),
      formatDb(cell.cpichDbm),
      changeDb,
      angleWords(old, cell, 'tiltDeg'),
      ...azimuthColumn.map(() => angleWords(old, cell, 'azimuthDeg')),
      ...load,
    ];
  });
  const others = cellDifferences(baseline, withPlan(network, tuningsFrom(baseline, network))).map(({ cell, text }) => [
    cell.name,
    ...carrierIn(cell),
    text,
  ]);
  const titles = [
    'Cell',
    'Site',
    ...carrierColumn,
    'Step',
    'Old CPICH, dBm',
    'New CPICH, dBm',
    'Change, dB',
    'Tilt',
    ...azimuthColumn,
    ...loadColumn,
  ];
  const texts = [0, 1, 1 + carrierColumn.length];
  return [
    ...(rows.length > 0 ? [table(titles, rows, texts, remarks)] : []),
    ...(others.length > 0
      ? [markup`<h3>Other changes</h3>`, table(['Cell', ...carrierColumn, 'Change'], others, texts)]
      : []),
  ];
}

export function assumptionTables({ radio, services, carriers, ground }: Network): Markup {
  const usesHsdpa = hasHsdpa({ services });
  const applies = (key: string): boolean => (key.startsWith('hsdpa') ? usesHsdpa : key !== 'frequencyMhz' || !carriers);
  const classes = (ground?.clutter?.classes ?? []).map(({ name, lossDb }) => [name, formatDb(lossDb)]);
  const settings = [
    ['Propagation', propagationNames[radio.propagation]],
    ...Object.entries(radioFields)
      .filter(([key]) => applies(key))
      .map(([key, { label, unit }]) => [
        label,
        `${radio[key as keyof Radio]} ${unit}`.replace('-', '−').replace(' °', '°'),
      ]),
  ];
  const half = Math.ceil(settings.length / 2);
  const rows = Object.entries(serviceFields).map(([key, { label, unit }]) => [
    unit === '' ? label : `${label}, ${unit}`,
    ...services.map((service) =>
      key === 'downlinkEbNoDb' && isHsdpa(service) ? '–' : service[key as keyof typeof serviceFields],
    ),
  ]);
  if (usesHsdpa)
    rows.unshift(['Downlink bearer', ...services.map((service) => (isHsdpa(service) ? 'HSDPA' : 'Dedicated'))]);
  const carrierRows = carriers?.map(({ name, frequencyMhz, weight }) => [name, frequencyMhz, weight]);
  return markup`<div class="pair">${[settings.slice(0, half), settings.slice(half)].map((part) => table(['Setting', 'Value'], part))}</div>
${usesHsdpa && markup`<p class="hint">The defaults for the three HSDPA shares are Pilotplan’s own choices, and not from a standard or a measurement.</p>`}
${carrierRows !== undefined && markup`<h3>Carriers</h3>${table(['Carrier', 'Frequency, MHz', 'Weight'], carrierRows)}`}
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
