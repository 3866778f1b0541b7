import type { Search } from './search.ts';

/** Uniform on [0, 1). */
export type Random = () => number;

export interface ChainResult {
  meanCost: number;
  sigma: number;
  /** The share of moves accepted. Moves that cost nothing are left out, as they always are. */
  acceptance: number;
  /** Null if no move led uphill. */
  uphillAcceptance: number | null;
  /** The share of the chain spent in feasible states. */
  feasibility: number;
}

const movesPerYield = 256;

/** The number of neighbours: every level of every variable that can move. */
export function neighbourCount({ movable, problem }: Search): number {
  return movable.reduce((total, variable) => total + problem.levelCounts[variable], 0);
}

/** Runs a Markov chain at one temperature. It yields now and then, so that its caller can report or pause. */
export function* runChain(
  search: Search,
  random: Random,
  temperature: number,
  length: number,
): Generator<void, ChainResult> {
  const { problem, movable } = search;
  const movesPerSettle = neighbourCount(search);
  const origin = search.penalisedCost;
  const negligible = 1e-13 * Math.abs(origin);
  let [downhill, uphill, climbed, feasible, sum, sumOfSquares] = [0, 0, 0, 0, 0, 0];

  for (let move = 1; move <= length; move++) {
    // One variable, drawn uniformly, to another of its levels, drawn uniformly.
    const variable = movable[Math.floor(random() * movable.length)];
    const other = Math.floor(random() * (problem.levelCounts[variable] - 1));
    const change = search.penalisedChange(
      search.propose(variable, other < problem.state[variable] ? other : other + 1),
    );

    // Metropolis: accept with probability min(1, exp(−ΔC/T)).
    if (change <= negligible) {
      search.accept();
      if (change < -negligible) downhill++;
    } else {
      uphill++;
      if (random() < Math.exp(-change / temperature)) {
        search.accept();
        climbed++;
      }
    }

    if (move % movesPerSettle === 0) search.settle();
    if (problem.violation === 0) feasible++;
    const cost = search.penalisedCost - origin;
    sum += cost;
    sumOfSquares += cost * cost;
    if (move % movesPerYield === 0) yield;
  }

  return {
    meanCost: origin + sum / length,
    sigma: Math.sqrt(Math.max(0, sumOfSquares / length - (sum / length) ** 2)),
    acceptance: (downhill + climbed) / Math.max(1, downhill + uphill),
    uphillAcceptance: uphill === 0 ? null : climbed / uphill,
    feasibility: feasible / length,
  };
}
