import { type ChainResult, ChainStatistics } from './chain-statistics.ts';
import type { Search } from './search.ts';

/** Uniform on [0, 1). */
export type Random = () => number;

/** A way to walk at one temperature. Both ways visit states as Boltzmann's distribution says. */
export interface Sampler {
  /** How many steps give every variable its turn. */
  stepsPerSweep(search: Search): number;
  /** The fewest steps that make a chain. */
  shortestChain: number;
  step(walk: Walk, index: number): void;
}

export interface Walk {
  search: Search;
  random: Random;
  temperature: number;
  statistics: ChainStatistics;
  /** Room for the heat bath to work in. */
  cumulativeOdds: number[];
}

/** One variable, drawn uniformly, to another of its levels, drawn uniformly, with probability min(1, exp(−ΔC/T)). */
export const metropolis: Sampler = {
  stepsPerSweep: ({ movable, problem: { shapes } }) =>
    movable.reduce((total, variable) => total + shapes[variable].columns + shapes[variable].rows - 1, 0),
  shortestChain: 300,
  step({ search, random, temperature, statistics }: Walk): void {
    const { movable, problem } = search;
    const variable = movable[Math.floor(random() * movable.length)];
    const { rows, columns } = problem.shapes[variable];
    const other = Math.floor(random() * (rows * columns - 1));
    const option = search.option(variable, other < problem.state[variable] ? other : other + 1);
    const accepted = option.change <= statistics.negligible || random() < Math.exp(-option.change / temperature);
    statistics.countMove(option.change, Number(accepted));
    if (accepted) search.take(variable, option);
  },
};

const rowOffsets = [-2, -1, -1, 1, 1, 2];

/**
 * Each variable in turn draws its level from its own row and a nearby one, with odds exp(−C/T). One
 * step does the work of a Metropolis move to every one of those levels, and none is wasted on a refusal.
 */
export const heatBath: Sampler = {
  stepsPerSweep: ({ movable }) => movable.length,
  shortestChain: 40,
  step({ search, random, temperature, statistics, cumulativeOdds }: Walk, turn: number): void {
    const variable = search.movable[turn % search.movable.length];
    const offsets =
      search.problem.shapes[variable].rows === 1 ? [] : [rowOffsets[Math.floor(random() * rowOffsets.length)]];
    const count = search.listOptions(variable, offsets);
    const { options } = search;
    let lowest = 0;
    for (let index = 0; index < count; index++) lowest = Math.min(lowest, options[index].change);
    const stayingOdds = Math.exp(lowest / temperature);

    let total = 0;
    for (let index = 0; index < count; index++) {
      const { change } = options[index];
      const odds = change - lowest > 30 * temperature ? 0 : Math.exp((lowest - change) / temperature);
      // The schedule goes by the share of moves that Metropolis would accept from here.
      statistics.countMove(change, odds > 0 ? odds / stayingOdds : 0);
      total += odds;
      cumulativeOdds[index] = total;
    }
    const draw = random() * total;
    let chosen = 0;
    while (chosen < count - 1 && cumulativeOdds[chosen] <= draw) chosen++;
    search.take(variable, options[chosen]);
  },
};

export interface ChainPlan {
  sampler: Sampler;
  temperature: number;
  steps: number;
  stepsPerSettle: number;
}

/** Runs a Markov chain at one temperature. It yields often, so that its caller can report or pause. */
export function* runChain(search: Search, random: Random, plan: ChainPlan): Generator<void, ChainResult> {
  const walk: Walk = {
    search,
    random,
    temperature: plan.temperature,
    statistics: new ChainStatistics(search),
    cumulativeOdds: [],
  };
  for (let step = 0; step < plan.steps; step++) {
    plan.sampler.step(walk, step);
    walk.statistics.countState();
    if ((step + 1) % plan.stepsPerSettle === 0) search.settle();
    if (step % 16 === 0) yield;
  }
  search.settle();
  return walk.statistics.result();
}
