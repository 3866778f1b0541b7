import type { Problem, Proposal } from './problem.ts';

export interface Solution {
  state: Int32Array;
  cost: number;
}

/** Costs come from iterations, so a gain smaller than this share of one is noise. */
const resolution = 1e-6;

export function isBetter(cost: number, than: number): boolean {
  return cost < than - resolution * Math.abs(than);
}

/** A walk through a problem's states, which remembers the best feasible one by its exact cost. */
export class Search {
  readonly problem: Problem;
  /** The variables that have a choice. */
  readonly movable: number[];
  /** Exact after `settle`, an estimate after moves. */
  cost = 0;
  /** The price of a unit of violation. */
  penalty: number;
  best: Solution | null = null;
  /** How many moves have been priced. */
  moves = 0;
  #proposal: Proposal = { costChange: 0, violation: 0 };
  #settled = false;

  constructor(problem: Problem) {
    this.problem = problem;
    this.movable = problem.levelCounts.flatMap((count, variable) => (count > 1 ? [variable] : []));
    this.settle();
    this.penalty = Math.abs(this.cost) || 1;
  }

  get penalisedCost(): number {
    return this.cost + this.penalty * this.problem.violation;
  }

  propose(variable: number, level: number): Proposal {
    this.moves++;
    this.#proposal = this.problem.propose(variable, level);
    return this.#proposal;
  }

  penalisedChange({ costChange, violation }: Proposal): number {
    return costChange + this.penalty * (violation - this.problem.violation);
  }

  accept(): void {
    this.cost += this.#proposal.costChange;
    this.problem.accept();
    this.#settled = false;
  }

  load(state: Int32Array): void {
    this.problem.load(state);
    this.#settled = false;
    this.settle();
  }

  settle(): void {
    if (this.#settled) return;
    this.#settled = true;
    this.cost = this.problem.settle();
    if (this.problem.violation === 0 && (this.best === null || isBetter(this.cost, this.best.cost))) {
      this.best = { state: this.problem.state.slice(), cost: this.cost };
    }
  }
}
