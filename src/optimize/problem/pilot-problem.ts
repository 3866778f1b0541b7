import type { Prices, Problem, Shape } from '../../anneal/problem.ts';
import { type Model, sum } from '../../radio/model.ts';
import { Choices, type Freedom } from './choices.ts';
import { type GuardName, type Guards, guardNames } from './constraints.ts';
import { CapacityCost } from './costs/capacity-cost.ts';
import { CongestionCost } from './costs/congestion-cost.ts';
import { type Cost, dependsOnLoads } from './costs/cost.ts';
import { FrozenField } from './costs/frozen-interference.ts';
import { RowPricer } from './costs/level-costs.ts';
import { CoverageLedger } from './moves/coverage-tracker.ts';
import { bestServerOnly, Reception } from './moves/pilot-tracker.ts';

export interface Goal extends Freedom {
  cost: Cost;
  targets: Guards;
  /** The cost of each cell that ends up changed, as a share of the cost at the start. */
  changeShare: number;
  maxChanges: number | null;
}

/** The part of a goal that lets every pilot take every level, at no cost. */
export const noLimits: Omit<Goal, 'cost' | 'targets'> = {
  tilt: false,
  maxStepDb: null,
  held: new Set(),
  changeShare: 0,
  maxChanges: null,
};

interface Guard {
  name: GuardName;
  ledger: CoverageLedger;
  target: number;
}

/**
 * Pilots, and tilts if the goal asks for them, as a problem for the annealer. A move visits only the points
 * that it can affect. Their servers and coverage follow exactly; the loads are estimated from a frozen field.
 */
export class PilotProblem implements Problem {
  readonly choices: Choices;
  readonly shapes: Shape[];
  readonly state: Int32Array;
  readonly home: Int32Array;
  readonly mostAway: number;
  /** Per guard, coverage first. */
  readonly shortfalls: Float64Array;
  readonly widths: number[];
  readonly guards: Guard[];
  /** Of the traffic, and then of the area if it is guarded. */
  readonly receptions: Reception[];
  /** Null if the cost is of pilot power alone. */
  readonly field: FrozenField | null;
  readonly #changeShare: number;
  readonly #pilotsMw: Float64Array;
  readonly #pricer: RowPricer | null;
  readonly #costPerPilotMw: number;
  /** The guard that counts reachable users. Only capacity needs it, and that aim always has one. */
  readonly #reachGuard: number;
  /** Set when the problem is first settled, which must be before anything is priced. */
  #changeCost: number | undefined;
  #changeCount: number;

  constructor(model: Model, goal: Goal) {
    const { cost, targets, maxChanges } = goal;
    this.choices = new Choices(model, goal);
    const { shapes, ladders, start } = this.choices;
    this.shapes = shapes;
    this.state = start.slice();
    this.home = this.choices.unchanged;
    this.mostAway = maxChanges ?? Infinity;
    this.#changeShare = goal.changeShare;
    this.#pilotsMw = Float64Array.from(ladders, ({ levelsMw }, cell) => levelsMw[start[cell] % levelsMw.length]);
    this.#changeCount = start.reduce((count, level, cell) => count + this.choices.changes(cell, level), 0);

    const traffic = new Reception(model, dependsOnLoads(cost) ? model.radio : bestServerOnly, ladders, this.#pilotsMw);
    const area =
      targets.area === undefined ? null : new Reception(model.area.crowd, bestServerOnly, ladders, this.#pilotsMw);
    this.receptions = area === null ? [traffic] : [traffic, area];
    this.guards = guardNames.flatMap((name) => {
      const [target, reception] = [targets[name], (name === 'area' && area) || traffic];
      return target === undefined
        ? []
        : { name, target, ledger: new CoverageLedger(reception, name === 'rscp' ? 'rscp' : 'usable') };
    });
    this.#reachGuard = Math.max(
      0,
      this.guards.findIndex(({ name }) => name === 'rscp'),
    );
    const loadCost = cost === 'capacity' ? new CapacityCost(model) : new CongestionCost(model, cost);
    this.field = dependsOnLoads(cost) ? new FrozenField(model, traffic, loadCost) : null;
    this.#pricer = this.field && new RowPricer(this.field);
    this.#costPerPilotMw = cost === 'capacity' ? 0 : cost.totalPilotW / 1000;

    this.widths = this.guards.map(({ name }) => (name === 'area' ? 0.06 : 0.02) / Math.sqrt(shapes.length));
    this.shortfalls = new Float64Array(this.widths.length);

    // A tilt outside its bounds starts at the nearest one inside.
    for (const [cell, { tiltDeg }] of this.choices.planOf(start).entries()) {
      if (tiltDeg !== model.cells[cell].tiltDeg) this.move(cell, start[cell]);
    }
    this.#countShortfalls();
  }

  /** Raises each guard's target to this much over what the present plan has, where that is above 0. */
  tighten(lacking: Guards): void {
    for (const guard of this.guards) {
      const lack = lacking[guard.name] ?? 0;
      // What another crowd has to spare may be spent, but no target falls.
      guard.target = Math.max(guard.target, guard.ledger.share + lack);
    }
    this.#countShortfalls();
  }

  price(cell: number, row: number, { costChange, shortfalls }: Prices): void {
    const { choices, guards, field } = this;
    const { columns } = this.shapes[cell];
    const present = this.state[cell];
    const tiltDeg = row === Math.floor(present / columns) ? null : choices.tiltsDeg[cell][row];
    const gainsOf = ({ tilter }: Reception): Float64Array | null =>
      tiltDeg === null ? null : (tilter?.gainsAt(cell, tiltDeg) ?? null);

    for (const [index, { ledger }] of guards.entries())
      ledger.price(cell, gainsOf(ledger.reception), shortfalls[index]);
    if (field === null) {
      const { levelsMw } = choices.ladders[cell];
      for (let column = 0; column < columns; column++)
        costChange[column] = this.#costPerPilotMw * (levelsMw[column] - this.#pilotsMw[cell]);
    } else {
      this.#pricer?.price(cell, present % columns, gainsOf(field.reception), costChange);
      const reach = this.#reachGuard;
      const weakCost = tiltDeg === null ? 0 : field.weakCost(cell, tiltDeg);
      for (let column = 0; column < columns; column++)
        costChange[column] += weakCost + field.perShareLost * (guards[reach].ledger.share - shortfalls[reach][column]);
    }

    for (let column = 0; column < columns; column++) {
      const more = choices.changes(cell, row * columns + column) - choices.changes(cell, present);
      costChange[column] += more * (this.#changeCost ?? 0);
      for (let index = 0; index < guards.length; index++)
        shortfalls[index][column] = guards[index].target - shortfalls[index][column];
    }
  }

  move(cell: number, level: number): void {
    const { choices } = this;
    const { columns } = this.shapes[cell];
    const tiltDeg = choices.tiltsDeg[cell][Math.floor(level / columns)];
    const tilts = tiltDeg !== this.receptions[0].crowd.gains.sources[cell].tiltDeg;
    const oldPilotMw = this.#pilotsMw[cell];
    this.#changeCount += choices.changes(cell, level) - choices.changes(cell, this.state[cell]);
    this.state[cell] = level;
    this.#pilotsMw[cell] = choices.ladders[cell].levelsMw[level % columns];

    for (const reception of this.receptions) {
      const points = reception.follow(cell, oldPilotMw, tilts ? tiltDeg : null);
      for (const { ledger } of this.guards) if (ledger.reception === reception) ledger.reenter(points);
      if (this.field?.reception === reception) this.field.follow(cell, points, tilts);
    }
    this.#countShortfalls();
  }

  /** Brings the guards up to date, and leaves the field frozen. */
  settleCoverage(exact: boolean): void {
    const renewed = this.receptions.filter((reception) => reception.renewInterference(exact));
    for (const { ledger } of this.guards) if (renewed.includes(ledger.reception)) ledger.enterAll();
    this.#countShortfalls();
  }

  settle(exact: boolean): number {
    this.settleCoverage(exact);
    const cost =
      this.field?.renew(this.guards[this.#reachGuard].ledger.share, exact) ??
      this.#costPerPilotMw * sum(this.#pilotsMw);
    this.#changeCost ??= this.#changeShare * cost;
    return cost + this.#changeCount * this.#changeCost;
  }

  #countShortfalls(): void {
    const { guards, shortfalls } = this;
    for (const [index, { target, ledger }] of guards.entries()) shortfalls[index] = target - ledger.share;
  }
}
