import type { Prices, Problem, Shape } from '../anneal/problem.ts';
import type { Model } from '../radio/model.ts';
import { Choices, type Goal } from './choices.ts';
import { type Contenders, findContenders } from './contenders.ts';

/**
 * Least pilot power at fixed tilts. No load enters the cost, so this is a covering problem, and all
 * that a point needs to know is how many cells cover it. That makes a move several times cheaper.
 */
export class CoverProblem implements Problem {
  readonly choices: Choices;
  readonly shapes: Shape[];
  readonly state: Int32Array;
  readonly #model: Model;
  readonly #costPerMw: number;
  readonly #links: Contenders['byCell'];
  /** Per link, the lowest level at which the cell covers the point. */
  readonly #coveringLevel: Uint16Array;
  /** Per point. */
  readonly #coverers: Int32Array;
  readonly #partsFromLevel: Float64Array;
  #coveredParts = 0;

  constructor(model: Model, goal: Goal) {
    this.choices = new Choices(model, goal);
    this.shapes = this.choices.shapes;
    this.state = this.choices.start.slice();
    this.#model = model;
    this.#costPerMw = goal.weights.totalPilotW / 1000;
    this.#links = findContenders(model, this.choices.ladders, 'serving').byCell;
    this.#coveringLevel = new Uint16Array(this.#links.row.length);
    this.#coverers = new Int32Array(model.users.length);
    this.#partsFromLevel = new Float64Array(this.shapes.reduce((most, shape) => Math.max(most, shape.columns), 0) + 1);
    this.#recount();
  }

  get violation(): number {
    return this.choices.violationAt(this.#coveredParts);
  }

  price(cell: number, _row: number, { costChange, violation }: Prices): void {
    const { choices } = this;
    const { start, row: points } = this.#links;
    const { levelsMw } = choices.ladders[cell];
    const { parts } = this.#model;
    const present = this.state[cell];
    const partsFromLevel = this.#partsFromLevel.fill(0);
    let coveredParts = this.#coveredParts;

    for (let slot = start[cell], end = start[cell + 1]; slot < end; slot++) {
      const covers = this.#coveringLevel[slot] <= present ? 1 : 0;
      // Only a point that no other cell covers depends on this one.
      if (this.#coverers[points[slot]] > covers) continue;
      partsFromLevel[this.#coveringLevel[slot]] += parts[points[slot]];
      coveredParts -= covers * parts[points[slot]];
    }

    const presentCost = this.#cellCost(cell, present);
    for (let level = 0; level < levelsMw.length; level++) {
      coveredParts += partsFromLevel[level];
      costChange[level] = this.#cellCost(cell, level) - presentCost;
      violation[level] = choices.violationAt(coveredParts);
    }
  }

  move(cell: number, level: number): void {
    const { start, row: points } = this.#links;
    const present = this.state[cell];
    for (let slot = start[cell], end = start[cell + 1]; slot < end; slot++) {
      const change = Number(this.#coveringLevel[slot] <= level) - Number(this.#coveringLevel[slot] <= present);
      if (change !== 0) this.#count(points[slot], change);
    }
    this.state[cell] = level;
  }

  settle(exact: boolean): number {
    if (exact) {
      const strongestMw = new Float64Array(this.#coverers.length);
      this.#eachLink((cell, slot, point) => {
        const rscpMw = this.choices.ladders[cell].levelsMw[this.state[cell]] * this.#links.gain[slot];
        strongestMw[point] = Math.max(strongestMw[point], rscpMw);
      });
      for (let point = 0; point < strongestMw.length; point++) this.#model.coverage.resolve(point, strongestMw[point]);
      this.#recount();
    }
    return this.state.reduce((total, level, cell) => total + this.#cellCost(cell, level), 0);
  }

  #cellCost(cell: number, level: number): number {
    return this.#costPerMw * this.choices.ladders[cell].levelsMw[level] + this.choices.changeCost(cell, level);
  }

  #recount(): void {
    const { coverage } = this.#model;
    this.#coverers.fill(0);
    this.#coveredParts = 0;
    this.#eachLink((cell, slot, point) => {
      this.#coveringLevel[slot] = this.choices.ladders[cell].firstReaching(
        coverage.neededMw(coverage.ioMw[point]) / this.#links.gain[slot],
      );
      if (this.#coveringLevel[slot] <= this.state[cell]) this.#count(point, 1);
    });
  }

  #count(point: number, change: number): void {
    const before = this.#coverers[point];
    this.#coverers[point] += change;
    if (before === 0 || before + change === 0) this.#coveredParts += change * this.#model.parts[point];
  }

  #eachLink(visit: (cell: number, slot: number, point: number) => void): void {
    const { start, row } = this.#links;
    for (let cell = 0; cell < this.state.length; cell++) {
      for (let slot = start[cell]; slot < start[cell + 1]; slot++) visit(cell, slot, row[slot]);
    }
  }
}
