import { emptyPrices } from '../anneal/problem.ts';
import { cellsById, differ, type Study, type Tuning } from '../network/plan.ts';
import type { Cell } from '../network/schema.ts';
import { buildModel } from '../radio/model.ts';
import { PilotProblem } from './pilot-problem.ts';
import type { Weights } from './settings.ts';

/** Where a walk is: at its start, or after a change to one more cell. */
export interface Stage {
  cost: number;
  coverage: number;
  /** A point that both ends cover is uncovered, or coverage is under that of both. */
  hasHole: boolean;
}

export interface Path {
  cellIds: number[];
  /** One more than there are cells. */
  stages: Stage[];
}

/** The interference is solved afresh about this many times. Between those, costs are estimates. */
const mostRounds = 100;
/** The most changes that are weighed as one. */
const largestUnit = 12;

/**
 * Goes from the baseline's powers and tilts to the network's, always by the cheapest change that opens
 * no hole. With pilots alone there always is one. `report` gets the share done.
 */
export function greedyPath(study: Study, weights: Weights, report: (fraction: number) => void): Path {
  const walk = new Walk(study, weights);
  const { cellIds } = walk.path;
  const total = walk.pending.size;
  while (walk.pending.size > 0) {
    const from = cellIds.length;
    for (const unit of walk.rankedUnits()) {
      if (cellIds.length - from >= total / mostRounds) break;
      for (const cell of unit) if (walk.tryStep(cell, false) && total <= mostRounds) walk.settle();
    }
    if (cellIds.length === from) walk.tryStep(walk.leastHarmful(), true);
    walk.settle();
    report(cellIds.length / total);
  }
  return walk.path;
}

class Walk {
  readonly path: Path = { cellIds: [], stages: [] };
  /** The cells still to change, each with its new level. */
  readonly pending = new Map<number, number>();
  readonly #problem: PilotProblem;
  readonly #leastParts: number;
  /** Per point: its final best server if both ends cover it, and otherwise −1. */
  readonly #keeper: Int32Array;
  #cost: number;

  constructor({ network, baseline }: Study, weights: Weights) {
    const [olds, news] = [cellsById(baseline), cellsById(network)];
    const sites = network.sites.map((site) => ({
      ...site,
      cells: site.cells.map((cell) => spanning(cell, olds.get(cell.id) ?? cell)),
    }));
    const tilt = sites.some((site) => site.cells.some((cell) => cell.tiltMinDeg < cell.tiltMaxDeg));
    // Steps wider than any bounds leave each cell just its minimum and its present value.
    const radio = { ...network.radio, cpichStepDb: 1000, tiltStepDeg: 1000 };
    const model = buildModel({ ...network, radio, sites }, { tilting: tilt });
    const problem = new PilotProblem(model, { weights, coverageTarget: 1, changeCost: 0, tilt });
    const { ledger, ranking } = problem.standing;
    const levelsOf = (cells: Map<number, Cell>): number[] =>
      model.cells.map((cell, index) => {
        const { cpichDbm, tiltDeg } = cells.get(cell.id) ?? cell;
        return Number(tiltDeg > cell.tiltMinDeg) * problem.shapes[index].columns + Number(cpichDbm > cell.cpichMinDbm);
      });
    const [from, to] = [levelsOf(olds), levelsOf(news)];

    for (const [cell, level] of to.entries()) problem.move(cell, level);
    problem.settleCoverage();
    const finalParts = ledger.totalCoveredParts;
    const finalServer = Int32Array.from(ledger.coveredParts, (parts, point) =>
      parts > 0 ? ranking.cell[point * ranking.width] : -1,
    );
    for (const [cell, level] of from.entries()) {
      problem.move(cell, level);
      if (level !== to[cell]) this.pending.set(cell, to[cell]);
    }
    this.#problem = problem;
    this.#cost = problem.settle(true);
    this.#leastParts = Math.min(finalParts, ledger.totalCoveredParts);
    this.#keeper = finalServer.map((cell, point) => (ledger.coveredParts[point] > 0 ? cell : -1));
    this.#noteStage();
  }

  /** Each pending change, behind the changes that make it safe; the best mean gain first. */
  rankedUnits(): number[][] {
    const { violation } = this.#problem;
    const coverers = [...this.pending.keys()]
      .map((cell) => ({ cell, ...this.#price(cell) }))
      .filter((priced) => priced.violation < violation)
      .sort((a, b) => a.violation - b.violation)
      .map(({ cell }) => cell);
    const units = [...this.pending.keys()].map((cell) => this.#unitFor(cell, coverers));
    return units.sort((a, b) => a.meanChange - b.meanChange).map(({ cells }) => cells);
  }

  leastHarmful(): number {
    const harms = [...this.pending.keys()].map((cell) => ({ cell, harm: this.#price(cell).violation }));
    return harms.reduce((least, each) => (each.harm < least.harm ? each : least)).cell;
  }

  /** Makes a change if it is safe or forced, and says whether it did. */
  tryStep(cell: number, forced: boolean): boolean {
    const level = this.pending.get(cell);
    if (level === undefined) return false;
    const problem = this.#problem;
    const { ledger, model } = problem.standing;
    const [old, holes, leastParts] = [
      problem.state[cell],
      this.#holeCount(),
      Math.min(this.#leastParts, ledger.totalCoveredParts),
    ];
    const isSafe = (): boolean => this.#holeCount() <= holes && ledger.totalCoveredParts >= leastParts;
    const { costChange } = this.#price(cell);

    problem.move(cell, level);
    // The estimate turns most unsafe steps down without the price of an exact check.
    const isChecked = forced || isSafe();
    if (isChecked) problem.settleCoverage();
    if (!forced && !isSafe()) {
      problem.move(cell, old);
      if (isChecked) problem.settleCoverage();
      return false;
    }
    this.pending.delete(cell);
    this.#cost += costChange;
    this.path.cellIds.push(model.cells[cell].id);
    this.#noteStage();
    return true;
  }

  settle(): void {
    this.#cost = this.#problem.settle(true);
    this.path.stages.pop();
    this.#noteStage();
  }

  #noteStage(): void {
    const { ledger, model } = this.#problem.standing;
    const hasHole = this.#holeCount() > 0 || ledger.totalCoveredParts < this.#leastParts;
    this.path.stages.push({ cost: this.#cost, coverage: ledger.totalCoveredParts / model.totalParts, hasHole });
  }

  #price(cell: number): { costChange: number; violation: number } {
    const { shapes } = this.#problem;
    const [level, { columns }] = [this.pending.get(cell) ?? 0, shapes[cell]];
    const prices = emptyPrices([shapes[cell]]);
    this.#problem.price(cell, Math.floor(level / columns), prices);
    return { costChange: prices.costChange[level % columns], violation: prices.violation[level % columns] };
  }

  /**
   * Tries a change together with those that fill the holes it opens, and with as many `coverers` as it
   * takes to make good the coverage that it gives up. They are priced together, since one often undoes another's harm.
   */
  #unitFor(cell: number, coverers: number[]): { cells: number[]; meanChange: number } {
    const problem = this.#problem;
    const { ledger, contenders } = problem.standing;
    const { start, row: points } = contenders.byCell;
    const leastParts = Math.min(this.#leastParts, ledger.totalCoveredParts);
    const olds = new Map<number, number>();
    let change = 0;
    const include = (member: number): void => {
      const level = this.pending.get(member);
      if (level === undefined || olds.has(member)) return;
      olds.set(member, problem.state[member]);
      change += this.#price(member).costChange;
      problem.move(member, level);
    };

    include(cell);
    // This also visits the members that it adds: a change of tilt can fill one hole and open another.
    for (const member of olds.keys()) {
      for (let slot = start[member]; slot < start[member + 1] && olds.size < largestUnit; slot++) {
        if (ledger.coveredParts[points[slot]] === 0) include(this.#keeper[points[slot]]);
      }
    }
    for (const coverer of coverers)
      if (ledger.totalCoveredParts < leastParts && olds.size < largestUnit) include(coverer);
    for (const [member, level] of olds) problem.move(member, level);
    return { cells: [...olds.keys()].reverse(), meanChange: change / olds.size };
  }

  #holeCount(): number {
    const { coveredParts } = this.#problem.standing.ledger;
    let count = 0;
    for (let point = 0; point < coveredParts.length; point++)
      if (coveredParts[point] === 0 && this.#keeper[point] >= 0) count++;
    return count;
  }
}

/** The cell with its old and new values as its bounds, and set to the upper ones. */
function spanning(cell: Cell, old: Tuning): Cell {
  const [cpichMinDbm, cpichMaxDbm] = [cell.cpichDbm, old.cpichDbm].sort((a, b) => a - b);
  const [tiltMinDeg, tiltMaxDeg] = [cell.tiltDeg, old.tiltDeg].sort((a, b) => a - b);
  return {
    ...cell,
    cpichMinDbm,
    cpichMaxDbm,
    cpichDbm: cpichMaxDbm,
    tiltMinDeg,
    tiltMaxDeg,
    tiltDeg: tiltMaxDeg,
    locked: !differ(cell, old),
  };
}
