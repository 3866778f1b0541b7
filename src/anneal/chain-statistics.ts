import type { Search } from './search.ts';

export interface ChainResult {
  meanCost: number;
  sigma: number;
  /** The share of moves accepted. Moves that cost nothing are left out, as they always are. */
  acceptance: number;
  /** Null if no move led uphill. */
  uphillAcceptance: number | null;
  /** Per constraint, the share of the chain spent in states that meet it. */
  feasibility: Float64Array;
}

/** A chain's statistics, as it runs. */
export class ChainStatistics {
  /** A change in cost that is only rounding. */
  readonly negligible: number;
  readonly #search: Search;
  readonly #origin: number;
  readonly #feasibleStates: Float64Array;
  #downhill = 0;
  #uphill = 0;
  #climbed = 0;
  #states = 0;
  #sum = 0;
  #sumOfSquares = 0;

  constructor(search: Search) {
    this.#search = search;
    this.#origin = search.penalisedCost;
    this.#feasibleStates = new Float64Array(search.problem.widths.length);
    this.negligible = 1e-13 * Math.abs(this.#origin);
  }

  /** `accepted` is 0 or 1, or the chance of it. */
  countMove(change: number, accepted: number): void {
    if (change < -this.negligible) this.#downhill++;
    if (change <= this.negligible) return;
    this.#uphill++;
    this.#climbed += accepted;
  }

  countState(): void {
    const cost = this.#search.penalisedCost - this.#origin;
    this.#states++;
    this.#sum += cost;
    this.#sumOfSquares += cost * cost;
    const { shortfalls } = this.#search.problem;
    for (let constraint = 0; constraint < shortfalls.length; constraint++)
      if (shortfalls[constraint] <= 0) this.#feasibleStates[constraint]++;
  }

  result(): ChainResult {
    const mean = this.#sum / this.#states;
    return {
      meanCost: this.#origin + mean,
      sigma: Math.sqrt(Math.max(0, this.#sumOfSquares / this.#states - mean * mean)),
      acceptance: (this.#downhill + this.#climbed) / Math.max(1, this.#downhill + this.#uphill),
      uphillAcceptance: this.#uphill === 0 ? null : this.#climbed / this.#uphill,
      feasibility: this.#feasibleStates.map((count) => count / this.#states),
    };
  }
}
