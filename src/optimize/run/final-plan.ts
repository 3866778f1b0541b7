import type { TraceRow } from '../../anneal/annealer.ts';
import type { Plan } from '../../network/plan.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { isShadowed } from '../../radio/crowd.ts';
import type { Settings } from '../../shapes/run-settings.ts';
import { isStray } from '../problem/bounds.ts';
import { mapGuards } from '../problem/constraints.ts';
import { costFor, costOf } from '../problem/costs/cost.ts';
import type { Judgement, Refereeing } from './holdout-evaluator.ts';
import { percent } from './preflight.ts';
import type { Yardsticks } from './reference-plans.ts';
import { NoFeasiblePlan, type Outcome, type Searcher } from './searcher.ts';

export interface Result extends Yardsticks, Judgement {
  ending: Outcome['ending'];
  /** Over all the searches. */
  moves: number;
  /** Every enabled cell. */
  plan: Plan;
  /** That of the search which won. */
  trace: TraceRow[];
}

/** A run whose searches have ended. `searcher` made the first, which under shadowing is the only one. */
export interface Finish {
  network: Network;
  settings: Settings;
  searcher: Searcher;
  outcomes: Outcome[];
  yardsticks: Yardsticks;
  referee: Refereeing;
}

const mostMendings = 12;
/** With more users than this turned away, a stronger pilot takes power from more of them than it reaches. */
const crowdedBlocking = 0.1;
/** A mended plan too does a little worse on another crowd, so it is asked for more than is lacking, and more each time. */
const surplus = { share: 0.25, least: 1e-5 };

/** Picks the best search's plan, the earliest among equals, and has the referee judge it. */
export async function conclude(finish: Finish): Promise<Result> {
  const { network, settings, outcomes, yardsticks, referee } = finish;
  const { before, coverageTarget } = yardsticks;
  const costOfBest = (outcome: Outcome): number => outcome.best?.cost ?? Infinity;
  const winner = outcomes.reduce((best, outcome) => (costOfBest(outcome) < costOfBest(best) ? outcome : best));
  const ending = outcomes.some((outcome) => outcome.ending === 'stopped') ? 'stopped' : winner.ending;
  const moves = outcomes.reduce((total, outcome) => total + outcome.moves, 0);
  const summary = { ...yardsticks, ending, moves, trace: winner.trace };
  const cells = enabledCells(network).map(({ cell }) => cell);
  const isStartAllowed = before.coverage >= coverageTarget && !cells.some((cell) => isStray(cell, settings.tilt));

  const found = winner.best?.plan ?? null;
  const plan = isShadowed(network.radio) ? await harmless(found, finish, !isStartAllowed) : found;
  if (plan !== null) {
    const judgement = await referee.judge(plan);
    const cost = costFor(settings, network.radio);
    // The search's gains aren't the referee's, so a hair's gain there can be a hair's loss here.
    if (!isStartAllowed || costOf(cost, judgement.after) <= costOf(cost, before))
      return { ...summary, ...judgement, plan };
  }
  if (isStartAllowed) {
    const start = cells.map(({ id, cpichDbm, tiltDeg }) => ({ id, cpichDbm, tiltDeg }));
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
 * A plan fits the crowd that it was made on. This mends it until the referee's crowd keeps its pilots too, and for
 * the capacity aim serves as many users. If bounds or a higher target force a change, it comes as near to that as it can.
 */
async function harmless(found: Plan | null, finish: Finish, isForced: boolean): Promise<Plan | null> {
  const { network, settings, searcher, referee, yardsticks } = finish;
  const keepsServed = costFor(settings, network.radio) === 'capacity';
  let nearest: { plan: Plan; served: number } | null = null;
  for (let [plan, mending] = [found, 1]; plan !== null && mending <= mostMendings; mending++) {
    const { guards, served } = await referee.lacks(plan);
    const keepsGuards = Object.values(guards).every((lack) => lack <= 0);
    if (keepsGuards && (served <= 0 || !keepsServed)) return plan;
    if (keepsGuards && served < (nearest?.served ?? Infinity)) nearest = { plan, served };

    // More users are served by giving more of them a pilot or, in full cells, by going back towards the start.
    const retreats = keepsGuards && yardsticks.before.blocked > crowdedBlocking;
    const asked = mapGuards(guards, (own, name) => {
      const lack = keepsGuards && name !== 'area' ? served : own;
      return lack > 0 ? lack + mending * (surplus.share * lack + surplus.least) : lack;
    });
    plan = (retreats ? searcher.retreat() : searcher.tighten(asked)).best?.plan ?? null;
  }
  return isForced ? (nearest?.plan ?? null) : null;
}
