import seedrandom from 'seedrandom';
import { Annealer, type Ending, type Phase, type Schedule, type TraceRow } from '../anneal/annealer.ts';
import type { Solution } from '../anneal/search.ts';
import type { Plan } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import { coverageOf, solveLoads } from '../radio/loads.ts';
import { buildModel, presentPilotsMw } from '../radio/model.ts';
import { findServers } from '../radio/pilots.ts';
import { costOf } from './cost.ts';
import { CoverProblem } from './cover-problem.ts';
import { PilotProblem } from './pilot-problem.ts';
import { mostCoverage, unreachableWords } from './preflight.ts';
import { isCovering, scheduleOf } from './schedule.ts';
import { type Settings, weightsOf } from './settings.ts';

export interface Progress {
  phase: Phase;
  /** A rough share of the cooling that is done. */
  cooled: number;
  moves: number;
  /** The plan being tried. */
  plan: Plan;
  /** The best plan that meets the coverage target, if it is new since the last report. */
  best?: Plan;
  /** The rows since the last report. */
  trace: TraceRow[];
}

export interface Outcome {
  ending: Ending | 'stopped';
  moves: number;
  trace: TraceRow[];
  /** Null if no plan met the coverage target. */
  best: { plan: Plan; cost: number } | null;
}

export class NoFeasiblePlan extends Error {
  override name = 'NoFeasiblePlan';
}

/** One of a run's independent searches. It has no clock: whoever steps it decides when to report or stop. */
export class Searcher {
  readonly #problem: PilotProblem | CoverProblem;
  readonly #annealer: Annealer;
  readonly #steps: Generator<void, Ending>;
  #ending: Ending | null = null;
  #reportedRows = 0;
  #reportedBest: Solution | null = null;

  /** `index` picks the search's own stream of random numbers. The benchmark overrides parts of the schedule. */
  constructor(network: Network, settings: Settings, index: number, overrides: Partial<Schedule> = {}) {
    const { tilt, changeCostPercent } = settings;
    const model = buildModel(network, { tilting: tilt });
    const weights = weightsOf(settings);
    const start = findServers(model, presentPilotsMw(model));
    const coverageTarget = settings.coverageTarget ?? coverageOf(model, start);
    const most = tilt ? 1 : mostCoverage(model);
    if (most < coverageTarget) throw new NoFeasiblePlan(unreachableWords(coverageTarget, most));
    const changeCost =
      changeCostPercent && (changeCostPercent / 100) * costOf(model, weights, start, solveLoads(model, start));

    const goal = { weights, coverageTarget, changeCost, tilt };
    this.#problem = isCovering(settings) ? new CoverProblem(model, goal) : new PilotProblem(model, goal);
    const freeCells = this.#problem.shapes.filter(({ rows, columns }) => rows * columns > 1).length;
    const schedule = { ...scheduleOf(settings, freeCells), ...overrides };
    this.#annealer = new Annealer(this.#problem, schedule, seedrandom.alea(`${settings.seed}/${index}`));
    this.#steps = this.#annealer.run();
  }

  /** Does a short piece of the search, and says whether more remains. */
  step(): boolean {
    if (this.#ending !== null) return false;
    const { done, value } = this.#steps.next();
    if (done) this.#ending = value;
    return !done;
  }

  progress(): Progress {
    const { phase, search, trace, schedule } = this.#annealer;
    const fresh = trace.slice(this.#reportedRows);
    this.#reportedRows = trace.length;
    const best = search.best === this.#reportedBest ? null : search.best;
    this.#reportedBest = search.best;
    const cooled = phase === 'polishing' ? 1 : shareCooled(trace, schedule);
    return {
      phase,
      cooled,
      moves: search.moves,
      plan: this.#problem.choices.planOf(this.#problem.state),
      best: best === null ? undefined : this.#problem.choices.planOf(best.state),
      trace: fresh,
    };
  }

  /** Ends the search, with the best feasible plan so far. */
  outcome(): Outcome {
    const { search, trace } = this.#annealer;
    if (this.#ending === null) search.returnToBest();
    const { best, moves } = search;
    return {
      ending: this.#ending ?? 'stopped',
      moves,
      trace,
      best: best && { plan: this.#problem.choices.planOf(best.state), cost: best.cost },
    };
  }
}

/** The acceptance ratio falls to its final value a little more evenly than exponentially. */
function shareCooled(trace: TraceRow[], { finalAcceptance, maxChains, cooling }: Schedule): number {
  const byCount = trace.length / maxChains;
  if (trace.length === 0 || cooling.rule === 'logarithmic') return byCount;
  const first = trace[0].acceptance;
  const lowest = trace.reduce((least, row) => Math.min(least, row.acceptance), first);
  if (lowest <= finalAcceptance) return 1;
  const linear = (first - lowest) / (first - finalAcceptance);
  const logarithmic = Math.log(first / lowest) / Math.log(first / finalAcceptance);
  return Math.max(byCount, 0.3 * linear + 0.7 * logarithmic);
}
