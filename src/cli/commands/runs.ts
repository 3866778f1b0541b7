import type { Command } from 'commander';
import { InputError } from '../../network/errors.ts';
import { type Field, integerField } from '../../network/fields.ts';
import { whyItStopped } from '../../optimize/run/result-wording.ts';
import { describeSettings } from '../../optimize/run/settings-wording.ts';
import { figureChange, figureStyles, predatesCapacity } from '../../radio/figure-wording.ts';
import { isLocked } from '../../store/lock.ts';
import { openDocument } from '../../store/open-document.ts';
import { Project } from '../../store/project.ts';
import { withTrueStatus } from '../../store/run-recorder.ts';
import { examples, numberIn } from '../arguments.ts';
import { aligned, print } from '../tables.ts';

export const runField: Field = integerField('Run', '', [1, 1e9], '');

export function addRuns(program: Command): void {
  program
    .command('runs')
    .description('list a project’s runs, or show how one searched and why it stopped')
    .argument('<project>', 'a project (.pilotplan)')
    .option('--run <n>', 'the run to show, a row per temperature', numberIn(runField))
    .option('--json', 'print JSON')
    .addHelpText('after', examples('runs town.pilotplan', 'runs town.pilotplan --run 1'))
    .action((input: string, { run, json }: { run?: number; json?: boolean }) =>
      run === undefined ? listRuns(projectIn(input), json) : showRun(projectIn(input), run, json),
    );
}

export function projectIn(file: string): Project {
  const document = openDocument(file);
  if (document instanceof Project) return document;
  throw new InputError(`${file} is a scenario, which keeps no runs. Optimise with --out FILE.pilotplan to keep one.`);
}

function listRuns(project: Project, json: boolean | undefined): void {
  const runs = project.runs.list().map((run) => withTrueStatus(run, () => isLocked(project.path)));
  const lines = runs.map(({ id, startedAt, status, decision, result, settings }) => {
    const usual = result && predatesCapacity(result.before) ? 'headroom' : 'capacity';
    const name = settings.objective === 'throughput' ? 'edgeThroughputKbps' : usual;
    const gain = result
      ? `, ${figureStyles[name].label.toLowerCase()} ${figureChange(name, result.before[name], result.after[name]).text}`
      : '';
    return `Run ${id}, ${startedAt.slice(0, 16).replace('T', ' ')} UTC: ${decision ?? status}${gain}. ${describeSettings(settings)}.`;
  });
  print(json, runs, [lines.join('\n') || 'The project has no runs.']);
}

function showRun(project: Project, id: number, json: boolean | undefined): void {
  const run = withTrueStatus(project.runs.get(id), () => isLocked(project.path));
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
