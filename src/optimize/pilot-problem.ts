import type { Problem, Proposal } from '../anneal/problem.ts';
import type { Model } from '../radio/model.ts';
import { fromDb, tie } from '../radio/units.ts';
import { CellTotals } from './cell-totals.ts';
import { type Contenders, findContenders } from './contenders.ts';
import { FrozenField } from './field.ts';
import { levelsDbm, nearestLevel } from './levels.ts';
import { PointReading } from './point-reading.ts';
import type { Weights } from './settings.ts';

/** What `PointReading` gives, for many points. */
interface Readings {
  strongestMw: Float64Array;
  bestLink: Int32Array;
  uplinkCost: Float64Array;
}

/**
 * A variable per cell, whose levels are its pilot powers. A move visits only the points where that
 * cell can be in the active set. Servers and coverage follow exactly; the cost is estimated from a
 * frozen field.
 */
export class PilotProblem implements Problem {
  readonly levelsDbm: number[][];
  readonly levelCounts: number[];
  readonly state: Int32Array;
  violation = 0;

  readonly #model: Model;
  readonly #coverageTarget: number;
  readonly #window: number;
  readonly #levelsMw: Float64Array[];
  readonly #contenders: Contenders;
  readonly #field: FrozenField;
  readonly #reading: PointReading;
  readonly #totals: CellTotals;
  readonly #pilotsMw: Float64Array;
  /** By point. */
  readonly #present: Readings;
  #coveredParts = 0;

  /** The move last proposed, with the points that it affects and their new readings. */
  readonly #move = { cell: 0, level: 0, coveredParts: 0, pointCount: 0, costChange: 0, violation: 0 };
  readonly #movePoints: Int32Array;
  readonly #moveReadings: Readings;

  constructor(model: Model, weights: Weights, coverageTarget: number) {
    this.levelsDbm = model.cells.map((cell) => levelsDbm(cell, model.radio.cpichStepDb));
    this.levelCounts = this.levelsDbm.map((levels) => levels.length);
    this.state = Int32Array.from(model.cells, (cell, index) => nearestLevel(this.levelsDbm[index], cell.cpichDbm));
    this.#model = model;
    this.#coverageTarget = coverageTarget;
    this.#window = fromDb(model.radio.handoverWindowDb) * tie * tie;
    this.#levelsMw = this.levelsDbm.map((levels) => Float64Array.from(levels, fromDb));
    this.#contenders = findContenders(model, this.#levelsMw);
    this.#field = new FrozenField(model, weights, this.#contenders.byPoint);
    this.#reading = new PointReading(model, this.#contenders.byPoint, this.#field.uplinkCost);
    this.#totals = new CellTotals(this.#field, model.cells.length);
    this.#pilotsMw = new Float64Array(model.cells.length);
    this.#present = readings(model.users.length);
    this.#movePoints = new Int32Array(model.users.length);
    this.#moveReadings = readings(model.users.length);
    this.load(this.state);
  }

  propose(cell: number, level: number): Proposal {
    const { byCell, byPoint } = this.#contenders;
    const { strongestMw, bestLink, uplinkCost } = this.#present;
    const pilotsMw = this.#pilotsMw;
    const reading = this.#reading;
    const totals = this.#totals;
    const oldPilotMw = pilotsMw[cell];
    pilotsMw[cell] = this.#levelsMw[cell][level];
    const reachMw = Math.max(oldPilotMw, pilotsMw[cell]) * this.#window;
    let coveredParts = this.#coveredParts;
    let uplinkChange = 0;
    let pointCount = 0;
    totals.begin();
    totals.touch(cell);

    for (let slot = byCell.start[cell], end = byCell.start[cell + 1]; slot < end; slot++) {
      const point = byCell.point[slot];
      // Outside the handover window both before and after: nothing changes here.
      if (reachMw * byCell.gain[slot] < strongestMw[point]) continue;

      reading.read(point, pilotsMw);
      uplinkChange += reading.uplinkCost - uplinkCost[point];
      coveredParts += this.#partsCovered(point, reading.strongestMw) - this.#partsCovered(point, strongestMw[point]);
      if (reading.bestLink !== bestLink[point]) {
        totals.serve(byPoint.cell[bestLink[point]], point, bestLink[point], -1);
        totals.serve(byPoint.cell[reading.bestLink], point, reading.bestLink, 1);
      }
      this.#movePoints[pointCount] = point;
      store(reading, this.#moveReadings, pointCount++);
    }

    const move = this.#move;
    move.cell = cell;
    move.level = level;
    move.pointCount = pointCount;
    move.coveredParts = coveredParts;
    move.costChange = uplinkChange + totals.costChange(pilotsMw);
    move.violation = this.#violationAt(coveredParts);
    pilotsMw[cell] = oldPilotMw;
    return move;
  }

  accept(): void {
    const { cell, level, pointCount, coveredParts, violation } = this.#move;
    const [present, moved] = [this.#present, this.#moveReadings];
    for (let index = 0; index < pointCount; index++) {
      const point = this.#movePoints[index];
      present.strongestMw[point] = moved.strongestMw[index];
      present.bestLink[point] = moved.bestLink[index];
      present.uplinkCost[point] = moved.uplinkCost[index];
    }
    this.#totals.commit();
    this.state[cell] = level;
    this.#pilotsMw[cell] = this.#levelsMw[cell][level];
    this.#coveredParts = coveredParts;
    this.violation = violation;
  }

  load(state: Int32Array): void {
    this.state.set(state);
    this.#pilotsMw.set(this.#levelsMw.map((levels, cell) => levels[state[cell]]));
  }

  settle(): number {
    const cost = this.#field.renew(this.#pilotsMw);
    const reading = this.#reading;
    this.#coveredParts = 0;
    this.#totals.beginEmpty();
    for (let point = 0; point < this.#model.users.length; point++) {
      reading.read(point, this.#pilotsMw);
      store(reading, this.#present, point);
      this.#coveredParts += this.#partsCovered(point, reading.strongestMw);
      this.#totals.serve(this.#contenders.byPoint.cell[reading.bestLink], point, reading.bestLink, 1);
    }
    this.#totals.costChange(this.#pilotsMw);
    this.#totals.commit();
    this.violation = this.#violationAt(this.#coveredParts);
    return cost;
  }

  #partsCovered(point: number, rscpMw: number): number {
    return rscpMw * tie >= this.#model.coveringRscpMw[point] ? this.#model.parts[point] : 0;
  }

  #violationAt(coveredParts: number): number {
    return Math.max(0, this.#coverageTarget - coveredParts / this.#model.totalParts);
  }
}

function readings(count: number): Readings {
  return { strongestMw: new Float64Array(count), bestLink: new Int32Array(count), uplinkCost: new Float64Array(count) };
}

function store(reading: PointReading, into: Readings, index: number): void {
  into.strongestMw[index] = reading.strongestMw;
  into.bestLink[index] = reading.bestLink;
  into.uplinkCost[index] = reading.uplinkCost;
}
