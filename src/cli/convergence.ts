import type { Command } from 'commander';
import { chartSigmas, coolingChart } from '../anneal/cooling.ts';
import { spreadOverSeeds } from '../evidence/seeds.ts';
import { defaultSeedCount, seedCountField, spreadKinds, spreadVerdict } from '../evidence/spread.ts';
import { evaluable } from '../network/check.ts';
import { InputError } from '../network/errors.ts';
import { type Field, field } from '../network/fields.ts';
import { counted, listed } from '../network/words.ts';
import { describeSettings } from '../optimize/names.ts';
import { runFields } from '../optimize/settings.ts';
import { whyItStopped } from '../optimize/wording.ts';
import { figureChange, formatFigure } from '../radio/figures.ts';
import { openDocument } from '../store/documents.ts';
import { Project } from '../store/project.ts';
import { startOf } from '../store/run-start.ts';
import { inputHelp, numberIn } from './arguments.ts';
import { ProgressBar } from './progress.ts';
import { type RunFlags, settingsFrom, withRunOptions } from './run-options.ts';
import { aligned, print } from './tables.ts';

const runField: Field = { ...field('Run', '', [1, 1e9], ''), integer: true };

export function addConvergence(program: Command, threadEntry: string): void {
  program
    .command('runs')
    .description('list a project’s runs, or show how one searched and why it stopped')
    .argument('<project>', 'a project (.pilotplan)')
    .option('--run <n>', 'the run to show, a row per temperature', numberIn(runField))
    .option('--json', 'print JSON')
    .action((input: string, { run, json }: { run?: number; json?: boolean }) =>
      run === undefined ? listRuns(projectIn(input), json) : showRun(projectIn(input), run, json),
    );

  withRunOptions(program.command('seeds'))
    .description('optimise with several seeds, and show how far the results agree')
    .argument('<input>', inputHelp)
    .option('--run <n>', 'take the start and all settings from this stored run', numberIn(runField))
    .option('--count <n>', 'how many seeds', numberIn(seedCountField), defaultSeedCount)
    .option('--json', 'print JSON, with each cell’s range')
    .action((input: string, flags: SeedsFlags) => compareSeeds(input, flags, threadEntry));

  program
    .command('cooling')
    .description('print the next temperature against the present one, for each cooling rule')
    .option('--delta <n>', 'δ for Aarts and Korst’s rule', numberIn(runFields.delta), 0.1)
    .option('--beta <n>', 'β for the geometric rule', numberIn(runFields.beta), 0.95)
    .option('--json', 'print JSON')
    .action(({ delta, beta, json }: { delta: number; beta: number; json?: boolean }) => {
      const rows = coolingChart(delta, beta, 0.1);
      const lines = rows.map((row) => [
        row.temperature.toFixed(1),
        ...[...row.aartsKorst, row.geometric, row.logarithmic].map((next) => next.toFixed(6)),
      ]);
      const titles = ['T', ...chartSigmas.map((sigma) => `σ = ${sigma}`), 'geometric', 'logarithmic'];
      print(json, { delta, beta, sigmas: chartSigmas, rows }, [aligned([titles, ...lines])]);
    });
}

function projectIn(file: string): Project {
  const document = openDocument(file);
  if (document instanceof Project) return document;
  throw new InputError(`${file} is a scenario, which keeps no runs. Optimise with --out FILE.pilotplan to keep one.`);
}

function listRuns(project: Project, json: boolean | undefined): void {
  const runs = project.runs.list();
  const lines = runs.map(({ id, startedAt, status, decision, result, settings }) => {
    const gain = result
      ? `, capacity ${figureChange('headroom', result.before.headroom, result.after.headroom).text}`
      : '';
    return `Run ${id}, ${startedAt.slice(0, 16).replace('T', ' ')} UTC: ${decision ?? status}${gain}. ${describeSettings(settings)}.`;
  });
  print(json, runs, [lines.join('\n') || 'The project has no runs.']);
}

function showRun(project: Project, id: number, json: boolean | undefined): void {
  const run = project.runs.get(id);
  const { result, ...rest } = run;
  const rows = run.trace.map(({ chain, temperature, meanCost, sigma, acceptance, bestCost }) => [
    ...[String(chain), temperature.toExponential(2), meanCost.toPrecision(5), sigma.toExponential(2)],
    ...[bestCost?.toPrecision(5) ?? '–', `${(100 * acceptance).toFixed(1)} %`],
  ]);
  const table = aligned([['Level', 'Temperature', 'Mean cost', 'σ', 'Best cost', 'Accepted'], ...rows]);
  print(json, { ...rest, ending: result?.ending ?? null }, [
    `${describeSettings(run.settings)}.`,
    table,
    whyItStopped(run),
  ]);
}

type SeedsFlags = RunFlags & { run?: number; count: number; json?: boolean };

async function compareSeeds(
  input: string,
  { run, count, json, ...flags }: SeedsFlags,
  threadEntry: string,
): Promise<void> {
  const start =
    run === undefined
      ? { network: evaluable(openDocument(input).network), settings: settingsFrom(flags) }
      : startOf(projectIn(input), run);
  const bar = new ProgressBar();
  const spread = await spreadOverSeeds({ ...start, count }, threadEntry, (fraction) =>
    bar.show(`Running ${count} seeds`, fraction),
  ).finally(bar.clear);
  const rows = spread.runs.map(({ seed, cost, headroom }) => [
    String(seed),
    cost.toPrecision(5),
    formatFigure('headroom', headroom),
  ]);
  const kinds = Object.entries(spreadKinds).map(([kind, { label, help }]) => {
    const names = spread.cells.filter((cell) => cell.kind === kind).map(({ name }) => name);
    return `${label}: ${counted(names.length, 'cell')}${names.length > 0 ? ` (${listed(names, 5)})` : ''}. ${help}`;
  });
  const table = aligned([['Seed', 'Cost', 'Capacity'], ['start', spread.startCost.toPrecision(5), ''], ...rows]);
  print(json, spread, [table, spreadVerdict(spread), kinds.join('\n')]);
}
