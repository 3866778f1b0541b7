import { LinkPower, mostLinkShare } from '../../../radio/load/link-power.ts';
import { meanUePowerMw, shareInReach } from '../../../radio/load/uplink.ts';
import type { Model } from '../../../radio/model.ts';
import { type HsdpaState, HsdpaTracker } from './hsdpa-tracker.ts';
import type { PilotRanking } from './pilot-ranking.ts';

/** The powers that the tracked loads are worked out at. */
export interface Interference {
  /** Per cell: T and I. */
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  /** Per point: all that a terminal hears. */
  heardMw: Float64Array;
  /** With an HSDPA service. */
  hsdpa?: HsdpaState;
}

/** What each point asks of both links under the present plan, for today's traffic, and each cell's sums of that. */
export class LoadTracker {
  /** How many cells transmit to a point at most. Point p's are from p times this, and −1 ends them. */
  readonly mostLegs: number;
  readonly legs: Int32Array;
  /** Per point: its users who count, the power that they draw from each leg, and the sum of its squares. */
  readonly users: Float64Array;
  readonly meanMw: Float64Array;
  readonly squareMw2: Float64Array;
  /** Per point: the cell that controls its users' power, the demand there, and what they send between them. */
  readonly controller: Int32Array;
  readonly demandMw: Float64Array;
  readonly sentMw: Float64Array;
  /** Per point: its users who need more than either link has. */
  readonly usersOut: Float64Array;
  /** Per cell, over the points that it transmits to. */
  readonly cellUsers: Float64Array;
  readonly cellMeanMw: Float64Array;
  readonly cellSquareMw2: Float64Array;
  /** Per cell, the most that one link may have. */
  readonly mostLinkMw: Float64Array;
  /** Null if no service uses it. The sums above are then of the dedicated channels alone. */
  readonly hsdpa: HsdpaTracker | null;
  readonly #model: Model;
  readonly #ranking: PilotRanking;
  readonly #isAdmitting: boolean;
  readonly #link: LinkPower;

  /** `isAdmitting` is as in `LoadCost`. */
  constructor(model: Model, ranking: PilotRanking, isAdmitting: boolean) {
    const perPoint = (): Float64Array => new Float64Array(model.users.length);
    const perCell = (): Float64Array => new Float64Array(model.cells.length);
    this.mostLegs = isAdmitting ? model.radio.activeSetSize : 1;
    this.legs = new Int32Array(model.users.length * this.mostLegs);
    [this.users, this.meanMw, this.squareMw2] = [perPoint(), perPoint(), perPoint()];
    this.controller = new Int32Array(model.users.length);
    [this.demandMw, this.sentMw, this.usersOut] = [perPoint(), perPoint(), perPoint()];
    [this.cellUsers, this.cellMeanMw, this.cellSquareMw2] = [perCell(), perCell(), perCell()];
    this.mostLinkMw = model.maxPowerMw.map((mw) => (isAdmitting ? mostLinkShare * mw : Infinity));
    this.hsdpa = model.hsdpa && new HsdpaTracker(model, model.hsdpa, this.mostLinkMw);
    this.#model = model;
    this.#ranking = ranking;
    this.#isAdmitting = isAdmitting;
    this.#link = new LinkPower(model);
  }

  enterAll(at: Interference): void {
    for (const sums of [this.cellUsers, this.cellMeanMw, this.cellSquareMw2]) sums.fill(0);
    if (at.hsdpa !== undefined) this.hsdpa?.reset(at.hsdpa);
    for (let point = 0; point < this.users.length; point++) this.#enter(point, at);
  }

  /** Call when these points' ranking or interference has changed. */
  reenter(points: Int32Array, at: Interference): void {
    for (let index = 0; index < points.length; index++) {
      this.#addToCells(points[index], -1);
      this.hsdpa?.withdraw(points[index]);
      this.#enter(points[index], at);
    }
  }

  #enter(point: number, { transmittedMw, receivedMw, heardMw }: Interference): void {
    const model = this.#model;
    const { cell, loss, rscpMw, width } = this.#ranking;
    const first = point * width;
    const count = this.#ranking.activeCount(point);
    const counts = !this.#isAdmitting || rscpMw[first] >= model.coverage.minRscpMw;
    const users = counts ? model.users[point] : 0;

    let ratioPerMw = 0;
    let demandMw = Infinity;
    for (let leg = 0; leg < count; leg++) {
      const own = cell[first + leg];
      if (receivedMw[own] * loss[first + leg] < demandMw) {
        demandMw = receivedMw[own] * loss[first + leg];
        this.controller[point] = own;
      }
      if (leg >= this.mostLegs) continue;
      this.legs[point * this.mostLegs + leg] = own;
      ratioPerMw += 1 / (heardMw[point] * loss[first + leg] - model.radio.orthogonality * transmittedMw[own]);
    }
    if (count < this.mostLegs) this.legs[point * this.mostLegs + count] = -1;

    const link = this.#link;
    link.set(1 / ratioPerMw, this.mostLinkMw[cell[first]]);
    this.users[point] = users;
    this.meanMw[point] = users * link.meanMw;
    this.squareMw2[point] = users * link.squareMw2;
    this.demandMw[point] = demandMw;
    this.sentMw[point] = users * meanUePowerMw(model, demandMw);
    this.usersOut[point] = users * Math.max(link.shareOut, 1 - shareInReach(model, demandMw));
    this.#addToCells(point, 1);

    const { hsdpa } = this;
    if (hsdpa === null) return;
    const server = cell[first];
    hsdpa.enter(point, server, users, hsdpa.rateFrom(server, transmittedMw[server], heardMw[point] * loss[first]));
    this.usersOut[point] += users * hsdpa.channel.shareOut;
  }

  #addToCells(point: number, sign: number): void {
    for (let leg = point * this.mostLegs, end = leg + this.mostLegs; leg < end && this.legs[leg] >= 0; leg++) {
      const cell = this.legs[leg];
      this.cellUsers[cell] += sign * this.users[point];
      this.cellMeanMw[cell] += sign * this.meanMw[point];
      this.cellSquareMw2[cell] += sign * this.squareMw2[point];
    }
  }
}
