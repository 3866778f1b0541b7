import type { Prices, Problem, Shape } from '../anneal/problem.ts';
import type { Model } from '../radio/model.ts';
import { tie } from '../radio/units.ts';
import { Choices, type Goal } from './choices.ts';
import { findContenders } from './contenders.ts';
import { FrozenField } from './field.ts';
import { Ledger } from './ledger.ts';
import { Ranking } from './ranking.ts';
import { RowPricer, type Standing } from './row-pricer.ts';
import { Tilter } from './tilter.ts';

/**
 * Pilots, and tilts if the goal asks for them, as a problem for the annealer. A move visits only the
 * points that it can affect. Their servers follow exactly; the cost is estimated from a frozen field.
 */
export class PilotProblem implements Problem {
  readonly choices: Choices;
  readonly shapes: Shape[];
  readonly state: Int32Array;
  readonly standing: Standing;
  readonly #pricer: RowPricer;
  readonly #tilter: Tilter | null;
  #hasTilted = false;

  constructor(model: Model, goal: Goal) {
    this.choices = new Choices(model, goal);
    const { shapes, ladders, start } = this.choices;
    this.shapes = shapes;
    this.state = start.slice();

    const pilotsMw = Float64Array.from(ladders, ({ levelsMw }, cell) => levelsMw[start[cell] % levelsMw.length]);
    const contenders = findContenders(model, ladders, goal.tilt ? 'near' : 'active');
    const ranking = new Ranking(model, contenders.byPoint, pilotsMw);
    const field = new FrozenField(model, goal.weights);
    this.standing = { model, ladders, pilotsMw, contenders, ranking, field, ledger: new Ledger(model, ranking, field) };
    this.#pricer = new RowPricer(this.standing);
    this.#tilter = goal.tilt ? new Tilter(this.standing) : null;
    // A tilt outside its bounds starts at the nearest one inside.
    for (const [cell, { tiltDeg }] of this.choices.planOf(start).entries()) {
      if (tiltDeg !== model.cells[cell].tiltDeg) this.move(cell, start[cell]);
    }
  }

  get violation(): number {
    return this.choices.violationAt(this.standing.ledger.totalCoveredParts);
  }

  price(cell: number, row: number, { costChange, violation }: Prices): void {
    const { columns } = this.shapes[cell];
    const present = this.state[cell];
    const tiltDeg = this.choices.tiltsDeg[cell][row];
    const tilter = row === Math.floor(present / columns) ? null : this.#tilter;
    const pricer = this.#pricer;
    pricer.price(cell, tilter?.nearGains(cell, tiltDeg) ?? null);

    // Staying put costs nothing, so whatever it is priced at is rounding.
    const offset = tilter?.farCost(cell, tiltDeg) ?? -pricer.cost[present % columns];
    for (let column = 0; column < columns; column++) {
      const forChanging =
        this.choices.changeCost(cell, row * columns + column) - this.choices.changeCost(cell, present);
      costChange[column] = pricer.cost[column] + offset + forChanging;
      violation[column] = this.choices.violationAt(
        this.standing.ledger.totalCoveredParts + pricer.coveredParts[column],
      );
    }
  }

  move(cell: number, level: number): void {
    const { model, ladders, pilotsMw, contenders, ranking, ledger } = this.standing;
    const { start, row: points, gain } = contenders.byCell;
    const { columns } = this.shapes[cell];
    const tiltDeg = this.choices.tiltsDeg[cell][Math.floor(level / columns)];
    const tilts = tiltDeg !== model.gains.sources[cell].tiltDeg;
    const oldPilotMw = pilotsMw[cell];
    if (tilts) this.#tilter?.tilt(cell, tiltDeg);
    this.#hasTilted ||= tilts;
    this.state[cell] = level;
    pilotsMw[cell] = ladders[cell].levelsMw[level % columns];

    const reachMw = tilts ? Infinity : Math.max(oldPilotMw, pilotsMw[cell]) * tie * tie;
    for (let slot = start[cell], end = start[cell + 1]; slot < end; slot++) {
      const point = points[slot];
      // Unranked both before and after: nothing changes here.
      if (reachMw * gain[slot] < ranking.rscpMw[(point + 1) * ranking.width - 1]) continue;
      if (ranking.update(point, cell, gain[slot]) || tilts) ledger.reenter(point);
    }
  }

  /** Makes the coverage exact, and leaves the field frozen. */
  settleCoverage(): void {
    this.#renewCoverage(true);
    this.standing.ledger.enterAll();
  }

  settle(exact: boolean): number {
    const { ranking, field, ledger } = this.standing;
    this.#renewCoverage(exact);
    const cost = field.renew(ranking.serving(), exact);
    ledger.enterAll();
    this.#tilter?.renew();
    return cost + this.choices.totalChangeCost(this.state);
  }

  #renewCoverage(exact: boolean): void {
    const { model, ranking } = this.standing;
    if (this.#hasTilted) model.coverage.renew();
    this.#hasTilted = false;
    if (!exact) return;
    for (let point = 0; point < model.users.length; point++)
      model.coverage.resolve(point, ranking.rscpMw[point * ranking.width]);
  }
}
