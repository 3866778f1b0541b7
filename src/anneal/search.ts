import { ChangeCountLimit } from './change-count-limit.ts';
import { Penalty, type PenaltyRule } from './penalty.ts';
import { emptyPrices, type Prices, type Problem } from './problem.ts';

export interface Solution {
  state: Int32Array;
  cost: number;
}

/** A level that a variable might move to. */
export interface Option {
  level: number;
  costChange: number;
  /** After the move. It is infinite if another variable would have to go home, which only `change` allows for. */
  violation: number;
  /** The change in cost and penalty together. */
  change: number;
}

export const nearbyRows = [-1, 1];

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
  readonly penalty: Penalty;
  readonly changeLimit: ChangeCountLimit;
  best: Solution | null = null;
  /** How many moves have been weighed. */
  moves = 0;
  /** Reused, because a run weighs millions. */
  readonly options: Option[] = [];
  #challenger: Solution | null = null;
  readonly #prices: Prices;
  #knowledge: 'moved' | 'settled' | 'verified' = 'moved';

  constructor(problem: Problem, penaltyRule: PenaltyRule) {
    this.problem = problem;
    const hasRoom = problem.home.filter((level) => level < 0).length < problem.mostAway;
    this.movable = problem.shapes.flatMap(({ rows, columns }, variable) =>
      rows * columns > 1 && (hasRoom || problem.home[variable] < 0) ? [variable] : [],
    );
    this.#prices = emptyPrices(problem);
    this.changeLimit = new ChangeCountLimit(problem);
    this.verify();
    this.penalty = new Penalty(penaltyRule, problem.widths, this.cost);
  }

  /** What the constraints are missed by, each at its price. It is 0 in a feasible state. */
  get violation(): number {
    const { prices } = this.penalty;
    return this.problem.shortfalls.reduce((total, own, constraint) => total + prices[constraint] * Math.max(0, own), 0);
  }

  get penalisedCost(): number {
    return this.cost + this.#presentPenalty();
  }

  /**
   * Every level of a variable's own row, its present one included, and of the rows at the given offsets.
   * Returns how many there are; they lead `options` until the next call.
   */
  listOptions(variable: number, rowOffsets: readonly number[]): number {
    const { columns } = this.problem.shapes[variable];
    if (this.changeLimit.watches(variable)) this.#priceReturn(variable);
    const penalty = this.#presentPenalty();
    let count = 0;
    for (const row of this.#rowsAround(variable, rowOffsets)) {
      this.problem.price(variable, row, this.#prices);
      for (let column = 0; column < columns; column++) this.#fill(count++, row * columns + column, column, penalty);
    }
    this.moves += count - 1;
    this.#chargeForRoom(variable, count);
    return count;
  }

  /** One level's option, which holds until the next call. */
  option(variable: number, level: number): Option {
    if (this.changeLimit.watches(variable)) this.#priceReturn(variable);
    this.moves++;
    if (!this.changeLimit.bars(variable)) return this.#priceOne(variable, level);

    // Two moves' penalties don't add up, so the swap is priced with the other variable really at home.
    const { problem } = this;
    const other = this.changeLimit.cheapestReturn().variable;
    if (other < 0) return Object.assign(this.#priceOne(variable, level), { change: Infinity, violation: Infinity });
    const [away, { change }] = [problem.state[other], this.#priceReturn(other)];
    problem.move(other, problem.home[other]);
    const option = this.#priceOne(variable, level);
    problem.move(other, away);
    return Object.assign(option, { change: option.change + change, violation: Infinity });
  }

  take(variable: number, option: Option): void {
    const room = this.changeLimit.bars(variable) ? this.changeLimit.cheapestReturn().change : 0;
    this.#move(variable, { ...option, change: option.change - room });
    this.squeeze(this.changeLimit.allowed, variable);
  }

  /** Sends variables home, the cheapest first, until no more than `allowed` are away. */
  squeeze(allowed: number, except?: number): void {
    const { changeLimit } = this;
    changeLimit.allowed = allowed;
    while (changeLimit.away > allowed) {
      const { variable } = changeLimit.cheapestReturn(except);
      if (variable < 0) return;
      // What it gains may have grown since its neighbours went home.
      const option = this.#priceReturn(variable);
      if (changeLimit.cheapestReturn(except).variable === variable) this.#move(variable, option);
    }
  }

  load(state: Int32Array): void {
    for (const variable of this.movable) this.#move(variable, { level: state[variable], costChange: 0, change: 0 });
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

  /** Call when the best state no longer counts, as after the constraints have changed. */
  forgetBest(): void {
    this.best = this.#challenger = null;
    this.#knowledge = 'moved';
  }

  /** Makes the cost and the shortfalls exact. */
  verify(): void {
    if (this.#knowledge === 'verified') return;
    this.#knowledge = 'verified';
    this.cost = this.problem.settle(true);
    if (this.#leads()) this.best = { state: this.problem.state.slice(), cost: this.cost };
  }

  #move(variable: number, { level, costChange, change }: Omit<Option, 'violation'>): void {
    if (level === this.problem.state[variable]) return;
    this.problem.move(variable, level);
    this.changeLimit.follow(variable, level, change);
    this.cost += costChange;
    this.#knowledge = 'moved';
  }

  /** Its own row comes first. With layers, the offsets count along both axes, and the layer of home is always near. */
  #rowsAround(variable: number, offsets: readonly number[]): number[] {
    const { shapes, state, home } = this.problem;
    const { rows, columns, rowsPerLayer = rows } = shapes[variable];
    const own = Math.floor(state[variable] / columns);
    if (offsets.length === 0) return [own];
    const [layer, place] = [Math.floor(own / rowsPerLayer), own % rowsPerLayer];
    const homeLayer = home[variable] < 0 ? layer : Math.floor(home[variable] / columns / rowsPerLayer);
    const within = offsets.filter((offset) => place + offset >= 0 && place + offset < rowsPerLayer);
    const across = [...offsets, homeLayer - layer].map((offset) => own + offset * rowsPerLayer);
    return [
      ...new Set([own, ...within.map((offset) => own + offset), ...across.filter((row) => row >= 0 && row < rows)]),
    ];
  }

  #priceOne(variable: number, level: number): Option {
    const { columns } = this.problem.shapes[variable];
    this.problem.price(variable, Math.floor(level / columns), this.#prices);
    this.#fill(0, level, level % columns, this.#presentPenalty());
    return this.options[0];
  }

  #priceReturn(variable: number): Option {
    const option = this.#priceOne(variable, this.problem.home[variable]);
    this.changeLimit.note(variable, option.change);
    return option;
  }

  #chargeForRoom(variable: number, count: number): void {
    if (!this.changeLimit.bars(variable)) return;
    const { change } = this.changeLimit.cheapestReturn();
    for (const option of this.options.slice(0, count)) {
      if (option.level === this.problem.state[variable]) continue;
      option.change += change;
      option.violation = Infinity;
    }
  }

  #leads(): boolean {
    const isFeasible =
      this.changeLimit.away <= this.changeLimit.most && this.problem.shortfalls.every((shortfall) => shortfall <= 0);
    return isFeasible && (this.best === null || isBetter(this.cost, this.best.cost));
  }

  #presentPenalty(): number {
    return this.problem.shortfalls.reduce((total, own, constraint) => total + this.penalty.of(constraint, own), 0);
  }

  #fill(index: number, level: number, column: number, presentPenalty: number): void {
    const { costChange, shortfalls } = this.#prices;
    let [violation, penalty] = [0, 0];
    for (let constraint = 0; constraint < shortfalls.length; constraint++) {
      violation += this.penalty.prices[constraint] * Math.max(0, shortfalls[constraint][column]);
      penalty += this.penalty.of(constraint, shortfalls[constraint][column]);
    }
    this.options[index] ??= { level: 0, costChange: 0, violation: 0, change: 0 };
    const option = this.options[index];
    option.level = level;
    option.costChange = costChange[column];
    option.violation = violation;
    option.change = option.costChange + (penalty - presentPenalty);
  }
}
