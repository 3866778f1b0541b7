import type { Command } from 'commander';
import type { Scenario } from '../../exchange/formats/scenario.ts';
import { excessIn } from '../../exchange/import/traffic/excess-traffic.ts';
import { type AssumedCounts, assumedCounts, assumedWarnings } from '../../network/assumed-values.ts';
import { inEveryPlan } from '../../network/assumption-changes.ts';
import { carrierNamed, dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { radioFields } from '../../network/fields.ts';
import { type PlanPair, withPlan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { nobodyCovered, whatIsMissing } from '../../network/validation.ts';
import { changesOf, loadShiftWords, tuningWords } from '../../optimize/run/changes.ts';
import {
  changedCellCount,
  endingWords,
  floorWords,
  namedReferences,
  phaseWords,
  resultWarnings,
  timeLeftWords,
} from '../../optimize/run/result-wording.ts';
import { Runner } from '../../optimize/run/runner.ts';
import { pilotShiftWords } from '../../radio/coverage/pilots-gained-and-lost.ts';
import type { Reason, TimedProgress, TimedResult } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { isProjectPath, openDocument } from '../../store/open-document.ts';
import { Project } from '../../store/project.ts';
import { type Optimizer, RunRecorder } from '../../store/run-recorder.ts';
import { isSameFile } from '../../system/files.ts';
import { examples, inputHelp, numberIn } from '../arguments.ts';
import { type Output, projectAt, requireOutput, writeOutput } from '../output-file.ts';
import { ProgressBar } from '../progress.ts';
import { type RadioFlags, revisionFrom, withRadioFlags } from '../radio-flags.ts';
import { rescuePlan } from '../rescue-plan.ts';
import { type RunFlags, settingsFrom, withRunOptions } from '../run-flags.ts';
import { carrierComparisons, comparisonTable } from '../tables.ts';
import { warnAboutGround, warnIfUnshadowed } from '../warnings.ts';

type OptimizeOptions = RunFlags & RadioFlags & { out?: string; json?: boolean };

const changesListed = 5;

export function addOptimize(program: Command, threadEntry: string): void {
  withRunOptions(program.command('optimize'))
    .description('search for better pilot powers; Ctrl-C keeps the best plan so far')
    .argument('<input>', inputHelp)
    .option(
      '--fade-margin <dB>',
      'set the network’s fade margin first, which coverage must hold with',
      numberIn(radioFields.fadeMarginDb),
    )
    .option('--out <file>', 'write the input with the new plan, as a project or a scenario')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'optimize town.json --out better.json',
        'optimize town.json --max-changes 20 --max-step 2 --out few.json',
        'optimize city.pilotplan --tilt --shadowing 8 --out city.pilotplan',
      ),
    )
    .action((input: string, options: OptimizeOptions) => optimize(input, options, threadEntry));
}

async function optimize(input: string, options: OptimizeOptions, threadEntry: string): Promise<void> {
  const runner = new Runner(threadEntry);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => runner.obey('stop'));

  const { out, json, fadeMargin, shadowing, services, ...flags } = options;
  const settings = settingsFrom(flags);
  const output = out === undefined ? null : requireOutput(out);
  const source = openDocument(input);
  const { baseline } = source;
  const network = withRadioFlags(source.network, options);
  const missing = whatIsMissing(network);
  if (missing !== null) throw new InputError(`Cannot optimise ${input}.\n${missing}`);
  for (const name of flags.carrier ?? []) carrierNamed(network, name);
  warnIfUnshadowed(network);
  warnAboutGround(network);
  const excess = excessIn(network);
  if (excess !== null) console.error(`warning: ${excess.text} Scale them with import --users before you trust a plan.`);

  let planned: Scenario | undefined;
  const run = async (record?: Parameters<Optimizer>[0]): Promise<TimedResult> => {
    const bar = new ProgressBar();
    const show = (progress: TimedProgress): void => {
      const { phase, fraction, secondsLeft } = progress;
      record?.(progress);
      bar.show(phaseWords[phase], fraction, secondsLeft === null ? '' : `, ${timeLeftWords(secondsLeft)}`);
    };
    const reasons = new Map<number, Reason>();
    const explain = (found: Reason[]): void => {
      for (const reason of found) reasons.set(reason.id, reason);
    };
    const result = await runner
      .run(dividedByBaseline({ network, baseline }), settings, show, explain)
      .finally(bar.clear);
    if (result.after.coverage === 0) console.error(`note: ${nobodyCovered}`);
    console.error(endingWords[result.ending]);
    const warnings = [...resultWarnings(result, settings), ...assumedWarnings(network, baseline)];
    const remarks = { warnings, assumed: assumedCounts(network, baseline) };
    console.log(json ? asJson(result, settings, reasons, remarks) : asText(result, settings, reasons));
    for (const warning of warnings) console.error(`warning: ${warning}`);
    planned = { network: withPlan(network, result.plan), baseline, optimizedWith: settings };
    return result;
  };

  if (output === null) return run().then(() => console.error('Nothing was saved: add --out FILE to keep the plan.'));
  try {
    if (isProjectPath(output.file)) return await runIntoProject(run, { source, network, settings, options, output });
    await run();
    if (planned !== undefined) writeOutput(planned, output);
  } catch (error) {
    if (planned !== undefined) rescuePlan(planned);
    throw error;
  }
}

interface ProjectRun {
  source: Project | PlanPair;
  network: Network;
  settings: Settings;
  options: OptimizeOptions;
  output: Output;
}

async function runIntoProject(
  run: (record?: Parameters<Optimizer>[0]) => Promise<TimedResult>,
  { source, network, settings, options, output }: ProjectRun,
): Promise<void> {
  // Only the input itself is written to before the run has ended.
  const startedAt = new Date();
  const ended = source instanceof Project && isSameFile(source.path, output.file) ? null : await run();
  const project = projectAt(output, source);
  const set = [
    options.shadowing !== undefined && 'shadowing',
    options.fadeMargin !== undefined && 'fade margin',
    options.services && 'services',
  ].filter(Boolean);
  const changes = inEveryPlan(project.planSet, revisionFrom(options));
  if (set.length > 0) project.edit({ label: `set the ${set.join(' and the ')}`, changes });
  const recorder = new RunRecorder(project.runs, network, settings, startedAt);
  await recorder.follow(async (record) => ended ?? run(record));
  project.applyRun(recorder.id);
  project.close();
}

function asJson(
  result: TimedResult,
  settings: Settings,
  reasons: Map<number, Reason>,
  remarks: { warnings: string[]; assumed: AssumedCounts },
): string {
  const { plan, trace, before, after, ...summary } = result;
  const changes = changesOf(result).map(({ id, ...sides }) => {
    const { text, kinds } = reasons.get(id) ?? {};
    return { cell: sides.after.name, reason: text, kinds, ...sides };
  });
  const outcome = { cellsChanged: changes.length, changes, ...remarks };
  return JSON.stringify({ before, after, seed: settings.seed, ...summary, ...outcome, settings }, null, 2);
}

function asText(result: TimedResult, { seed, objective }: Settings, reasons: Map<number, Reason>): string {
  const { before, after, moves, seconds } = result;
  const changes = `${changedCellCount(result)} of ${after.cells.length} cells change`;
  return [
    comparisonTable(before, after, namedReferences(result)),
    ...carrierComparisons(before, after),
    ...(objective === 'uplink-load' ? [floorWords(result)] : []),
    `${changes}. ${pilotShiftWords(result)}`,
    ...changeList(result, reasons),
    `Seed ${seed}, ${moves.toLocaleString('en')} moves, ${seconds.toFixed(1)} s.`,
  ].join('\n\n');
}

function changeList(result: TimedResult, reasons: Map<number, Reason>): string[] {
  const changes = changesOf(result);
  const lines = changes.slice(0, changesListed).map((change) => {
    const { id, before, after } = change;
    const [down, up] = (['downlinkLoad', 'uplinkLoad'] as const).map((key) => loadShiftWords(before[key], after[key]));
    return `${after.name}: ${tuningWords(change)}; downlink load ${down}, uplink ${up}\n  ${reasons.get(id)?.text}`;
  });
  const more = changes.length - lines.length;
  if (more > 0) lines.push(`… and ${more} more, which --json lists.`);
  return lines.length === 0 ? [] : [lines.join('\n')];
}
