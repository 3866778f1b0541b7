import { emptyPrices } from '../anneal/problem.ts';
import { cellsById, differ, type Study, type Tuning } from '../network/plan.ts';
import type { Cell } from '../network/schema.ts';
import { buildModel } from '../radio/model.ts';
import { PilotProblem } from './pilot-problem.ts';
import type { Weights } from './settings.ts';

/** The state after one more change. */
export interface RolloutStep {
  cellId: number;
  /** The fall in the cost since the start, as a share of it. */
  gain: number;
  coverage: number;
  /** Set only where no remaining change could be made safely, which takes a change of tilt. */
  opensHole: boolean;
}

/** The interference is solved afresh about this many times. Between those, gains are estimates. */
const mostRounds = 100;

/**
 * Orders the changes of power and tilt from the baseline, greedily by gain. No step may uncover a point
 * that both ends cover, nor take coverage under that of both ends. `report` gets the share done.
 */
export function planRollout(study: Study, weights: Weights, report: (fraction: number) => void): RolloutStep[] {
  const walk = new RolloutWalk(study, weights);
  const total = walk.pending.size;
  while (walk.pending.size > 0) {
    const units = walk.rankedUnits();
    const from = walk.steps.length;
    for (const unit of units) {
      if (walk.steps.length - from >= total / mostRounds) break;
      for (const cell of unit) walk.tryStep(cell, false);
    }
    if (walk.steps.length === from) walk.tryStep(walk.leastHarmful(), true);
    walk.settle();
    report(walk.steps.length / total);
  }
  return walk.steps;
}

class RolloutWalk {
  readonly steps: RolloutStep[] = [];
  /** The cells still to change, each with its new level. */
  readonly pending = new Map<number, number>();
  readonly #problem: PilotProblem;
  readonly #startCost: number;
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
    this.#startCost = this.#cost = problem.settle(true);
    this.#leastParts = Math.min(finalParts, ledger.totalCoveredParts);
    this.#keeper = finalServer.map((cell, point) => (ledger.coveredParts[point] > 0 ? cell : -1));
  }

  /** Each pending change, behind the changes that would fill the holes it opens; the best mean gain first. */
  rankedUnits(): number[][] {
    const changes = new Map([...this.pending.keys()].map((cell) => [cell, this.#price(cell).costChange]));
    const units = [...changes.keys()].map((cell) => {
      const unit = [...this.#fillersFor(cell), cell];
      return { unit, change: unit.reduce((sum, member) => sum + (changes.get(member) ?? 0), 0) / unit.length };
    });
    return units.sort((a, b) => a.change - b.change).map(({ unit }) => unit);
  }

  leastHarmful(): number {
    const harms = [...this.pending.keys()].map((cell) => ({ cell, harm: this.#price(cell).violation }));
    return harms.reduce((least, each) => (each.harm < least.harm ? each : least)).cell;
  }

  tryStep(cell: number, forced: boolean): void {
    const level = this.pending.get(cell);
    if (level === undefined) return;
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
      return;
    }
    this.pending.delete(cell);
    this.#cost += costChange;
    const coverage = ledger.totalCoveredParts / model.totalParts;
    this.steps.push({
      cellId: model.cells[cell].id,
      gain: 1 - this.#cost / this.#startCost,
      coverage,
      opensHole: !isSafe(),
    });
  }

  settle(): void {
    this.#cost = this.#problem.settle(true);
    this.steps[this.steps.length - 1].gain = 1 - this.#cost / this.#startCost;
  }

  #price(cell: number): { costChange: number; violation: number } {
    const { shapes } = this.#problem;
    const [level, { columns }] = [this.pending.get(cell) ?? 0, shapes[cell]];
    const prices = emptyPrices([shapes[cell]]);
    this.#problem.price(cell, Math.floor(level / columns), prices);
    return { costChange: prices.costChange[level % columns], violation: prices.violation[level % columns] };
  }

  #fillersFor(cell: number): Set<number> {
    const problem = this.#problem;
    const { ledger, contenders } = problem.standing;
    const { start, row: points } = contenders.byCell;
    const old = problem.state[cell];
    const fillers = new Set<number>();
    problem.move(cell, this.pending.get(cell) ?? old);
    for (let slot = start[cell]; slot < start[cell + 1]; slot++) {
      const keeper = this.#keeper[points[slot]];
      if (ledger.coveredParts[points[slot]] === 0 && keeper !== cell && this.pending.has(keeper)) fillers.add(keeper);
    }
    problem.move(cell, old);
    return fillers;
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
