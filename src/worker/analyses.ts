import type { Study } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import { type Finding, preflight } from '../optimize/preflight.ts';
import { planRollout, type RolloutStep } from '../optimize/rollout.ts';
import type { Settings, Weights } from '../optimize/settings.ts';
import { type Evaluation, evaluate } from '../radio/evaluate.ts';

/** Questions that a worker answers once: what each is given, and what it returns. */
export interface Analyses {
  evaluation: { input: Network; answer: Evaluation };
  preflight: { input: { network: Network; settings: Settings }; answer: Finding[] };
  rollout: { input: { study: Study; weights: Weights }; answer: RolloutStep[] };
}

type Analysts = {
  [Kind in keyof Analyses]: (
    input: Analyses[Kind]['input'],
    report: (fraction: number) => void,
  ) => Analyses[Kind]['answer'];
};

const analysts: Analysts = {
  evaluation: evaluate,
  preflight: ({ network, settings }) => preflight(network, settings),
  rollout: ({ study, weights }, report) => planRollout(study, weights, report),
};

export function analyse<Kind extends keyof Analyses>(
  kind: Kind,
  input: Analyses[Kind]['input'],
  report: (fraction: number) => void,
): Analyses[Kind]['answer'] {
  return analysts[kind](input, report);
}
