import { nobodyCovered, whatIsMissing } from '../network/check.ts';
import { InputError } from '../network/errors.ts';
import { withPlan } from '../network/plan.ts';
import { Runner, type TimedProgress, type TimedResult } from '../optimize/runner.ts';
import { defaultSettings, type Settings } from '../optimize/settings.ts';
import {
  changedCellCount,
  endingWords,
  floorWords,
  phaseWords,
  timeLeftWords,
  yardstickPlans,
} from '../optimize/wording.ts';
import { isProjectPath, openDocument } from '../store/documents.ts';
import { fingerprint } from '../store/fingerprint.ts';
import { projectAt, requireOutput, writeOutput } from './output.ts';
import { ProgressBar } from './progress.ts';
import { comparisonTable } from './tables.ts';

export type OptimizeOptions = Partial<Settings> & { changeCost?: number; out?: string; json?: boolean };

export async function optimize(input: string, options: OptimizeOptions, threadEntry: string): Promise<void> {
  const runner = new Runner(threadEntry);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => runner.obey('stop'));

  const { out, json, changeCost = 0, ...chosen } = options;
  const settings: Settings = { ...defaultSettings, ...chosen, changeCostPercent: changeCost };
  if (settings.delta !== null && settings.cooling !== 'aarts-korst')
    throw new InputError('--delta needs --cooling aarts-korst.');
  if (settings.beta !== null && settings.cooling !== 'geometric')
    throw new InputError('--beta needs --cooling geometric.');
  if (out !== undefined) requireOutput(out);
  const source = openDocument(input);
  const { network, baseline } = source;
  const missing = whatIsMissing(network);
  if (missing !== null) throw new InputError(`Cannot optimise ${input}.\n${missing}`);

  const startedAt = new Date();
  const bar = new ProgressBar();
  const show = ({ phase, fraction, secondsLeft }: TimedProgress): void =>
    bar.show(phaseWords[phase], fraction, secondsLeft === null ? '' : `, ${timeLeftWords(secondsLeft)}`);
  const result = await runner.run(network, settings, show).finally(bar.clear);

  if (result.after.coverage === 0) console.error(`note: ${nobodyCovered}`);
  console.error(endingWords[result.ending]);
  console.log(json ? asJson(result, settings) : asText(result, settings));
  if (out === undefined) console.error('Nothing was saved: add --out FILE to keep the plan.');
  else if (!isProjectPath(out))
    writeOutput({ network: withPlan(network, result.plan), baseline, optimizedWith: settings }, out);
  else {
    const project = projectAt(out, source);
    const runId = project.runs.begin(settings, fingerprint(network), startedAt);
    project.runs.finish(runId, result);
    project.applyRun(runId);
    project.close();
  }
}

function asJson({ plan, trace, before, after, ...summary }: TimedResult, settings: Settings): string {
  return JSON.stringify({ before, after, seed: settings.seed, ...summary, settings }, null, 2);
}

function asText(result: TimedResult, { seed, objective }: Settings): string {
  const { before, after, moves, seconds } = result;
  const changes = `${changedCellCount(result)} of ${after.cells.length} cells change`;
  return [
    comparisonTable(before, after, yardstickPlans(result)),
    ...(objective === 'uplink-load' ? [floorWords(result)] : []),
    `${changes}. Seed ${seed}, ${moves.toLocaleString('en')} moves, ${seconds.toFixed(1)} s.`,
  ].join('\n\n');
}
