import type { Prices, Problem, Shape } from '../../anneal/problem.ts';
import { type Model, sum } from '../../radio/model.ts';
import { CellLevels, type Freedom } from './cell-levels.ts';
import { CapacityCost } from './costs/capacity-cost.ts';
import { CongestionCost } from './costs/congestion-cost.ts';
import { type Cost, dependsOnLoads } from './costs/cost.ts';
import { FrozenInterference } from './costs/frozen-interference.ts';
import { LevelCosts } from './costs/level-costs.ts';
import { type ConstraintName, type CoverageShares, constraintNames } from './coverage-constraints.ts';
import { CoverageTracker } from './moves/coverage-tracker.ts';
import { bestServerOnly, PilotTracker } from './moves/pilot-tracker.ts';

export interface Goal extends Freedom {
  cost: Cost;
  targets: CoverageShares;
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

interface Constraint {
  name: ConstraintName;
  tracker: CoverageTracker;
  target: number;
}

/**
 * Pilots, and tilts if the goal asks for them, as a problem for the annealer. A move visits only the points
 * that it can affect. Their servers and coverage follow exactly; the loads are estimated from frozen interference.
 */
export class PilotProblem implements Problem {
  readonly levels: CellLevels;
  readonly shapes: Shape[];
  readonly state: Int32Array;
  readonly home: Int32Array;
  readonly mostAway: number;
  /** Per constraint, coverage first. */
  readonly shortfalls: Float64Array;
  readonly widths: number[];
  readonly constraints: Constraint[];
  /** Of the traffic, and then of the area if its coverage is constrained. */
  readonly pilotTrackers: PilotTracker[];
  /** Null if the cost is of pilot power alone. */
  readonly frozen: FrozenInterference | null;
  readonly #changeShare: number;
  readonly #pilotsMw: Float64Array;
  readonly #pricer: LevelCosts | null;
  readonly #costPerPilotMw: number;
  /** The constraint that counts reachable users. Only capacity needs it, and that aim always has one. */
  readonly #reachConstraint: number;
  /** Set when the problem is first settled, which must be before anything is priced. */
  #changeCost: number | undefined;
  #changeCount: number;

  constructor(model: Model, goal: Goal) {
    const { cost, targets, maxChanges } = goal;
    this.levels = new CellLevels(model, goal);
    const { shapes, pilotLevels, start } = this.levels;
    this.shapes = shapes;
    this.state = start.slice();
    this.home = this.levels.unchanged;
    this.mostAway = maxChanges ?? Infinity;
    this.#changeShare = goal.changeShare;
    this.#pilotsMw = Float64Array.from(pilotLevels, ({ levelsMw }, cell) => levelsMw[start[cell] % levelsMw.length]);
    this.#changeCount = start.reduce((count, level, cell) => count + this.levels.changes(cell, level), 0);

    const traffic = new PilotTracker(
      model,
      dependsOnLoads(cost) ? model.radio : bestServerOnly,
      pilotLevels,
      this.#pilotsMw,
    );
    const area =
      targets.area === undefined
        ? null
        : new PilotTracker(model.area.crowd, bestServerOnly, pilotLevels, this.#pilotsMw);
    this.pilotTrackers = area === null ? [traffic] : [traffic, area];
    this.constraints = constraintNames.flatMap((name) => {
      const [target, pilots] = [targets[name], (name === 'area' && area) || traffic];
      return target === undefined
        ? []
        : { name, target, tracker: new CoverageTracker(pilots, name === 'rscp' ? 'rscp' : 'usable') };
    });
    this.#reachConstraint = Math.max(
      0,
      this.constraints.findIndex(({ name }) => name === 'rscp'),
    );
    const loadCost = cost === 'capacity' ? new CapacityCost(model) : new CongestionCost(model, cost);
    this.frozen = dependsOnLoads(cost) ? new FrozenInterference(model, traffic, loadCost) : null;
    this.#pricer = this.frozen && new LevelCosts(this.frozen);
    this.#costPerPilotMw = cost === 'capacity' ? 0 : cost.totalPilotW / 1000;

    this.widths = this.constraints.map(({ name }) => (name === 'area' ? 0.06 : 0.02) / Math.sqrt(shapes.length));
    this.shortfalls = new Float64Array(this.widths.length);

    // A tilt outside its bounds starts at the nearest one inside.
    for (const [cell, { tiltDeg }] of this.levels.planOf(start).entries()) {
      if (tiltDeg !== model.cells[cell].tiltDeg) this.move(cell, start[cell]);
    }
    this.#countShortfalls();
  }

  /** Raises each constraint's target to this much over what the present plan has, where that is above 0. */
  tighten(lacking: CoverageShares): void {
    for (const constraint of this.constraints) {
      const lack = lacking[constraint.name] ?? 0;
      // What another crowd has to spare may be spent, but no target falls.
      constraint.target = Math.max(constraint.target, constraint.tracker.share + lack);
    }
    this.#countShortfalls();
  }

  price(cell: number, row: number, { costChange, shortfalls }: Prices): void {
    const { levels, constraints, frozen } = this;
    const { columns } = this.shapes[cell];
    const present = this.state[cell];
    const tiltDeg = row === Math.floor(present / columns) ? null : levels.tiltsDeg[cell][row];
    const gainsOf = ({ tiltGains }: PilotTracker): Float64Array | null =>
      tiltDeg === null ? null : (tiltGains?.gainsAt(cell, tiltDeg) ?? null);

    for (const [index, { tracker }] of constraints.entries())
      tracker.price(cell, gainsOf(tracker.pilots), shortfalls[index]);
    if (frozen === null) {
      const { levelsMw } = levels.pilotLevels[cell];
      for (let column = 0; column < columns; column++)
        costChange[column] = this.#costPerPilotMw * (levelsMw[column] - this.#pilotsMw[cell]);
    } else {
      this.#pricer?.price(cell, present % columns, gainsOf(frozen.pilots), costChange);
      const reach = this.#reachConstraint;
      const weakCost = tiltDeg === null ? 0 : frozen.weakCost(cell, tiltDeg);
      for (let column = 0; column < columns; column++)
        costChange[column] +=
          weakCost + frozen.perShareLost * (constraints[reach].tracker.share - shortfalls[reach][column]);
    }

    for (let column = 0; column < columns; column++) {
      const more = levels.changes(cell, row * columns + column) - levels.changes(cell, present);
      costChange[column] += more * (this.#changeCost ?? 0);
      for (let index = 0; index < constraints.length; index++)
        shortfalls[index][column] = constraints[index].target - shortfalls[index][column];
    }
  }

  move(cell: number, level: number): void {
    const { levels } = this;
    const { columns } = this.shapes[cell];
    const tiltDeg = levels.tiltsDeg[cell][Math.floor(level / columns)];
    const tilts = tiltDeg !== this.pilotTrackers[0].crowd.gains.transmitters[cell].tiltDeg;
    const oldPilotMw = this.#pilotsMw[cell];
    this.#changeCount += levels.changes(cell, level) - levels.changes(cell, this.state[cell]);
    this.state[cell] = level;
    this.#pilotsMw[cell] = levels.pilotLevels[cell].levelsMw[level % columns];

    for (const pilots of this.pilotTrackers) {
      const points = pilots.follow(cell, oldPilotMw, tilts ? tiltDeg : null);
      for (const { tracker } of this.constraints) if (tracker.pilots === pilots) tracker.reenter(points);
      if (this.frozen?.pilots === pilots) this.frozen.follow(cell, points, tilts);
    }
    this.#countShortfalls();
  }

  /** Brings the constraints up to date, and leaves the interference frozen. */
  settleCoverage(exact: boolean): void {
    const renewed = this.pilotTrackers.filter((pilots) => pilots.renewInterference(exact));
    for (const { tracker } of this.constraints) if (renewed.includes(tracker.pilots)) tracker.enterAll();
    this.#countShortfalls();
  }

  settle(exact: boolean): number {
    this.settleCoverage(exact);
    const cost =
      this.frozen?.renew(this.constraints[this.#reachConstraint].tracker.share, exact) ??
      this.#costPerPilotMw * sum(this.#pilotsMw);
    this.#changeCost ??= this.#changeShare * cost;
    return cost + this.#changeCount * this.#changeCost;
  }

  #countShortfalls(): void {
    const { constraints, shortfalls } = this;
    for (const [index, { target, tracker }] of constraints.entries()) shortfalls[index] = target - tracker.share;
  }
}
