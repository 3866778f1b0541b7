import type { TraceRow } from '../anneal/annealer.ts';
import { type Plan, withPlan } from '../network/plan.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { type Evaluation, evaluate } from '../radio/evaluate.ts';
import { weighted } from './cost.ts';
import { isTiltWithinBounds, isWithinBounds } from './levels.ts';
import { percent } from './preflight.ts';
import { NoFeasiblePlan, type Outcome } from './searcher.ts';
import { type Settings, weightsOf } from './settings.ts';
import type { Yardsticks } from './yardsticks.ts';

export interface Result extends Yardsticks {
  ending: Outcome['ending'];
  /** Over all the searches. */
  moves: number;
  /** Every enabled cell. */
  plan: Plan;
  after: Evaluation;
  /** That of the search which won. */
  trace: TraceRow[];
}

/** Picks the best search's plan, the earliest among equals, and has the reference evaluator judge it. */
export function conclude(network: Network, settings: Settings, outcomes: Outcome[], yardsticks: Yardsticks): Result {
  const { before, coverageTarget } = yardsticks;
  const costOf = (outcome: Outcome): number => outcome.best?.cost ?? Infinity;
  const winner = outcomes.reduce((best, outcome) => (costOf(outcome) < costOf(best) ? outcome : best));
  const ending = outcomes.some((outcome) => outcome.ending === 'stopped') ? 'stopped' : winner.ending;
  if (winner.best === null) {
    const advice =
      ending === 'stopped' ? 'Let the run go on for longer.' : 'Lower the target, widen the bounds, or add a site.';
    throw new NoFeasiblePlan(
      `No plan was found that reaches the coverage target of ${percent(coverageTarget)}. ${advice}`,
    );
  }

  const summary = {
    ...yardsticks,
    ending,
    moves: outcomes.reduce((total, { moves }) => total + moves, 0),
    trace: winner.trace,
  };
  const after = evaluate(withPlan(network, winner.best.plan));
  const cells = enabledCells(network).map(({ cell }) => cell);
  const isStartAllowed =
    before.coverage >= coverageTarget &&
    cells.every((cell) => cell.locked || (isWithinBounds(cell) && (!settings.tilt || isTiltWithinBounds(cell))));
  // The search's gain table isn't quite the evaluator's, so a hair's gain there can be a hair's loss here.
  const weights = weightsOf(settings);
  if (isStartAllowed && weighted(weights, after) > weighted(weights, before)) {
    return { ...summary, plan: cells.map(({ id, cpichDbm, tiltDeg }) => ({ id, cpichDbm, tiltDeg })), after: before };
  }
  return { ...summary, plan: winner.best.plan, after };
}
