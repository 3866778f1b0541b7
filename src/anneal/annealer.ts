import { heatBath, metropolis, type Random, runChain } from './chain.ts';
import { type Cooling, firstTemperature, nextTemperature } from './cooling.ts';
import { descend, dropNeedlessChanges, repair } from './descent.ts';
import type { Problem } from './problem.ts';
import { Search } from './search.ts';
import type { ChainResult } from './tally.ts';

export interface Schedule {
  cooling: Cooling;
  /** The share of uphill moves that the first temperature accepts. */
  initialAcceptance: number;
  /** The run ends when a chain accepts less than this share of its moves. */
  finalAcceptance: number;
  maxChains: number;
  sweepsPerChain: number;
  /** Additions to the textbook algorithm. */
  heatBath: boolean;
  adaptivePenalty: boolean;
  descents: boolean;
}

/** One temperature of a run. Costs include the penalty, except the best one, which is feasible. */
export interface TraceRow {
  chain: number;
  temperature: number;
  meanCost: number;
  sigma: number;
  acceptance: number;
  bestCost: number | null;
}

export type Phase = 'descending' | 'heating' | 'cooling' | 'polishing';
export type Ending = 'frozen' | 'chain-limit' | 'no-choice';

const firstChainFactor = 3;
const mostHeatingSteps = 80;
const openingChecks = 3;
const penaltyStep = 1.3;
const leastFeasibility = 0.15;
/** Against the starting cost. A fixed penalty must be high enough for a cold walk to be feasible. */
const fixedPenalty = 30;
const firstPenalty = 0.1;

/** Simulated annealing after Aarts and Korst (1989). */
export class Annealer {
  readonly search: Search;
  readonly schedule: Schedule;
  readonly trace: TraceRow[] = [];
  phase: Phase = 'descending';
  readonly #random: Random;

  constructor(problem: Problem, schedule: Schedule, random: Random) {
    this.search = new Search(problem);
    this.schedule = schedule;
    this.#random = random;
    this.search.penalty *= schedule.adaptivePenalty ? firstPenalty : fixedPenalty;
  }

  /** Yields often. The caller may stop at any yield and take `search.best`. */
  *run(): Generator<void, Ending> {
    const { search, schedule } = this;
    if (search.movable.length === 0) return 'no-choice';
    const start = search.problem.state.slice();

    // Hot states are all worse than the start, so without this an early stop would keep nothing.
    if (schedule.descents) yield* this.#polish(openingChecks);

    this.phase = 'heating';
    const temperature = yield* this.#heat();

    this.phase = 'cooling';
    const ending = yield* this.#cool(temperature);

    this.phase = 'polishing';
    if (schedule.descents || search.best === null) yield* repair(search);
    search.returnToBest();
    if (schedule.descents) {
      yield* this.#polish();
      yield* dropNeedlessChanges(search, start);
    }
    return ending;
  }

  /** Doubles the temperature until enough uphill moves are accepted. */
  *#heat(): Generator<void, number> {
    let temperature = (1e-3 * (Math.abs(this.search.cost) || 1)) / this.search.movable.length;
    for (let step = 0; step < mostHeatingSteps; step++) {
      const { uphillAcceptance } = yield* this.#chain(temperature, 1);
      if (uphillAcceptance === null && step >= 3) break;
      if (uphillAcceptance !== null && uphillAcceptance >= this.schedule.initialAcceptance) break;
      temperature *= 2;
    }
    return temperature;
  }

  *#cool(heatedTo: number): Generator<void, Ending> {
    const { search, schedule } = this;
    let temperature = firstTemperature(schedule.cooling, heatedTo);

    for (let chain = 1; chain <= schedule.maxChains; chain++) {
      const result = yield* this.#chain(temperature, schedule.sweepsPerChain, chain === 1 ? firstChainFactor : 1);
      const { meanCost, sigma, acceptance } = result;
      this.trace.push({ chain, temperature, meanCost, sigma, acceptance, bestCost: search.best?.cost ?? null });
      if (acceptance < schedule.finalAcceptance) return 'frozen';
      if (schedule.adaptivePenalty) this.#adaptPenalty(result, temperature);
      temperature = nextTemperature(schedule.cooling, { chain, temperature, sigma });
    }
    return 'chain-limit';
  }

  #chain(temperature: number, sweeps: number, repeats = 1): Generator<void, ChainResult> {
    const sampler = this.schedule.heatBath ? heatBath : metropolis;
    const stepsPerSettle = sweeps * sampler.stepsPerSweep(this.search);
    const steps = repeats * Math.max(sampler.shortestChain, stepsPerSettle);
    return runChain(this.search, this.#random, { sampler, temperature, steps, stepsPerSettle });
  }

  /**
   * Keeps the walk mostly just outside the feasible states. There the penalty acts as a price, so one
   * variable can give up some of the constraint and another make it good, without a barrier between.
   */
  #adaptPenalty({ feasibility }: ChainResult, temperature: number): void {
    const { search } = this;
    // Below the temperature a penalty has no effect, and would only take longer to grow back.
    search.penalty = Math.max(
      temperature,
      search.penalty * (feasibility < leastFeasibility ? penaltyStep : 1 / penaltyStep),
    );
  }

  *#polish(checks?: number): Generator<void> {
    yield* repair(this.search);
    if (this.search.problem.violation === 0) yield* descend(this.search, checks);
  }
}
