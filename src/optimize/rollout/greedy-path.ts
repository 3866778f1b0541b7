import { emptyPrices, type Prices } from '../../anneal/problem.ts';
import type { CoverageTracker } from '../problem/moves/coverage-tracker.ts';
import type { PilotProblem } from '../problem/pilot-problem.ts';

/** Where a walk is: at its start, or after a change to one more cell. */
export interface Stage {
  cost: number;
  coverage: number;
  /** Coverage is under that of both ends or, without shadowing, a point that both cover is uncovered. */
  hasHole: boolean;
}

export interface Path {
  /** The cells' indices. Of those that tilt together, the first stands for all. */
  cells: number[];
  /** One more than there are cells. */
  stages: Stage[];
}

/** The changes still to come are ranked afresh about this many times. */
const mostRounds = 8;
/** Costs are estimates, until the steps since the interference was solved add up to this share of the cost. */
const mostDrift = { unshadowed: 0.01, shadowed: 0.025 };
/** Up to this many points times changes, it is quick enough to solve the interference after every step. */
const smallWalk = 1e6;
/** The most changes that are weighed as one. */
const largestUnit = 12;

/**
 * Takes a problem from one state to another, always by the cheapest change that opens no hole. With
 * pilots alone there always is one. `report` gets the share done.
 */
export function greedyPath(
  problem: PilotProblem,
  from: Int32Array,
  to: Int32Array,
  report: (fraction: number) => void,
): Path {
  const walk = new Walk(problem, from, to);
  const { cells } = walk.path;
  const total = walk.pending.size;
  while (walk.pending.size > 0) {
    const done = cells.length;
    for (const unit of walk.rankedUnits()) {
      if (cells.length - done >= total / mostRounds) break;
      for (const cell of unit) walk.tryStep(cell, false);
    }
    if (cells.length === done) walk.tryStep(walk.leastHarmful(), true);
    walk.settle();
    report(cells.length / total);
  }
  return walk.path;
}

class Walk {
  readonly path: Path = { cells: [], stages: [] };
  /** The cells still to change, as in a `Path`. */
  readonly pending = new Set<number>();
  readonly #from: Int32Array;
  readonly #to: Int32Array;
  readonly #problem: PilotProblem;
  readonly #coverage: CoverageTracker;
  readonly #prices: Prices;
  readonly #leastParts: number;
  /** Per point: its final best server if both ends cover it, and otherwise −1. Under shadowing no user is sure of a pilot, so it is empty. */
  readonly #finalServer: Int32Array;
  readonly #isShadowed: boolean;
  /** 0 for a small walk. */
  readonly #mostDrift: number;
  #cost: number;
  #drift = 0;

  constructor(problem: PilotProblem, from: Int32Array, to: Int32Array) {
    const coverage = problem.constraints[0].tracker;
    const { ranking, crowd } = coverage.pilots;
    const load = (state: Int32Array): void => {
      for (const [cell, level] of state.entries()) if (level !== problem.state[cell]) problem.move(cell, level);
    };

    this.#isShadowed = crowd.shadowed !== null;
    load(to);
    problem.settleCoverage(true);
    const finalParts = coverage.totalParts;
    const finalServer = Int32Array.from(this.#isShadowed ? [] : coverage.parts, (parts, point) =>
      parts > 0 ? ranking.cell[point * ranking.width] : -1,
    );
    load(from);
    for (const [cell, level] of to.entries())
      if (level !== from[cell]) this.pending.add(problem.levels.antennas[cell][0]);
    [this.#from, this.#to] = [from, to];
    const isSmall =
      crowd.users.length * problem.shapes.filter(({ rows, columns }) => rows * columns > 1).length <= smallWalk;
    this.#mostDrift = isSmall ? 0 : mostDrift[this.#isShadowed ? 'shadowed' : 'unshadowed'];
    this.#problem = problem;
    this.#coverage = coverage;
    this.#prices = emptyPrices(problem);
    this.#cost = problem.settle(true);
    this.#leastParts = Math.min(finalParts, coverage.totalParts);
    this.#finalServer = finalServer.map((cell, point) => (coverage.parts[point] > 0 ? cell : -1));
    this.#noteStage();
  }

  /** Each pending change, behind the changes that make it safe; the best mean gain first. */
  rankedUnits(): number[][] {
    const [shortfall] = this.#problem.shortfalls;
    const coverers = [...this.pending.keys()]
      .map((cell) => ({ cell, ...this.#price(cell) }))
      .filter((priced) => priced.shortfall < shortfall)
      .sort((a, b) => a.shortfall - b.shortfall)
      .map(({ cell }) => cell);
    const units = [...this.pending.keys()].map((cell) => this.#unitFor(cell, coverers));
    return units.sort((a, b) => a.meanChange - b.meanChange).map(({ cells }) => cells);
  }

  leastHarmful(): number {
    const harms = [...this.pending.keys()].map((cell) => ({ cell, harm: this.#price(cell).shortfall }));
    return harms.reduce((least, each) => (each.harm < least.harm ? each : least)).cell;
  }

  /** Makes a change if it is safe or forced, and says whether it did. */
  tryStep(cell: number, forced: boolean): boolean {
    if (!this.pending.has(cell)) return false;
    const problem = this.#problem;
    const coverage = this.#coverage;
    const [holes, leastParts] = [this.#holeCount(), Math.min(this.#leastParts, coverage.totalParts)];
    const isSafe = (): boolean => this.#holeCount() <= holes && coverage.totalParts >= leastParts;
    const { costChange } = this.#price(cell);

    this.#move(cell, this.#to);
    // The estimate turns most unsafe steps down without the price of an exact check.
    const isChecked = forced || isSafe();
    if (isChecked) problem.settleCoverage(true);
    if (!forced && !isSafe()) {
      this.#move(cell, this.#from);
      if (isChecked) problem.settleCoverage(true);
      return false;
    }
    this.pending.delete(cell);
    this.#cost += costChange;
    this.path.cells.push(cell);
    this.#noteStage();
    // A tilt's gains and losses can cancel while their errors don't.
    const least = problem.shapes[cell].rows > 1 ? this.#mostDrift / 3 : 0;
    this.#drift += Math.max(least, Math.abs(costChange) / this.#cost) || Number.EPSILON;
    if (this.#drift > this.#mostDrift) this.settle();
    return true;
  }

  settle(): void {
    if (this.#drift === 0 && this.pending.size > 0) return;
    this.#drift = 0;
    // Under shadowing a few changes move the interference so little that one round of solving catches up.
    this.#cost = this.#problem.settle(!this.#isShadowed || this.#mostDrift === 0 || this.pending.size === 0);
    this.path.stages.pop();
    this.#noteStage();
  }

  #noteStage(): void {
    const coverage = this.#coverage;
    const hasHole = this.#holeCount() > 0 || coverage.totalParts < this.#leastParts;
    this.path.stages.push({ cost: this.#cost, coverage: coverage.share, hasHole });
  }

  #price(cell: number): { costChange: number; shortfall: number } {
    const problem = this.#problem;
    const prices = this.#prices;
    const antenna = problem.levels.antennas[cell];
    const priced = { costChange: 0, shortfall: 0 };
    for (const own of antenna) {
      const [level, { columns }] = [this.#to[own], problem.shapes[own]];
      problem.price(own, Math.floor(level / columns), prices);
      priced.costChange += prices.costChange[level % columns];
      priced.shortfall = prices.shortfalls[0][level % columns];
      if (antenna.length > 1) problem.move(own, level);
    }
    if (antenna.length > 1) this.#move(cell, this.#from);
    return priced;
  }

  #move(cell: number, state: Int32Array): void {
    for (const own of this.#problem.levels.antennas[cell]) this.#problem.move(own, state[own]);
  }

  /**
   * Tries a change together with those that fill the holes it opens, and with as many `coverers` as it
   * takes to make good the coverage that it gives up. They are priced together, since one often undoes another's harm.
   */
  #unitFor(cell: number, coverers: number[]): { cells: number[]; meanChange: number } {
    const problem = this.#problem;
    const coverage = this.#coverage;
    const { start, row: points } = coverage.pilots.linkIndex.byCell;
    const leastParts = Math.min(this.#leastParts, coverage.totalParts);
    const { antennas } = problem.levels;
    const members = new Set<number>();
    let change = 0;
    const include = (member: number): void => {
      if (!this.pending.has(member) || members.has(member)) return;
      members.add(member);
      change += this.#price(member).costChange;
      this.#move(member, this.#to);
    };

    include(cell);
    // This also visits the members that it adds: a change of tilt can fill one hole and open another.
    for (const member of this.#isShadowed ? [] : members) {
      for (const own of antennas[member]) {
        for (let slot = start[own]; slot < start[own + 1] && members.size < largestUnit; slot++) {
          const server = this.#finalServer[points[slot]];
          if (coverage.parts[points[slot]] === 0 && server >= 0) include(antennas[server][0]);
        }
      }
    }
    for (const coverer of coverers)
      if (coverage.totalParts < leastParts && members.size < largestUnit) include(coverer);
    for (const member of members) this.#move(member, this.#from);
    return { cells: [...members].reverse(), meanChange: change / members.size };
  }

  #holeCount(): number {
    const { parts } = this.#coverage;
    let count = 0;
    for (let point = 0; point < this.#finalServer.length; point++)
      if (parts[point] === 0 && this.#finalServer[point] >= 0) count++;
    return count;
  }
}
