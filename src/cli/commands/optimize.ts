import { excessIn } from '../../exchange/import/traffic/excess-traffic.ts';
import { inEveryPlan, settingRadio } from '../../network/assumptions.ts';
import { InputError, messageOf } from '../../network/errors.ts';
import { withPlan } from '../../network/plan.ts';
import { nobodyCovered, whatIsMissing } from '../../network/validation.ts';
import {
  changedCellCount,
  endingWords,
  floorWords,
  phaseWords,
  resultWarnings,
  timeLeftWords,
  yardstickPlans,
} from '../../optimize/run/result-wording.ts';
import { Runner, type TimedProgress, type TimedResult } from '../../optimize/run/runner.ts';
import { pilotShiftWords } from '../../radio/coverage/pilots-gained-and-lost.ts';
import type { Settings } from '../../shapes/run-settings.ts';
import { fingerprint } from '../../store/fingerprint.ts';
import { isProjectPath, openDocument } from '../../store/input-files.ts';
import { Project } from '../../store/project.ts';
import { RunRecorder } from '../../store/run-recorder.ts';
import { isSameFile } from '../../system/files.ts';
import { projectAt, requireOutput, writeOutput } from '../output-file.ts';
import { ProgressBar } from '../progress.ts';
import { type RadioFlags, radioPatch, warnIfUnshadowed, withRadioFlags } from '../radio-flags.ts';
import { type RunFlags, settingsFrom } from '../run-flags.ts';
import { comparisonTable } from '../tables.ts';

export type OptimizeOptions = RunFlags & RadioFlags & { out?: string; json?: boolean };

export async function optimize(input: string, options: OptimizeOptions, threadEntry: string): Promise<void> {
  const runner = new Runner(threadEntry);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => runner.obey('stop'));

  const { out, json, fadeMargin, shadowing, ...flags } = options;
  const settings = settingsFrom(flags);
  const output = out === undefined ? null : requireOutput(out);
  const source = openDocument(input);
  const { baseline } = source;
  const network = withRadioFlags(source.network, options);
  const missing = whatIsMissing(network);
  if (missing !== null) throw new InputError(`Cannot optimise ${input}.\n${missing}`);
  warnIfUnshadowed(network);
  const excess = excessIn(network);
  if (excess !== null) console.error(`warning: ${excess.text} Scale them with import --users before you trust a plan.`);

  const startedAt = new Date();
  const beginIn = (project: Project): number => {
    const set = [shadowing !== undefined && 'shadowing', fadeMargin !== undefined && 'fade margin'].filter(Boolean);
    const changes = inEveryPlan(project.portfolio, settingRadio(radioPatch(options)));
    if (set.length > 0) project.edit({ label: `set the ${set.join(' and the ')}`, changes });
    return project.runs.begin(settings, fingerprint(network), startedAt);
  };
  // Any other output is left alone until the run has ended.
  const isInPlace = source instanceof Project && output && isProjectPath(output.file) && isSameFile(input, output.file);
  const inPlace = isInPlace ? projectAt(output, source) : null;
  const recorder = inPlace && new RunRecorder(inPlace.runs, beginIn(inPlace));
  const bar = new ProgressBar();
  const show = (progress: TimedProgress): void => {
    const { phase, fraction, secondsLeft } = progress;
    recorder?.record(progress);
    bar.show(phaseWords[phase], fraction, secondsLeft === null ? '' : `, ${timeLeftWords(secondsLeft)}`);
  };
  const result = await runner
    .run(network, settings, show)
    .catch((error: unknown) => {
      recorder?.fail(messageOf(error));
      throw error;
    })
    .finally(bar.clear);

  if (result.after.coverage === 0) console.error(`note: ${nobodyCovered}`);
  console.error(endingWords[result.ending]);
  console.log(json ? asJson(result, settings) : asText(result, settings));
  for (const warning of resultWarnings(result, settings)) console.error(`warning: ${warning}`);
  if (output === null) console.error('Nothing was saved: add --out FILE to keep the plan.');
  else if (!isProjectPath(output.file))
    writeOutput({ network: withPlan(network, result.plan), baseline, optimizedWith: settings }, output);
  else {
    const project = inPlace ?? projectAt(output, source);
    const runId = recorder?.id ?? beginIn(project);
    project.runs.finish(runId, result);
    project.applyRun(runId);
    project.close();
  }
}

function asJson(result: TimedResult, settings: Settings): string {
  const { plan, trace, before, after, ...summary } = result;
  const outcome = { cellsChanged: changedCellCount(result), warnings: resultWarnings(result, settings) };
  return JSON.stringify({ before, after, seed: settings.seed, ...summary, ...outcome, settings }, null, 2);
}

function asText(result: TimedResult, { seed, objective }: Settings): string {
  const { before, after, moves, seconds } = result;
  const changes = `${changedCellCount(result)} of ${after.cells.length} cells change`;
  return [
    comparisonTable(before, after, yardstickPlans(result)),
    ...(objective === 'uplink-load' ? [floorWords(result)] : []),
    `${changes}. ${pilotShiftWords(result)}`,
    `Seed ${seed}, ${moves.toLocaleString('en')} moves, ${seconds.toFixed(1)} s.`,
  ].join('\n\n');
}
