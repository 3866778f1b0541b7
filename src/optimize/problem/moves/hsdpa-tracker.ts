import type { Hsdpa } from '../../../radio/load/hsdpa.ts';
import type { Model } from '../../../radio/model.ts';

/** Sums over the points of which one cell is the best server. */
export class HsdpaSums {
  users = 0;
  /** As in `Hsdpa.draw`. */
  meanMw = 0;
  squareMw2 = 0;
  /** How far the users' throughputs lie under a threshold, in nepers; and how fast that grows as they all slow down. */
  slowness = 0;
  slownessSlope = 0;

  clear(): this {
    this.users = this.meanMw = this.squareMw2 = this.slowness = this.slownessSlope = 0;
    return this;
  }

  add(other: HsdpaSums, factor: number): this {
    this.users += factor * other.users;
    this.meanMw += factor * other.meanMw;
    this.squareMw2 += factor * other.squareMw2;
    this.slowness += factor * other.slowness;
    this.slownessSlope += factor * other.slownessSlope;
    return this;
  }
}

/** Per cell, what HSDPA's sums are worked out at. */
export interface HsdpaState {
  powerMw: Float64Array;
  /** The rate at which a user of the cell is just at the threshold of slowness. Only the throughput aim has one. */
  slowKbps?: Float64Array;
}

/** The odds that a user counts as slow. They pass from small to large within a decibel or two either side of the threshold. */
export function slowOdds(kbps: number, thresholdKbps: number): number {
  const square = (thresholdKbps * thresholdKbps) / (kbps * kbps);
  return square * square * square;
}

export const slowSharpness = 6;

/** Nothing well above the threshold, and the logarithm of the ratio well below it. */
export function slownessOf(odds: number): number {
  return (odds < 1e-3 ? odds : Math.log(1 + odds)) / slowSharpness;
}

/** What each point asks of its best server's shared channel under the present plan, and each cell's sums of that. */
export class HsdpaTracker {
  readonly cells: HsdpaSums[];
  /** Per point: its best server, its users who count, and their rate. */
  readonly server: Int32Array;
  readonly users: Float64Array;
  readonly rateKbps: Float64Array;
  readonly channel: Hsdpa;
  readonly #perUser = new HsdpaSums();
  readonly #maxPowerMw: Float64Array;
  readonly #mostLinkMw: Float64Array;
  #state: HsdpaState;

  constructor(model: Model, channel: Hsdpa, mostLinkMw: Float64Array) {
    this.cells = model.cells.map(() => new HsdpaSums());
    this.server = new Int32Array(model.users.length);
    this.users = new Float64Array(model.users.length);
    this.rateKbps = new Float64Array(model.users.length);
    this.channel = channel;
    this.#maxPowerMw = model.maxPowerMw;
    this.#mostLinkMw = mostLinkMw;
    this.#state = { powerMw: model.maxPowerMw };
  }

  /** Every point must then be entered afresh. */
  reset(state: HsdpaState): void {
    this.#state = state;
    for (const sums of this.cells) sums.clear();
  }

  /** From a cell that transmits `ownMw`, where all that is heard, referred to that cell, is `heardMw`. */
  rateFrom(cell: number, ownMw: number, heardMw: number): number {
    const { channel } = this;
    const interferenceMw = channel.interferenceMw(this.#maxPowerMw[cell], ownMw, heardMw);
    return channel.rateKbps(channel.sinr(this.#state.powerMw[cell], interferenceMw));
  }

  /** What one user adds to a cell's sums. That, and `channel.shareOut`, hold until the next call. */
  perUser(cell: number, rateKbps: number): HsdpaSums {
    const { channel } = this;
    const { powerMw, slowKbps } = this.#state;
    const sums = this.#perUser;
    channel.draw(powerMw[cell], rateKbps, this.#mostLinkMw[cell]);
    sums.users = 1;
    sums.meanMw = channel.meanMw;
    sums.squareMw2 = channel.squareMw2;
    if (slowKbps !== undefined) {
      const odds = slowOdds(rateKbps, slowKbps[cell]);
      sums.slowness = slownessOf(odds);
      sums.slownessSlope = odds / (1 + odds);
    }
    return sums;
  }

  enter(point: number, cell: number, users: number, rateKbps: number): void {
    this.server[point] = cell;
    this.users[point] = users;
    this.rateKbps[point] = rateKbps;
    this.cells[cell].add(this.perUser(cell, rateKbps), users);
  }

  withdraw(point: number): void {
    const cell = this.server[point];
    this.cells[cell].add(this.perUser(cell, this.rateKbps[point]), -this.users[point]);
  }
}
