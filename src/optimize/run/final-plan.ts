import { tuningOf } from '../../network/plan.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network, Plan } from '../../network/schema.ts';
import { isShadowed } from '../../radio/crowd.ts';
import type { ReferencePlans, Result } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { isOutOfBounds, scoped } from '../problem/bounds.ts';
import { costFor, costOf } from '../problem/costs/cost.ts';
import { lacksNothing, mapShares } from '../problem/coverage-constraints.ts';
import type { Holdout } from './holdout-evaluator.ts';
import { percent } from './preflight.ts';
import { guardsServed, isFarPastCapacity } from './result-wording.ts';
import { NoFeasiblePlan, type Outcome, type Searcher } from './searcher.ts';

/** A run whose searches have ended. `searcher` made the first, which under shadowing is the only one. */
export interface Finish {
  network: Network;
  settings: Settings;
  searcher: Searcher;
  outcomes: Outcome[];
  references: ReferencePlans;
  holdout: Holdout;
}

const mostRepairs = 12;
/** With more users than this turned away, a stronger pilot takes power from more of them than it reaches. */
const crowdedBlocking = 0.1;
/** A repaired plan too does a little worse on another crowd, so it is asked for more than is lacking, and more each time. */
const surplus = { share: 0.25, least: 1e-5 };

/** Picks the best search's plan, the earliest among equals, and evaluates it on the held-out crowd. */
export async function conclude(finish: Finish): Promise<Result> {
  const { network, settings, outcomes, references, holdout } = finish;
  const { before, coverageTarget } = references;
  const costOfBest = (outcome: Outcome): number => outcome.best?.cost ?? Infinity;
  const winner = outcomes.reduce((best, outcome) => (costOfBest(outcome) < costOfBest(best) ? outcome : best));
  const ending = outcomes.some((outcome) => outcome.ending === 'stopped') ? 'stopped' : winner.ending;
  const moves = outcomes.reduce((total, outcome) => total + outcome.moves, 0);
  const summary = { ...references, ending, moves, trace: winner.trace };
  const cells = enabledCells(scoped(network, settings)).map(({ cell }) => cell);
  const isStartAllowed = before.coverage >= coverageTarget && !cells.some((cell) => isOutOfBounds(cell, settings));

  const found = winner.best?.plan ?? null;
  const plan = isShadowed(network.radio) ? await repairedOnHoldout(found, finish, !isStartAllowed) : found;
  if (plan !== null) {
    const figures = await holdout.evaluate(plan);
    const cost = costFor(settings, network.radio);
    // The search's gains are on its own crowd, so a tiny gain there can be a tiny loss here.
    const gains = costOf(cost, figures.after) <= costOf(cost, before);
    // Without shadowing, congestion stands in for capacity. Where most cells are overloaded, it can fall while users are lost.
    const harms = guardsServed(settings) && isFarPastCapacity(before) && figures.after.served < before.served;
    if (!isStartAllowed || (gains && !harms)) return { ...summary, ...figures, plan };
  }
  if (isStartAllowed) {
    const start = cells.map((cell) => ({ id: cell.id, ...tuningOf(cell) }));
    return { ...summary, plan: start, after: before, pilotsGained: 0, pilotsLost: 0 };
  }
  const area = isShadowed(network.radio) ? ' and keeps the area covered' : '';
  const limits = settings.maxChanges === null && settings.maxStepDb === null ? '' : 'allow more change, ';
  const advice =
    ending === 'stopped'
      ? 'Let the run go on for longer.'
      : `Lower the target, ${limits}widen the bounds, or add a site.`;
  throw new NoFeasiblePlan(
    `No plan was found that reaches the coverage target of ${percent(coverageTarget)}${area}. ${advice}`,
  );
}

/**
 * A plan fits the crowd that it was made on. This repairs it until the held-out crowd keeps its pilots too, and for
 * the capacity and throughput aims serves as many users. If bounds or a higher target force a change, it comes as near to that as it can.
 */
async function repairedOnHoldout(found: Plan | null, finish: Finish, isForced: boolean): Promise<Plan | null> {
  const { network, settings, searcher, holdout, references } = finish;
  const keepsServed = typeof costFor(settings, network.radio) === 'string';
  let nearest: { plan: Plan; served: number } | null = null;
  for (let [plan, repairs] = [found, 1]; plan !== null && repairs <= mostRepairs; repairs++) {
    const { constraints, served } = await holdout.shortfalls(plan);
    const keepsCoverage = lacksNothing(constraints);
    if (keepsCoverage && (served <= 0 || !keepsServed)) return plan;
    if (keepsCoverage && served < (nearest?.served ?? Infinity)) nearest = { plan, served };

    // More users are served by giving more of them a pilot or, in full cells and failing that, by going back towards the start.
    const retreats = keepsCoverage && references.before.blocked > crowdedBlocking;
    const asked = mapShares(constraints, ({ share: own, name }) => {
      const lack = keepsCoverage && name !== 'area' ? served : own;
      return lack > 0 ? lack + repairs * (surplus.share * lack + surplus.least) : lack;
    });
    plan = (retreats ? null : searcher.tighten(asked)) ?? (keepsCoverage ? searcher.retreat() : null);
  }
  return isForced ? (nearest?.plan ?? null) : null;
}
