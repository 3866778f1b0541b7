import type { StateSpace } from '../schemas/convergence.ts';

// The Metropolis chain over a few variables, followed exactly instead of sampled.

/** The off-diagonal entries that can be above 0. State i has `width` neighbours, from i × `width` on. */
export interface Transitions {
  size: number;
  width: number;
  neighbour: Int32Array;
  /** Metropolis's p(i,j). The matrix holds p(i,j) / size, and the rest of each row on its diagonal. */
  acceptance: Float64Array;
}

/** Costs come from iterations, so those within this share of each other are tied. */
const resolution = 1e-6;

export function levelsOf(state: number, levelCounts: number[]): number[] {
  const strides = stridesOf(levelCounts);
  return levelCounts.map((count, variable) => Math.floor(state / strides[variable]) % count);
}

export function stateOf(levels: number[], levelCounts: number[]): number {
  return levels.reduce((state, level, variable) => state * levelCounts[variable] + level, 0);
}

function stridesOf(levelCounts: number[]): number[] {
  return levelCounts.map((_, variable) =>
    levelCounts.slice(variable + 1).reduce((product, count) => product * count, 1),
  );
}

export function minimaOf(costs: number[]): number[] {
  const least = Math.min(...costs);
  return [...costs.keys()].filter((state) => costs[state] <= least + resolution * Math.abs(least));
}

export function transitionsAt({ levelCounts, costs }: StateSpace, temperature: number): Transitions {
  const strides = stridesOf(levelCounts);
  const [size, width] = [costs.length, levelCounts.reduce((sum, count) => sum + count - 1, 0)];
  const [neighbour, acceptance] = [new Int32Array(size * width), new Float64Array(size * width)];
  let slot = 0;
  for (let state = 0; state < size; state++) {
    for (const [variable, own] of levelsOf(state, levelCounts).entries()) {
      for (let level = 0; level < levelCounts[variable]; level++) {
        if (level === own) continue;
        neighbour[slot] = state + (level - own) * strides[variable];
        acceptance[slot] = Math.min(1, Math.exp((costs[state] - costs[neighbour[slot]]) / temperature));
        slot++;
      }
    }
  }
  return { size, width, neighbour, acceptance };
}

export function matrixRow({ size, width, neighbour, acceptance }: Transitions, state: number): Float64Array {
  const row = new Float64Array(size);
  row[state] = 1;
  for (let slot = state * width; slot < (state + 1) * width; slot++) {
    row[neighbour[slot]] = acceptance[slot] / size;
    row[state] -= acceptance[slot] / size;
  }
  return row;
}

/** The stationary distribution. */
export function boltzmann(costs: number[], temperature: number): Float64Array {
  const least = Math.min(...costs);
  const odds = Float64Array.from(costs, (cost) => Math.exp((least - cost) / temperature));
  const total = odds.reduce((sum, each) => sum + each);
  return odds.map((each) => each / total);
}

export function massOn(states: number[], distribution: Float64Array): number {
  return states.reduce((sum, state) => sum + distribution[state], 0);
}

/** The total variation: the share of the mass that is in the wrong place. */
export function distanceBetween(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, share, state) => sum + Math.abs(share - b[state]) / 2, 0);
}

/**
 * The distribution after each number of steps, which is `start` times that power of the matrix. A step
 * proposes a neighbour only width / size of the time, so n steps are a binomial number of proposals.
 * Following the proposals alone gives the same result with that much less work.
 */
export function afterSteps(transitions: Transitions, start: Float64Array, stepCounts: number[]): Float64Array[] {
  const chance = transitions.width / transitions.size;
  const results = stepCounts.map(() => new Float64Array(start.length));
  const logWeights = stepCounts.map((steps) => steps * Math.log1p(-chance));
  const longest = Math.max(...stepCounts);
  const mostProposals = Math.min(longest, chance * longest + 8 * Math.sqrt(chance * longest) + 30);

  let distribution = start;
  for (let proposals = 0; proposals <= mostProposals; proposals++) {
    if (proposals > 0) distribution = afterProposal(transitions, distribution);
    for (const [index, steps] of stepCounts.entries()) {
      if (proposals > steps) continue;
      const weight = Math.exp(logWeights[index]);
      if (weight > 1e-18)
        for (let state = 0; state < start.length; state++) results[index][state] += weight * distribution[state];
      logWeights[index] += Math.log(((steps - proposals) * chance) / ((proposals + 1) * (1 - chance)));
    }
  }
  return results;
}

function afterProposal({ size, width, neighbour, acceptance }: Transitions, distribution: Float64Array): Float64Array {
  const next = distribution.slice();
  for (let state = 0; state < size; state++) {
    const share = distribution[state] / width;
    let leaving = 0;
    for (let slot = state * width, end = slot + width; slot < end; slot++) {
      next[neighbour[slot]] += share * acceptance[slot];
      leaving += share * acceptance[slot];
    }
    next[state] -= leaving;
  }
  return next;
}
