import type { Prices, Problem, Shape } from '../../anneal/problem.ts';
import { asShare } from '../../radio/crowd.ts';
import { type Model, sum } from '../../radio/model.ts';
import type { Orientation } from '../../radio/propagation/cell-gain.ts';
import { CellLevels, type Freedom } from './cell-levels.ts';
import { CapacityCost } from './costs/capacity-cost.ts';
import { CongestionCost } from './costs/congestion-cost.ts';
import { type Cost, costPerPilotW, dependsOnLoads } from './costs/cost.ts';
import { FrozenInterference } from './costs/frozen-interference.ts';
import { LevelCosts } from './costs/level-costs.ts';
import type { LoadCost } from './costs/load-cost.ts';
import { ThroughputCost } from './costs/throughput-cost.ts';
import { type CoverageShares, listShares } from './coverage-constraints.ts';
import { type Constraint, CoveragePrices } from './coverage-prices.ts';
import type { PilotLevels } from './moves/pilot-levels.ts';
import { bestServerOnly, PilotTracker } from './moves/pilot-tracker.ts';

export interface Goal extends Freedom {
  cost: Cost;
  targets: CoverageShares;
  /** The cost of each cell that ends up changed, as a share of the cost at the start. */
  changeShare: number;
  /** The same of each antenna that ends up turned, on top of that. */
  visitShare: number;
  maxChanges: number | null;
}

/** The part of a goal that lets every pilot take every level, at no cost. */
export const noLimits: Omit<Goal, 'cost' | 'targets'> = {
  reorients: false,
  turnStepDeg: 10,
  maxStepDb: null,
  held: new Set(),
  changeShare: 0,
  visitShare: 0,
  maxChanges: null,
};

/**
 * Pilots, and tilts and azimuths if the goal asks for them, as a problem for the annealer. A move visits only the points
 * that it can affect. Their servers and coverage follow exactly; the loads are estimated from frozen interference.
 */
export class PilotProblem implements Problem {
  readonly levels: CellLevels;
  readonly shapes: Shape[];
  readonly state: Int32Array;
  readonly home: Int32Array;
  readonly mostAway: number;
  /** The cells that are changed, those that only move with another's antenna included. */
  awayCount: number;
  /** Per constraint, coverage first. A carrier's is a share of all users, so that each has the same worth. */
  readonly shortfalls: Float64Array;
  readonly widths: number[];
  readonly constraints: Constraint[];
  /** Of the traffic, and then of the area if its coverage is constrained. */
  readonly pilotTrackers: PilotTracker[];
  /** Null if the cost is of pilot power alone. */
  readonly frozen: FrozenInterference | null;
  readonly #coverage: CoveragePrices;
  /** Per constraint, its carrier's share of the users. */
  readonly #weights: number[];
  readonly #goal: Goal;
  readonly #pilotsMw: Float64Array;
  readonly #pricer: LevelCosts | null;
  readonly #costPerPilotMw: number;
  /** Set when the problem is first settled, which must be before anything is priced. */
  #startCost: number | undefined;

  constructor(model: Model, goal: Goal) {
    const { cost, targets, maxChanges } = goal;
    const levels = new CellLevels(model, goal);
    const { shapes, pilotLevels, start, antennas } = levels;
    this.levels = levels;
    this.shapes = shapes;
    this.state = start.slice();
    this.home = levels.unchanged;
    this.mostAway = maxChanges ?? Infinity;
    this.#goal = goal;
    this.#pilotsMw = Float64Array.from(pilotLevels, ({ levelsMw }, cell) => levelsMw[start[cell] % levelsMw.length]);
    this.awayCount = start.reduce(
      (count, level, cell) => count + (antennas[cell][0] === cell ? levels.changes(cell, level, start) : 0),
      0,
    );

    const handover = dependsOnLoads(cost) ? model.radio : bestServerOnly;
    const traffic = new PilotTracker(model, handover, pilotLevels, this.#pilotsMw);
    const area = listShares(targets).some(({ name }) => name === 'area')
      ? new PilotTracker(model.area.crowd, bestServerOnly, pilotLevels, this.#pilotsMw)
      : null;
    this.pilotTrackers = area === null ? [traffic] : [traffic, area];
    this.#coverage = new CoveragePrices(model, targets, traffic, area);
    this.constraints = this.#coverage.constraints;
    this.#weights = this.constraints.map(({ carrier, tracker: { pilots } }) =>
      carrier === undefined ? 1 : asShare(pilots.crowd, pilots.crowd.carrierParts[carrier]),
    );
    this.frozen = dependsOnLoads(cost) ? new FrozenInterference(model, traffic, loadCostOf(model, cost)) : null;
    this.#pricer = this.frozen && new LevelCosts(this.frozen);
    this.#costPerPilotMw = costPerPilotW(cost) / 1000;

    this.widths = this.constraints.map(
      ({ name }, index) =>
        ((name === 'area' ? 0.06 : 0.02) * Math.sqrt(this.#weights[index] || 1)) / Math.sqrt(shapes.length),
    );
    this.shortfalls = new Float64Array(this.widths.length);

    // An antenna outside its bounds starts at the nearest orientation inside.
    for (const [cell, level] of start.entries()) if (this.#pendingOrientation(cell) !== null) this.move(cell, level);
    this.#countShortfalls();
  }

  /** Raises each constraint's target to this much over what the present plan has, where that is above 0. The answer undoes it. */
  tighten(lacking: CoverageShares): () => void {
    const targets = this.constraints.map(({ target }) => target);
    for (const constraint of this.constraints) {
      const { key, tracker, carrier } = constraint;
      // What another crowd has to spare may be spent, but no target falls.
      constraint.target = Math.max(constraint.target, tracker.shareWith(0, carrier) + (lacking[key] ?? 0));
    }
    this.#countShortfalls();
    return (): void => {
      for (const [index, constraint] of this.constraints.entries()) constraint.target = targets[index];
      this.#countShortfalls();
    };
  }

  price(cell: number, row: number, { costChange, shortfalls }: Prices): void {
    const { levels, constraints, frozen, state } = this;
    const coverage = this.#coverage;
    const { columns } = this.shapes[cell];
    const orientation = row === Math.floor(state[cell] / columns) ? null : levels.orientations[cell][row];
    const visits = levels.visits(cell, row * columns) - levels.visits(cell, state[cell]);

    // Carriers don't interfere, so what an antenna does on each adds up.
    let matesCost = 0;
    const startCost = this.#startCost ?? 0;
    const changeCost = this.#goal.changeShare * startCost;
    coverage.clear();
    for (const mate of orientation === null ? [] : levels.antennas[cell].slice(1)) {
      const present = levels.pilotLevels[mate].only(state[mate]);
      coverage.priceMate(mate, present, orientation);
      matesCost += this.#priceLevels(mate, present, orientation, costChange) + costChange[0];
    }
    coverage.price(cell, levels.pilotLevels[cell], orientation);
    const commonCost =
      visits * this.#goal.visitShare * startCost +
      matesCost +
      this.#priceLevels(cell, levels.pilotLevels[cell], orientation, costChange);

    const changes = levels.changes(cell, state[cell], state);
    for (let column = 0; column < columns; column++) {
      const lost = coverage.reach.tracker.share - coverage.shareAt(coverage.reach, column);
      costChange[column] += commonCost + (frozen?.perShareLost ?? 0) * lost;
      costChange[column] += (levels.changes(cell, row * columns + column, state) - changes) * changeCost;
      for (let index = 0; index < constraints.length; index++) {
        const constraint = constraints[index];
        const share = coverage.shareAt(constraint, column, constraint.carrier);
        shortfalls[index][column] = this.#weights[index] * (constraint.target - share);
      }
    }
  }

  move(cell: number, level: number): void {
    const { levels, state } = this;
    const antenna = levels.antennas[cell];
    const oldPilotMw = this.#pilotsMw[cell];
    this.awayCount += levels.changes(cell, level, state) - levels.changes(cell, state[cell], state);
    state[cell] = level;
    this.#pilotsMw[cell] = levels.pilotLevels[cell].levelsMw[level % this.shapes[cell].columns];

    const orientation = this.#pendingOrientation(cell);
    if (orientation === null) this.#follow(cell, oldPilotMw, null);
    else for (const own of antenna) this.#follow(own, own === cell ? oldPilotMw : this.#pilotsMw[own], orientation);
    this.#countShortfalls();
  }

  /** Brings the constraints up to date, and leaves the interference frozen. */
  settleCoverage(exact: boolean): void {
    const renewed = this.pilotTrackers.filter((pilots) => pilots.renewInterference(exact));
    for (const tracker of this.#coverage.trackers) if (renewed.includes(tracker.pilots)) tracker.enterAll();
    this.#countShortfalls();
  }

  settle(exact: boolean): number {
    this.settleCoverage(exact);
    const cost =
      this.frozen?.renew(this.#coverage.reach.tracker.share, exact) ?? this.#costPerPilotMw * sum(this.#pilotsMw);
    this.#startCost ??= cost;
    const { changeShare, visitShare } = this.#goal;
    const visits = this.state.reduce((count, level, cell) => count + this.levels.visits(cell, level), 0);
    return cost + this.awayCount * (changeShare * this.#startCost) + visits * visitShare * this.#startCost;
  }

  /** That of a cell's antenna in the state, if the gains don't have it yet. */
  #pendingOrientation(cell: number): Orientation | null {
    const wanted = this.levels.orientationOf(cell, this.state);
    const { tiltDeg, turnDeg } = this.pilotTrackers[0].crowd.gains.transmitters[cell];
    return wanted.tiltDeg === tiltDeg && wanted.turnDeg === turnDeg ? null : wanted;
  }

  /** Puts the change in cost at each of a cell's pilot levels into `costChange`, but for a part that they share, which it returns. */
  #priceLevels(cell: number, levels: PilotLevels, orientation: Orientation | null, costChange: Float64Array): number {
    const { frozen } = this;
    const { levelsMw } = levels;
    if (frozen === null) {
      for (let column = 0; column < levelsMw.length; column++)
        costChange[column] = this.#costPerPilotMw * (levelsMw[column] - this.#pilotsMw[cell]);
      return 0;
    }
    this.#pricer?.price(
      cell,
      levels,
      this.state[cell] % levelsMw.length,
      frozen.pilots.gainsAt(cell, orientation),
      costChange,
    );
    return orientation === null ? 0 : frozen.weakCost(cell, orientation);
  }

  #follow(cell: number, oldPilotMw: number, orientation: Orientation | null): void {
    for (const pilots of this.pilotTrackers) {
      const points = pilots.follow(cell, oldPilotMw, orientation);
      for (const tracker of this.#coverage.trackers) if (tracker.pilots === pilots) tracker.reenter(points);
      if (this.frozen?.pilots === pilots) this.frozen.follow(cell, points, orientation !== null);
    }
  }

  #countShortfalls(): void {
    for (const [index, { target, tracker, carrier }] of this.constraints.entries())
      this.shortfalls[index] = this.#weights[index] * (target - tracker.shareWith(0, carrier));
  }
}

function loadCostOf(model: Model, cost: Cost): LoadCost {
  if (cost === 'capacity' || cost === 'served') return new CapacityCost(model, cost === 'served' ? 'today' : cost);
  return cost === 'throughput' ? new ThroughputCost(model) : new CongestionCost(model, cost);
}
