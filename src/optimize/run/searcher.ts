import seedrandom from 'seedrandom';
import { Annealer, type Schedule } from '../../anneal/annealer.ts';
import type { Solution } from '../../anneal/search.ts';
import { InputError } from '../../network/errors.ts';
import type { Network, Plan } from '../../network/schema.ts';
import { buildModel } from '../../radio/model.ts';
import type { Ending, Progress, TraceRow } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { reorients, scoped } from '../problem/bounds.ts';
import type { CoverageShares } from '../problem/coverage-constraints.ts';
import { goalOf } from '../problem/goal.ts';
import { PilotProblem } from '../problem/pilot-problem.ts';
import { mostCoverage, settingsConflict, unreachableWords } from './preflight.ts';
import { scheduleOf, searchDraw } from './schedule.ts';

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

/** Two crowds differ in coverage by less than this. */
const crowdError = 0.005;
const retreatShare = 0.4;

/** One of a run's independent searches. It has no clock: whoever steps it decides when to report or stop. */
export class Searcher {
  readonly #problem: PilotProblem;
  readonly #annealer: Annealer;
  readonly #steps: Generator<void, Ending>;
  #ending: Outcome['ending'] | null = null;
  #reportedRows = 0;
  #reportedBest: Solution | null = null;

  /** `index` picks the search's own stream of random numbers. */
  constructor(whole: Network, settings: Settings, index: number) {
    const network = scoped(whole, settings);
    const conflict = settingsConflict(network, settings);
    if (conflict !== null) throw new InputError(conflict);
    const model = buildModel(network, { reorienting: reorients(settings), draw: searchDraw(settings) });
    const goal = goalOf(model, settings);
    const { targets } = goal;
    const most = reorients(settings) ? 1 : mostCoverage(model, settings);
    if (most + (model.shadowed === null ? 0 : crowdError) < targets.coverage)
      throw new NoFeasiblePlan(unreachableWords(targets.coverage, most));
    targets.coverage = Math.min(most, targets.coverage);

    this.#problem = new PilotProblem(model, goal);
    const freeCells = this.#problem.shapes.filter(({ rows, columns }) => rows * columns > 1).length;
    const schedule = scheduleOf(settings, model.radio, freeCells);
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
      plan: this.#problem.levels.planOf(this.#problem.state),
      best: best === null ? undefined : this.#problem.levels.planOf(best.state),
      trace: fresh,
    };
  }

  /** Ends the search, with the best feasible plan so far. */
  outcome(): Outcome {
    if (this.#ending === null) finish(this.#annealer.cutShort());
    this.#ending ??= 'stopped';
    const { search, trace } = this.#annealer;
    const { best, moves } = search;
    return {
      ending: this.#ending,
      moves,
      trace,
      best: best && { plan: this.#problem.levels.planOf(best.state), cost: best.cost },
    };
  }

  /** Once the search has ended: repairs its best plan, of which another crowd lacks these shares. If it can't, all stays as it was. */
  tighten(lacking: CoverageShares): Plan | null {
    const { search } = this.#annealer;
    search.returnToBest();
    const best = this.#problem.state.slice();
    const loosen = this.#problem.tighten(lacking);
    const plan = this.#repaired(best);
    if (plan !== null) return plan;
    loosen();
    this.#repaired(best);
    return null;
  }

  /** Once the search has ended: takes each cell of its best plan part of the way back to the start, and repairs that. */
  retreat(): Plan | null {
    const { levels, state } = this.#problem;
    this.#annealer.search.returnToBest();
    return this.#repaired(levels.towardsStart(state, retreatShare));
  }

  #repaired(state: Int32Array): Plan | null {
    finish(this.#annealer.repairFrom(state));
    return this.outcome().best?.plan ?? null;
  }
}

function finish(steps: Generator<void>): void {
  while (!steps.next().done);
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
