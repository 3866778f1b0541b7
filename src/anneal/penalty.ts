/**
 * How a walk pays for missing a constraint.
 *
 * - `fixed`: in proportion to the shortfall, at a price so high that a cold walk is feasible.
 * - `adaptive`: the same, at a price that keeps the walk mostly just outside the feasible states. There one
 *   variable can give up some of the constraint and another make it good, without a barrier between.
 * - `multiplier`: the exponential method of multipliers (Bertsekas, 1982). What is to spare earns a reward too,
 *   so such trades need no luck. It suits constraints that change smoothly.
 */
export type PenaltyRule = 'fixed' | 'adaptive' | 'multiplier';

/** Against the starting cost. */
const firstPrices: Record<PenaltyRule, number> = { fixed: 30, adaptive: 0.1, multiplier: 1 };
const adaptiveStep = 1.3;
const leastFeasibility = 0.15;
/** Past this many widths the exponential goes on as a straight line. */
const steepest = 2;
/** A multiplier that fell further would take too many chains to grow back. */
const leastMultiplier = 0.01;

export class Penalty {
  /** Per constraint, the price of a unit of shortfall. */
  readonly prices: Float64Array;
  readonly #rule: PenaltyRule;
  readonly #widths: readonly number[];
  readonly #firstPrice: number;

  constructor(rule: PenaltyRule, widths: readonly number[], startingCost: number) {
    this.#rule = rule;
    this.#widths = widths;
    this.#firstPrice = firstPrices[rule] * (Math.abs(startingCost) || 1);
    this.prices = new Float64Array(widths.length).fill(this.#firstPrice);
  }

  of(constraint: number, shortfall: number): number {
    const price = this.prices[constraint];
    if (this.#rule !== 'multiplier') return shortfall > 0 ? price * shortfall : 0;
    const width = this.#widths[constraint];
    const curved = Math.min(steepest, shortfall / width);
    return price * width * (Math.exp(curved) * (1 + shortfall / width - curved) - 1);
  }

  /** Call after a chain. `feasibility` is the share of it in which each constraint was met. */
  adapt(shortfalls: Float64Array, feasibility: Float64Array, temperature: number): void {
    for (const [constraint, price] of this.prices.entries()) {
      if (this.#rule === 'multiplier') {
        const growth = Math.exp(Math.max(-1, Math.min(1, shortfalls[constraint] / this.#widths[constraint])));
        this.prices[constraint] = Math.max(leastMultiplier * this.#firstPrice, price * growth);
      } else if (this.#rule === 'adaptive') {
        const growth = feasibility[constraint] < leastFeasibility ? adaptiveStep : 1 / adaptiveStep;
        // Below the temperature a penalty has no effect, and would only take longer to grow back.
        this.prices[constraint] = Math.max(temperature, price * growth);
      }
    }
  }
}
