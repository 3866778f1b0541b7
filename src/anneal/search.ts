import { emptyPrices, type Prices, type Problem } from './problem.ts';

export interface Solution {
  state: Int32Array;
  cost: number;
}

/** A level that a variable might move to. */
export interface Option {
  level: number;
  costChange: number;
  violation: number;
  /** The change in cost and penalty together. */
  change: number;
}

/** Costs come from iterations, so a gain smaller than this share of one is noise. */
const resolution = 1e-6;

/** Exact costs are slow, so a smaller lead than this share waits until the end for its check. */
const clearLead = 0.005;

export function isBetter(cost: number, than: number): boolean {
  return cost < than - resolution * Math.abs(than);
}

/** A walk through a problem's states, which remembers the best feasible one by its exact cost. */
export class Search {
  readonly problem: Problem;
  /** The variables that have a choice. */
  readonly movable: number[];
  /** An estimate, except after `verify`. */
  cost = 0;
  /** The price of a unit of violation. */
  penalty: number;
  best: Solution | null = null;
  /** How many moves have been weighed. */
  moves = 0;
  /** Reused, because a run weighs millions. */
  readonly options: Option[] = [];
  #challenger: Solution | null = null;
  readonly #prices: Prices;
  #knowledge: 'moved' | 'settled' | 'verified' = 'moved';

  constructor(problem: Problem) {
    this.problem = problem;
    this.movable = problem.shapes.flatMap(({ rows, columns }, variable) => (rows * columns > 1 ? [variable] : []));
    this.#prices = emptyPrices(problem.shapes);
    this.verify();
    this.penalty = Math.abs(this.cost) || 1;
  }

  get penalisedCost(): number {
    return this.cost + this.penalty * this.problem.violation;
  }

  /**
   * Every level of a variable's own row, its present one included, and of the rows at the given offsets.
   * Returns how many there are; they lead `options` until the next call.
   */
  listOptions(variable: number, rowOffsets: readonly number[]): number {
    const { rows, columns } = this.problem.shapes[variable];
    const ownRow = Math.floor(this.problem.state[variable] / columns);
    let count = 0;
    for (let index = -1; index < rowOffsets.length; index++) {
      const row = index < 0 ? ownRow : ownRow + rowOffsets[index];
      if (row < 0 || row >= rows) continue;
      this.problem.price(variable, row, this.#prices);
      const { violation } = this.problem;
      for (let column = 0; column < columns; column++) this.#fill(count++, row * columns + column, column, violation);
    }
    this.moves += count - 1;
    return count;
  }

  /** One level's option, which holds until the next call. */
  option(variable: number, level: number): Option {
    const { columns } = this.problem.shapes[variable];
    this.problem.price(variable, Math.floor(level / columns), this.#prices);
    this.moves++;
    this.#fill(0, level, level % columns, this.problem.violation);
    return this.options[0];
  }

  take(variable: number, { level, costChange }: Pick<Option, 'level' | 'costChange'>): void {
    if (level === this.problem.state[variable]) return;
    this.problem.move(variable, level);
    this.cost += costChange;
    this.#knowledge = 'moved';
  }

  load(state: Int32Array): void {
    for (const variable of this.movable) this.take(variable, { level: state[variable], costChange: 0 });
    this.verify();
  }

  /** Cures the estimates' drift, and looks closer if this might be the best state yet. */
  settle(): void {
    if (this.#knowledge !== 'moved') return;
    this.#knowledge = 'settled';
    this.cost = this.problem.settle(false);
    if (!this.#leads()) return;
    if (this.best === null || this.cost < this.best.cost - clearLead * Math.abs(this.best.cost)) this.verify();
    else if (this.cost < (this.#challenger?.cost ?? Infinity))
      this.#challenger = { state: this.problem.state.slice(), cost: this.cost };
  }

  /** Goes to the best state seen, once any that only seemed to beat it has had its exact cost found. */
  returnToBest(): void {
    if (this.#challenger !== null && isBetter(this.#challenger.cost, this.best?.cost ?? Infinity))
      this.load(this.#challenger.state);
    this.#challenger = null;
    if (this.best !== null) this.load(this.best.state);
  }

  /** Makes the cost and the violation exact. */
  verify(): void {
    if (this.#knowledge === 'verified') return;
    this.#knowledge = 'verified';
    this.cost = this.problem.settle(true);
    if (this.#leads()) this.best = { state: this.problem.state.slice(), cost: this.cost };
  }

  #leads(): boolean {
    return this.problem.violation === 0 && (this.best === null || isBetter(this.cost, this.best.cost));
  }

  #fill(index: number, level: number, column: number, presentViolation: number): void {
    this.options[index] ??= { level: 0, costChange: 0, violation: 0, change: 0 };
    const option = this.options[index];
    option.level = level;
    option.costChange = this.#prices.costChange[column];
    option.violation = this.#prices.violation[column];
    option.change = option.costChange + this.penalty * (option.violation - presentViolation);
  }
}
