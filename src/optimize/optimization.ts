import seedrandom from 'seedrandom';
import { Annealer, type Ending, frozenAcceptance, type Phase, type TraceRow } from '../anneal/annealer.ts';
import { type Plan, withPlan } from '../network/plan.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { type Evaluation, evaluate, evaluateModel } from '../radio/evaluate.ts';
import { shareOfUsers } from '../radio/loads.ts';
import { buildModel, type Model } from '../radio/model.ts';
import { findServers } from '../radio/pilots.ts';
import { fromDb } from '../radio/units.ts';
import { isWithinBounds, levelsDbm, nearestLevel } from './levels.ts';
import { PilotProblem } from './pilot-problem.ts';
import { type Settings, scheduleOf, weightsOf } from './settings.ts';

export interface Progress {
  phase: Phase;
  /** A rough share of the work done. */
  fraction: number;
  moves: number;
  /** The plan being tried. */
  plan: Plan;
  /** The rows since the last report. */
  trace: TraceRow[];
}

export interface Result {
  ending: Ending | 'stopped';
  moves: number;
  /** Every enabled cell. */
  plan: Plan;
  before: Evaluation;
  after: Evaluation;
}

export class NoFeasiblePlan extends Error {
  override name = 'NoFeasiblePlan';
}

/** One search for a network's best pilots. It has no clock: whoever steps it decides when to report or stop. */
export class Optimization {
  readonly #network: Network;
  readonly #model: Model;
  readonly #before: Evaluation;
  readonly #problem: PilotProblem;
  readonly #annealer: Annealer;
  readonly #steps: Generator<void, Ending>;
  #ending: Ending | null = null;
  #reportedRows = 0;

  constructor(network: Network, settings: Settings) {
    const startModel = buildModel(network);
    const strays = strayCellsMovedIn(network);
    this.#network = network;
    this.#before = evaluateModel(startModel);
    // The gain table depends on pilots outside their bounds. The search must share the result's table.
    this.#model = strays.length === 0 ? startModel : buildModel(withPlan(network, strays));

    const coverageTarget = settings.coverageTarget ?? this.#before.coverage;
    requireReachable(this.#model, coverageTarget);
    this.#problem = new PilotProblem(this.#model, weightsOf(settings), coverageTarget);
    const freeCells = this.#problem.levelCounts.filter((count) => count > 1).length;
    this.#annealer = new Annealer(
      this.#problem,
      scheduleOf(settings, freeCells),
      seedrandom.alea(String(settings.seed)),
    );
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
    const { phase, search, trace } = this.#annealer;
    const fresh = trace.slice(this.#reportedRows);
    this.#reportedRows = trace.length;
    return {
      phase,
      fraction: fractionDone(phase, trace),
      moves: search.moves,
      plan: this.#planOf(this.#problem.state),
      trace: fresh,
    };
  }

  /** The best feasible plan so far, with the reference evaluator's figures. */
  result(): Result {
    const { best, moves } = this.#annealer.search;
    if (best === null) {
      throw new NoFeasiblePlan('The run was stopped before any plan met the coverage target. Let it run for longer.');
    }
    const plan = this.#planOf(best.state);
    const after = evaluate(withPlan(this.#network, plan));
    return { ending: this.#ending ?? 'stopped', moves, plan, before: this.#before, after };
  }

  #planOf(state: Int32Array): Plan {
    return this.#model.cells.map(({ id }, cell) => ({ id, cpichDbm: this.#problem.levelsDbm[cell][state[cell]] }));
  }
}

function strayCellsMovedIn(network: Network): Plan {
  return enabledCells(network).flatMap(({ cell }) => {
    if (cell.locked || isWithinBounds(cell)) return [];
    const levels = levelsDbm(cell, network.radio.cpichStepDb);
    return { id: cell.id, cpichDbm: levels[nearestLevel(levels, cell.cpichDbm)] };
  });
}

/** Coverage is planned at a fixed load, so a stronger pilot never lowers it: the strongest plan covers the most. */
function requireReachable(model: Model, target: number): void {
  const strongestMw = Float64Array.from(model.cells, (cell) =>
    fromDb(Math.max(...levelsDbm(cell, model.radio.cpichStepDb))),
  );
  const { covered } = findServers(model, strongestMw);
  const most = shareOfUsers(model, (point) => covered[point]);
  if (most >= target) return;
  const percent = (share: number): string => `${Number((100 * share).toFixed(4))} %`;
  throw new NoFeasiblePlan(
    `No plan reaches the coverage target of ${percent(target)}: with every unlocked cell at its maximum CPICH, ` +
      `coverage is ${percent(most)}. Lower the target, raise the maxima, or add a site.`,
  );
}

/** The acceptance ratio falls about exponentially, from its first value to the one that ends the run. */
function fractionDone(phase: Phase, trace: TraceRow[]): number {
  if (phase === 'polishing') return 0.97;
  if (trace.length === 0) return phase === 'heating' ? 0.04 : 0.01;
  const first = trace[0].acceptance;
  const lowest = trace.reduce((least, row) => Math.min(least, row.acceptance), first);
  if (lowest <= frozenAcceptance) return 0.95;
  const linear = (first - lowest) / (first - frozenAcceptance);
  const logarithmic = Math.log(first / lowest) / Math.log(first / frozenAcceptance);
  return 0.05 + 0.45 * (linear + logarithmic);
}
