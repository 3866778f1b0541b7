import type { PlanPair } from '../../network/plan.ts';
import {
  type Check,
  type CheckFigure,
  type CheckSettings,
  type Comparison,
  checkFigures,
  isThroughput,
  shares,
  type ThroughputFigure,
  throughputFigures,
} from '../../schemas/check.ts';
import { type Sample, SnapshotSampler } from './snapshot.ts';
import { estimate, ratioSamples } from './statistics.ts';

/** Begins a check, which may get on by itself while the caller does other work. Calling the answer finishes it. */
export type StartCheck = (
  planPair: PlanPair,
  settings: CheckSettings,
) => (report: (fraction: number) => void) => Promise<Check>;

/** The whole check, on this thread. */
export function runCheck(planPair: PlanPair, settings: CheckSettings, report: (fraction: number) => void): Check {
  const sampler = new SnapshotSampler(planPair, settings);
  const samples = Array.from({ length: settings.snapshots }, (_, index) => {
    report(index / settings.snapshots);
    return sampler.sample(index);
  });
  return checkOf(sampler, samples);
}

/** `samples` has every snapshot, in order. */
export function checkOf({ settings, crowd, hasHsdpa }: SnapshotSampler, samples: Sample[][]): Check {
  const names = [...checkFigures, ...(hasHsdpa ? throughputFigures : [])];
  return {
    settings: { ...settings, jitterM: crowd.jitterM },
    meanUsers: crowd.meanUsers,
    figures: Object.fromEntries(names.map((name) => [name, compared(name, samples)])) as Check['figures'],
    noPilot: compared('noPilot', samples),
    isCapped: samples.flat().some(({ isCapped }) => isCapped),
  };
}

function compared(name: CheckFigure | ThroughputFigure | 'noPilot', samples: Sample[][]): Comparison {
  const isShare = name === 'noPilot' || shares.some((share) => share === name);
  const among = isThroughput(name) ? 'hsdpaUsers' : 'users';
  const [before, after] = [0, 1].map((side) => {
    const [values, users] = ([name, among] as const).map((key) => samples.map((pair) => pair[side][key]));
    return isShare || isThroughput(name) ? ratioSamples(values, users) : values;
  });
  const differences = after.map((value, index) => value - before[index]);
  return {
    before: estimate(before),
    after: estimate(after),
    change: estimate(name === 'capacity' || isThroughput(name) ? ratioSamples(differences, before) : differences),
  };
}
