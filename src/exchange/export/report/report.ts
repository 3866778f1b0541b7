import { assumedWarnings } from '../../../network/assumed-values.ts';
import { dividedByBaseline, hasSeveralCarriers } from '../../../network/carriers.ts';
import { calibrationWords, groundWarnings, groundWords } from '../../../network/ground/status.ts';
import { cellsById, type PlanPair } from '../../../network/plan.ts';
import { cellDifferences, otherDifferences } from '../../../network/plan-differences.ts';
import { allCells, allPoints, totalUsers } from '../../../network/queries.ts';
import type { Cell, Network, Radio } from '../../../network/schema.ts';
import { whatIsMissing } from '../../../network/validation.ts';
import { counted } from '../../../network/wording.ts';
import { changeEffects } from '../../../optimize/reasons/change-effects.ts';
import { reasonsFor } from '../../../optimize/reasons/reasons.ts';
import { resultWarnings } from '../../../optimize/run/result-wording.ts';
import { describeSettings } from '../../../optimize/run/settings-wording.ts';
import { changeScale, loadScale, powerScale, type Scale } from '../../../paint/colour-scales.ts';
import { type Box, boxAround } from '../../../paint/grid.ts';
import { pilotShift, pilotShiftWords } from '../../../radio/coverage/pilots-gained-and-lost.ts';
import { evaluateModel } from '../../../radio/evaluate.ts';
import { figureChange, formatFigure, modelLimits } from '../../../radio/figure-wording.ts';
import { buildModel } from '../../../radio/model.ts';
import type { Check } from '../../../schemas/check.ts';
import type { Layer } from '../../../schemas/export-options.ts';
import type { Evaluation } from '../../../schemas/figures.ts';
import { defaultSettings, type Settings } from '../../../schemas/run-settings.ts';
import type { SiteAnswers } from '../../../schemas/site-questions.ts';
import type { Scenario } from '../../formats/scenario.ts';
import { pictureOf } from '../layer-images.ts';
import { type Markup, markup } from '../markup.ts';
import type { Progress } from '../progress.ts';
import { diagnosisSections } from './diagnosis.ts';
import { carrierTables, figuresTable, hsdpaTable } from './figure-tables.ts';
import { layerKey, type MapSpec, mapFigure, scaleKey } from './maps.ts';
import { offAirWords, siteSections } from './site-sections.ts';
import { reportStyle } from './style.ts';
import { assumptionTables, changeTables, checkSection } from './tables.ts';

interface Side {
  network: Network;
  figures: Evaluation;
}

const mapPlaces = 40_000;
/** Two evaluations, the diagnosis and five maps. */
const slowSteps = 8;

/** One file, with no script and nothing to fetch. The slow work is done here, and the answer puts in the check. */
export function draftReport(
  scenario: Scenario & { siteAnswers?: SiteAnswers },
  order: number[],
  notes: string[],
  now: Date,
  report: Progress,
): (check?: Check) => string {
  const { network, baseline } = scenario;
  let done = 0;
  const begin = (task: string): void => report(done++ / slowSteps, task);
  begin('Working out the figures');
  const model = buildModel(dividedByBaseline(scenario));
  const after: Side = { network, figures: evaluateModel(model) };
  const lack = whatIsMissing(baseline);
  begin('Working out the figures');
  const earlier =
    lack !== null || baseline === network
      ? model
      : buildModel(dividedByBaseline({ network: baseline, baseline }), { earlier: model });
  const before: Side = earlier === model ? after : { network: baseline, figures: evaluateModel(earlier) };
  const changed = cellDifferences(baseline, network).length;
  const others = otherDifferences(baseline, network);
  const isWhatIf = others.length > 0;
  // Under other assumptions, neither the model's users nor the check's comparison are the same.
  const isComparable = changed > 0 && lack === null && !isWhatIf;
  const hasSameUsers = isComparable && earlier.sample === model.sample;
  const pilots = hasSameUsers && pilotShiftWords(pilotShift(earlier, model));
  const reasons = hasSameUsers
    ? reasonsFor(changeEffects(earlier, model), scenario, { before: before.figures, after: after.figures })
    : [];
  const cautions = [
    ...(lack === null ? [] : [`The baseline has no figures, so “before” repeats the plan’s. ${lack}`]),
    ...(isWhatIf
      ? [`This is a what-if. The plan differs from the baseline in more than its cells: ${others.join(', ')}.`]
      : []),
    ...(isComparable
      ? resultWarnings({ before: before.figures, after: after.figures }, scenario.optimizedWith ?? defaultSettings)
      : []),
    ...(network.radio.fadeMarginDb > 0
      ? [
          `Coverage, served users and holes count only signals with a fade margin of ${network.radio.fadeMarginDb} dB to spare.`,
        ]
      : []),
    ...assumedWarnings(network, baseline),
    ...offAirWords(scenario),
    ...groundWarnings(network),
    ...notes,
  ];
  const { shadowingDb } = network.radio;
  const prediction = isComparable
    ? { before: before.figures, after: after.figures, shadowingDb, objective: scenario.optimizedWith?.objective }
    : null;
  const shift = (name: 'capacity' | 'served' | 'coverage'): string =>
    `from ${formatFigure(name, before.figures[name])} to ${formatFigure(name, after.figures[name])} (${figureChange(name, before.figures[name], after.figures[name]).text})`;

  begin('Looking for what is wrong');
  const diagnosis = diagnosisSections(network, model);
  const drawn = maps(before, after, () => begin('Drawing the maps'));

  return (check?: Check): string =>
    markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${network.name}: pilot plan</title>
<style>${reportStyle}</style></head>
<body><main>
<h1>${network.name}</h1>
<p class="hint">Pilot plan from Pilotplan, ${now.toISOString().slice(0, 10)}. ${counted(network.sites.length, 'site')}, ${counted(allCells(network).length, 'cell')} and ${counted(totalUsers(allPoints(network)), 'user')}.</p>
<p>${changed === 0 ? 'The plan changes no cell.' : `The plan changes ${counted(changed, 'cell')}. Predicted capacity goes ${shift('capacity')}, served users ${shift('served')}, and coverage ${shift('coverage')}.`} ${pilots}</p>
${shadowingOf(network.radio)}
<p>${groundWords(network)} ${calibrationWords(network)}</p>
${cautions.map((text) => markup`<p class="caution">${text}</p>`)}
<h2>Figures</h2>
${figuresTable(before.figures, after.figures, isWhatIf)}${carrierTables(before.figures, after.figures, isWhatIf)}${hsdpaTable(before.figures, after.figures)}
<h2>Monte Carlo check</h2>
${check === undefined ? markup`<p>The plan has not been checked on random users.</p>` : checkSection(check, prediction, isWhatIf)}
<h2>Origin of the plan</h2>
<p>${originOf(scenario.optimizedWith)}</p>
<h2>Maps</h2>
${hasSeveralCarriers(network) && markup`<p class="hint">Each carrier is a band of the sectors. From the centre outwards: ${network.carriers?.map(({ name }) => name).join(', ')}.</p>`}${drawn}
<p class="hint">Coverage is a share of the users, and area coverage of the ground. A plan can keep both and still move a hole from one place to another.</p>
${diagnosis}
${siteSections(scenario.siteAnswers)}
<h2>Assumptions</h2>
<p>${modelLimits}</p>
${assumptionTables(network)}
<h2>Changes</h2>
${changed === 0 ? markup`<p>None.</p>` : changeTables(scenario, order, before.figures, after.figures, reasons)}
</main></body></html>
`.text;
}

function shadowingOf({ shadowingDb, siteCorrelation }: Radio): Markup {
  return shadowingDb > 0
    ? markup`<p>The figures allow for shadowing of ${shadowingDb} dB, correlated ${siteCorrelation} between sites.</p>`
    : markup`<p class="caution">The figures allow for no shadowing, so they overstate coverage and can hide a loss of it.</p>`;
}

function originOf(settings: Settings | undefined): string {
  if (settings === undefined)
    return 'No run on record gives exactly these settings of the cells, so there is no seed: they were set, imported or edited by hand, or are only some of a run’s changes.';
  const keys = [
    'weights',
    'coverageTarget',
    'skipSmallGains',
    'cooling',
    'delta',
    'beta',
    'initialAcceptance',
    'maxChains',
  ] as const;
  const advanced = keys
    .filter((key) => settings[key] !== defaultSettings[key])
    .map((key) => `, ${key} ${JSON.stringify(settings[key])}`);
  return `Simulated annealing: ${describeSettings(settings)}${advanced.join('')}. From the same start, these settings give the same plan.`;
}

function maps(before: Side, after: Side, beginMap: () => void): Markup[] {
  const box = framed(boxAround([...before.network.sites, ...after.network.sites], 400, 0.06));
  const row = (title: string, scale: Scale, layer: Layer, specs: [string, PlanPair, MapSpec['read']][]): Markup => {
    const figures = specs.map(([caption, planPair, read]) => {
      beginMap();
      const under = pictureOf(planPair, layer, box, mapPlaces);
      return mapFigure({ caption, network: planPair.network, box, under, scale, read });
    });
    const keys = [scaleKey('Sectors', scale), layerKey(layer)];
    return markup`<div class="maps"><h3>${title}</h3><div class="pair">${figures}${specs.length > 1 ? keys : markup`<div><br>${keys}</div>`}</div></div>`;
  };
  const both = (readerOf: (side: Side) => MapSpec['read']): [string, PlanPair, MapSpec['read']][] =>
    [before, after].map((side, index) => [
      ['Before', 'After'][index],
      { network: side.network, baseline: side.network },
      readerOf(side),
    ]);
  const busierLink = ({ figures, network }: Side): MapSpec['read'] => {
    const loads = new Map(
      figures.cells.map((cell) => [
        cell.name,
        100 * Math.max(cell.uplinkLoad / network.radio.maxUplinkLoad, cell.downlinkLoad),
      ]),
    );
    return ({ name }: Cell): number | undefined => loads.get(name);
  };
  const olds = cellsById(before.network);
  const changeDb: MapSpec['read'] = (cell) =>
    cell.enabled ? cell.cpichDbm - (olds.get(cell.id) ?? cell).cpichDbm : undefined;
  return [
    row(
      'Pilot power, over the traffic',
      powerScale,
      'traffic',
      both(() => (cell) => (cell.enabled ? cell.cpichDbm : undefined)),
    ),
    row('Load of the busier link against its limit, over the coverage holes', loadScale, 'holes', both(busierLink)),
    row('Change in pilot power, over the pilots gained and lost', changeScale, 'pilot-change', [
      ['After, against before', { network: after.network, baseline: before.network }, changeDb],
    ]),
  ];
}

/** Widened or heightened until it suits a page. */
function framed({ left, top, right, bottom }: Box): Box {
  const [across, down] = [right - left, bottom - top];
  const [dx, dy] = [Math.max(0, down / 1.1 - across) / 2, Math.max(0, 0.6 * across - down) / 2];
  return { left: left - dx, right: right + dx, top: top - dy, bottom: bottom + dy };
}
