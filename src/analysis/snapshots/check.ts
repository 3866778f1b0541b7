import type { Study } from '../../network/plan.ts';
import type { CheckSettings } from '../../shapes/check.ts';
import { type CheckFigure, checkFigures, type Sample, Sampler, shares } from './snapshot.ts';
import { type Estimate, estimate, ratioSamples } from './statistics.ts';

/** `change` is a difference, except for capacity, where it is a share of the value before. */
export type Comparison = Record<'before' | 'after' | 'change', Estimate>;

export interface Check {
  settings: CheckSettings & { jitterM: number };
  meanUsers: number;
  figures: Record<CheckFigure, Comparison>;
  /** `rscp` and `ecIo` together. Checks stored by version 0.1.0 lack it. */
  noPilot?: Comparison;
  /** Set if some snapshot never filled up, so that capacity is only a lower bound. */
  isCapped: boolean;
}

/** Begins a check, which may get on by itself while the caller does other work. Calling the answer finishes it. */
export type StartCheck = (
  study: Study,
  settings: CheckSettings,
) => (report: (fraction: number) => void) => Promise<Check>;

/** The whole check, on this thread. */
export function runCheck(study: Study, settings: CheckSettings, report: (fraction: number) => void): Check {
  const sampler = new Sampler(study, settings);
  const samples = Array.from({ length: settings.snapshots }, (_, index) => {
    report(index / settings.snapshots);
    return sampler.sample(index);
  });
  return checkOf(sampler, samples);
}

/** `samples` has every snapshot, in order. */
export function checkOf({ settings, crowd }: Sampler, samples: Sample[][]): Check {
  return {
    settings: { ...settings, jitterM: crowd.jitterM },
    meanUsers: crowd.meanUsers,
    figures: Object.fromEntries(checkFigures.map((name) => [name, compared(name, samples)])) as Check['figures'],
    noPilot: compared('noPilot', samples),
    isCapped: samples.flat().some(({ isCapped }) => isCapped),
  };
}

function compared(name: CheckFigure | 'noPilot', samples: Sample[][]): Comparison {
  const [before, after] = [0, 1].map((side) => {
    const [values, users] = ([name, 'users'] as const).map((key) => samples.map((pair) => pair[side][key]));
    return name === 'noPilot' || shares.some((share) => share === name) ? ratioSamples(values, users) : values;
  });
  const differences = after.map((value, index) => value - before[index]);
  return {
    before: estimate(before),
    after: estimate(after),
    change: estimate(name === 'capacity' ? ratioSamples(differences, before) : differences),
  };
}
