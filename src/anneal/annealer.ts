import { type ChainResult, neighbourCount, type Random, runChain } from './chain.ts';
import { type Cooling, firstTemperature, nextTemperature } from './cooling.ts';
import { descend, dropNeedlessChanges, repair } from './descent.ts';
import type { Problem } from './problem.ts';
import { Search } from './search.ts';

export interface Schedule {
  cooling: Cooling;
  /** The share of uphill moves that the first temperature accepts. */
  initialAcceptance: number;
  maxChains: number;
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

export const frozenAcceptance = 0.01;
const shortestChain = 300;
const firstChainFactor = 3;
const mostHeatingSteps = 80;
const penaltyStep = 1.1;

/** Simulated annealing after Aarts and Korst (1989), between two descents. */
export class Annealer {
  readonly search: Search;
  readonly trace: TraceRow[] = [];
  phase: Phase = 'descending';
  readonly #schedule: Schedule;
  readonly #random: Random;

  constructor(problem: Problem, schedule: Schedule, random: Random) {
    this.search = new Search(problem);
    this.#schedule = schedule;
    this.#random = random;
  }

  /** Yields often. The caller may stop at any yield and take `search.best`. */
  *run(): Generator<void, Ending> {
    const { search } = this;
    if (search.movable.length === 0) return 'no-choice';
    const start = search.problem.state.slice();

    // Hot states are all worse than the start, so without this an early stop would keep nothing.
    yield* this.#polish();

    this.phase = 'heating';
    const temperature = yield* this.#heat();

    this.phase = 'cooling';
    const ending = yield* this.#cool(temperature);

    this.phase = 'polishing';
    const bestWhileCooling = search.best;
    yield* this.#polish();
    if (bestWhileCooling !== null && search.best === bestWhileCooling) {
      search.load(bestWhileCooling.state);
      yield* descend(search);
    }
    yield* dropNeedlessChanges(search, start);
    return ending;
  }

  /** Doubles the temperature until enough uphill moves are accepted. */
  *#heat(): Generator<void, number> {
    const { search } = this;
    let temperature = 1e-6 * search.penalty;
    for (let step = 0; step < mostHeatingSteps; step++) {
      const length = Math.max(shortestChain, search.movable.length);
      const { uphillAcceptance } = yield* runChain(search, this.#random, temperature, length);
      search.settle();
      if (uphillAcceptance !== null && uphillAcceptance >= this.#schedule.initialAcceptance) break;
      if (uphillAcceptance !== null) temperature *= 2;
    }
    return temperature;
  }

  *#cool(heatedTo: number): Generator<void, Ending> {
    const { search } = this;
    const { cooling, maxChains } = this.#schedule;
    const length = Math.max(shortestChain, neighbourCount(search));
    let temperature = firstTemperature(cooling, heatedTo);

    for (let chain = 1; chain <= maxChains; chain++) {
      const result = yield* runChain(
        search,
        this.#random,
        temperature,
        chain === 1 ? firstChainFactor * length : length,
      );
      search.settle();
      const { meanCost, sigma, acceptance } = result;
      this.trace.push({ chain, temperature, meanCost, sigma, acceptance, bestCost: search.best?.cost ?? null });
      if (acceptance < frozenAcceptance) return 'frozen';
      this.#adaptPenalty(result, temperature);
      temperature = nextTemperature(cooling, { chain, temperature, sigma });
    }
    return 'chain-limit';
  }

  /** Keeps the walk near the edge of the feasible states, where the best ones are. */
  #adaptPenalty({ feasibility }: ChainResult, temperature: number): void {
    const { search } = this;
    // Below the temperature a penalty has no effect, and would only take longer to grow back.
    search.penalty = Math.max(temperature, search.penalty * (feasibility < 0.5 ? penaltyStep : 1 / penaltyStep));
  }

  *#polish(): Generator<void> {
    yield* repair(this.search);
    if (this.search.problem.violation === 0) yield* descend(this.search);
  }
}
