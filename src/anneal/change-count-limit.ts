import type { Problem } from './problem.ts';

/**
 * Keeps count of the variables that are away from home. Once as many are away as is allowed, another can leave
 * only by sending back the one that gains least. A walk starts with no limit and is squeezed as it cools, so that
 * variables which gain only together have a chance to show it.
 */
export class ChangeCountLimit {
  readonly most: number;
  allowed: number;
  /** Each variable that is away and has a home, with the last known change in penalised cost if it went back. */
  readonly #returns = new Map<number, number>();
  readonly #home: Int32Array;
  readonly #homeless: number;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    const { home, mostAway, state } = problem;
    this.#problem = problem;
    this.most = this.allowed = mostAway;
    this.#home = home;
    this.#homeless = home.filter((level) => level < 0).length;
    for (const [variable, level] of state.entries()) this.follow(variable, level, 0);
  }

  get away(): number {
    return this.#problem.awayCount ?? this.#homeless + this.#returns.size;
  }

  /** Whether a variable can move only by sending another home. */
  bars(variable: number): boolean {
    return this.away >= this.allowed && this.#home[variable] >= 0 && !this.#returns.has(variable);
  }

  /** Whether a variable might have to be sent home. */
  watches(variable: number): boolean {
    return this.most < this.#home.length && this.#returns.has(variable);
  }

  /** Call after a move, with the change that it made. */
  follow(variable: number, level: number, change: number): void {
    if (level === this.#home[variable]) this.#returns.delete(variable);
    else if (this.#home[variable] >= 0) this.note(variable, (this.#returns.get(variable) ?? 0) - change);
  }

  note(variable: number, returnChange: number): void {
    this.#returns.set(variable, returnChange);
  }

  /** The variable, other than `except`, that is cheapest to send home. With none, its change is infinite. */
  cheapestReturn(except = -1): { variable: number; change: number } {
    let [variable, change] = [-1, Infinity];
    for (const [other, own] of this.#returns) if (other !== except && own < change) [variable, change] = [other, own];
    return { variable, change };
  }
}
