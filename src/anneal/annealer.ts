import type { Ending, Phase, TraceRow } from '../schemas/run.ts';
import { heatBath, metropolis, type Random, runChain } from './chain.ts';
import type { ChainResult } from './chain-statistics.ts';
import { type Cooling, firstTemperature, nextTemperature } from './cooling.ts';
import { descend, dropNeedlessChanges, exchange } from './descent.ts';
import type { PenaltyRule } from './penalty.ts';
import type { Problem } from './problem.ts';
import { repair } from './repair.ts';
import { Search } from './search.ts';

export interface Schedule {
  cooling: Cooling;
  /** Heating starts at this share of the cost per variable. */
  coldStart: number;
  /** The share of uphill moves that the first temperature accepts. */
  initialAcceptance: number;
  /** The run ends when a chain accepts less than this share of its moves. */
  finalAcceptance: number;
  maxChains: number;
  sweepsPerChain: number;
  /** The first chain is this many times as long as the rest. */
  firstChainFactor: number;
  penalty: PenaltyRule;
  /** Additions to the textbook algorithm: its sampler, and how many exact costs a descent may take, before and after. */
  heatBath: boolean;
  descents: { opening: number; closing: number } | null;
  /** With a limit on the variables away from home: the share sent back after each chain, and how many exchanges are tried at the end. */
  squeeze: number;
  exchanges: number;
}

const mostHeatingSteps = 80;

/** Simulated annealing after Aarts and Korst (1989). */
export class Annealer {
  readonly search: Search;
  readonly schedule: Schedule;
  readonly trace: TraceRow[] = [];
  phase: Phase = 'descending';
  readonly #random: Random;

  constructor(problem: Problem, schedule: Schedule, random: Random) {
    this.search = new Search(problem, schedule.penalty);
    this.schedule = schedule;
    this.#random = random;
  }

  /** Yields often. The caller may stop at any yield and take `search.best`. */
  *run(): Generator<void, Ending> {
    const { search, schedule } = this;
    if (search.movable.length === 0) return 'no-choice';
    const start = search.problem.state.slice();

    // Hot states are all worse than the start, so without this an early stop would keep nothing.
    if (schedule.descents) yield* this.#polish(schedule.descents.opening);

    this.phase = 'heating';
    search.squeeze(Infinity);
    const temperature = yield* this.#heat();

    this.phase = 'cooling';
    const ending = yield* this.#cool(temperature);

    this.phase = 'polishing';
    if (schedule.descents || search.best === null || search.changeLimit.allowed > search.changeLimit.most)
      yield* repair(search);
    search.returnToBest();
    if (schedule.descents) {
      yield* this.#polish(schedule.descents.closing);
      yield* exchange(search, schedule.exchanges);
      yield* dropNeedlessChanges(search, start);
    }
    return ending;
  }

  /** Call instead of the rest of `run`. A walk under multipliers is seldom quite feasible, so its last state gets a chance too. */
  *cutShort(): Generator<void> {
    if (this.schedule.penalty === 'multiplier' && this.trace.length > 0) yield* repair(this.search);
    this.search.returnToBest();
  }

  /** Call when the best state is no longer good enough. This finds a feasible one near `state` to replace it, if it can. */
  *repairFrom(state: Int32Array): Generator<void> {
    this.search.forgetBest();
    this.search.load(state);
    yield* repair(this.search);
  }

  /** Doubles the temperature until enough uphill moves are accepted. */
  *#heat(): Generator<void, number> {
    let temperature = (this.schedule.coldStart * (Math.abs(this.search.cost) || 1)) / this.search.movable.length;
    for (let step = 0; step < mostHeatingSteps; step++) {
      const { uphillAcceptance, feasibility } = yield* this.#chain(temperature, 1);
      // A multiplier far from its worth would make every move look uphill, or none.
      if (this.schedule.penalty === 'multiplier')
        this.search.penalty.adapt(this.search.problem.shortfalls, feasibility, temperature);
      if (uphillAcceptance === null && step >= 3) break;
      if (uphillAcceptance !== null && uphillAcceptance >= this.schedule.initialAcceptance) break;
      temperature *= 2;
    }
    return temperature;
  }

  *#cool(heatedTo: number): Generator<void, Ending> {
    const { search, schedule } = this;
    let temperature = firstTemperature(schedule.cooling, heatedTo);

    for (let chain = 1, squeezed = false; chain <= schedule.maxChains; chain++) {
      const result = yield* this.#chain(
        temperature,
        schedule.sweepsPerChain,
        chain === 1 ? schedule.firstChainFactor : 1,
      );
      const { meanCost, sigma, acceptance } = result;
      this.trace.push({ chain, temperature, meanCost, sigma, acceptance, bestCost: search.best?.cost ?? null });
      const { away, allowed, most } = search.changeLimit;
      if (acceptance < schedule.finalAcceptance && !squeezed && away <= most) return 'frozen';
      squeezed = away > most;
      search.squeeze(Math.max(most, Math.floor(Math.min(away, allowed) * (1 - schedule.squeeze))));
      search.penalty.adapt(search.problem.shortfalls, result.feasibility, temperature);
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

  *#polish(checks: number): Generator<void> {
    yield* repair(this.search);
    if (this.search.violation === 0) yield* descend(this.search, checks);
  }
}
