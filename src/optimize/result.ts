import type { TraceRow } from '../anneal/annealer.ts';
import type { Plan } from '../network/plan.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { isShadowed } from '../radio/crowd.ts';
import { costFor, costOf } from './cost.ts';
import { mapGuards } from './guards.ts';
import { isStray } from './levels.ts';
import { percent } from './preflight.ts';
import type { Judgement, Refereeing } from './referee.ts';
import { NoFeasiblePlan, type Outcome, type Searcher } from './searcher.ts';
import type { Settings } from './settings.ts';
import type { Yardsticks } from './yardsticks.ts';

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

const mostMendings = 8;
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
  const plan = isShadowed(network.radio) ? await harmless(found, finish, isStartAllowed) : found;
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

/** A plan fits the crowd that it was made on. This mends it until the referee's crowd keeps its pilots too, or gives up. */
async function harmless(found: Plan | null, finish: Finish, isStartAllowed: boolean): Promise<Plan | null> {
  const { network, settings, searcher, referee } = finish;
  // Where bounds or a higher target force a change, there may be no plan that serves as many.
  const keepsServed = isStartAllowed && costFor(settings, network.radio) === 'capacity';
  let plan = found;
  for (let mending = 1; plan !== null; mending++) {
    const { guards, served } = await referee.lacks(plan);
    // Users are served by giving more of them a pilot.
    const lacking = mapGuards(guards, (lack, name) =>
      keepsServed && served > 0 && name !== 'area' ? Math.max(lack, served) : lack,
    );
    if (Object.values(lacking).every((lack) => lack <= 0)) return plan;
    if (mending > mostMendings) break;
    const asked = mapGuards(lacking, (lack) =>
      lack > 0 ? lack + mending * (surplus.share * lack + surplus.least) : lack,
    );
    plan = searcher.tighten(asked).best?.plan ?? null;
  }
  return null;
}
