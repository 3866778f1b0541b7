import { sumFromCells } from '../../../radio/crowd-sums.ts';
import { type Model, sum } from '../../../radio/model.ts';
import type { Orientation } from '../../../radio/propagation/cell-gain.ts';
import { type HsdpaState, HsdpaSums } from '../moves/hsdpa-tracker.ts';
import { type Interference, LoadTracker } from '../moves/load-tracker.ts';
import type { WeakSums } from '../moves/oriented-gains.ts';
import type { PilotTracker } from '../moves/pilot-tracker.ts';
import { downlinkPrices, uplinkPrices } from './interference-prices.ts';
import type { LoadCost } from './load-cost.ts';

/** Prices only steer moves, and each renewal starts from the last, so a round is enough once they are under way. */
const firstPriceRounds = 4;
const nudge = 0.01;

/**
 * The interference under one plan, frozen, with what it costs to disturb it. Moves are priced against it
 * until it is renewed, which is why a move needs no fixed point of its own. Prices are in the load cost's parts.
 */
export class FrozenInterference implements Interference {
  readonly model: Model;
  readonly pilots: PilotTracker;
  readonly loadCost: LoadCost;
  readonly loads: LoadTracker;
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  heardMw: Float64Array;
  hsdpa: HsdpaState | undefined;
  /** Per cell: the cost of a milliwatt more transmitted, and of one more received from today's traffic. */
  transmittingPrice: Float64Array;
  receivingPrice: Float64Array;
  /** Per point: the cost of a milliwatt more heard there, or sent from there. */
  hearingPrice: Float64Array;
  sendingPrice: Float64Array;
  /** In cost: a part, the loss of all users, and that of one. */
  perPart = 1;
  perShareLost = 0;
  perUserLost = 0;
  #weakSums: { hearingPrice: WeakSums; sentMw: WeakSums } | undefined;
  readonly #hsdpaSums = new HsdpaSums();
  #priceRounds = firstPriceRounds;

  constructor(model: Model, pilots: PilotTracker, loadCost: LoadCost) {
    this.model = model;
    this.pilots = pilots;
    this.loadCost = loadCost;
    this.loads = new LoadTracker(model, pilots.ranking, loadCost.isAdmitting);
    this.transmittedMw = this.receivedMw = model.maxPowerMw;
    this.transmittingPrice = this.receivingPrice = new Float64Array(model.cells.length);
    this.heardMw = new Float64Array(model.users.length);
    this.hearingPrice = this.sendingPrice = new Float64Array(model.users.length);
  }

  /** Solves both links for the present plan, freezes the result, and returns the plan's cost. `reachable` is as in `capacityOf`. */
  renew(reachable: number, exact: boolean): number {
    const { model, loadCost, loads } = this;
    const { cost, trafficFactor, transmittedMw, receivedMw, hsdpa } = loadCost.solve(
      this.pilots.ranking.serving(),
      reachable,
      exact,
    );

    this.transmittedMw = transmittedMw;
    this.receivedMw = receivedMw;
    this.hsdpa = hsdpa;
    this.heardMw = sumFromCells(model, transmittedMw, model.ueNoiseMw);
    loads.enterAll(this);
    const slopes = loadCost.uplinkSlopes();
    for (; this.#priceRounds > 0; this.#priceRounds--) {
      [this.transmittingPrice, this.hearingPrice] = downlinkPrices(this);
      [this.receivingPrice, this.sendingPrice] = uplinkPrices(this, slopes, trafficFactor);
    }
    this.#priceRounds = 1;
    this.#weakSums = undefined;
    ({ perPart: this.perPart, perShareLost: this.perShareLost } = loadCost.scale(this.#growth()));
    this.perUserLost = this.perShareLost / (sum(loads.users) || 1);
    return cost;
  }

  /** A cell's part of the cost, if it had so many times the users, and each needed so many times the power on either bearer. */
  cellCost(cell: number, usersBy = 1, dedicatedBy = 1, hsdpaBy = 1): number {
    const { cellUsers, cellMeanMw, cellSquareMw2, hsdpa } = this.loads;
    const sums = this.#hsdpaSums.clear();
    if (hsdpa !== null) sums.add(hsdpa.cells[cell], usersBy);
    sums.meanMw *= hsdpaBy;
    sums.squareMw2 *= hsdpaBy ** 2;
    const [meanBy, squareBy] = [usersBy * dedicatedBy, usersBy * dedicatedBy ** 2];
    const [users, meanMw] = [usersBy * cellUsers[cell], meanBy * cellMeanMw[cell]];
    const [pilotMw, powerPrice] = [this.pilots.pilotsMw[cell], this.transmittingPrice[cell]];
    return this.loadCost.downlinkCost(cell, pilotMw, users, meanMw, squareBy * cellSquareMw2[cell], sums, powerPrice);
  }

  /** What another orientation would cost through the cell's weak links, to first order. */
  weakCost(cell: number, orientation: Orientation): number {
    const { orientedGains } = this.pilots;
    if (orientedGains === null) return 0;
    this.#weakSums ??= {
      hearingPrice: orientedGains.weakSums(this.hearingPrice),
      sentMw: orientedGains.weakSums(this.loads.sentMw),
    };
    const heard = this.transmittedMw[cell] * orientedGains.weakChange(cell, orientation, this.#weakSums.hearingPrice);
    const received = this.receivingPrice[cell] * orientedGains.weakChange(cell, orientation, this.#weakSums.sentMw);
    return this.perPart * (heard + received);
  }

  /** Call when the pilot tracker has followed a move, with the points that it affected. */
  follow(cell: number, points: Int32Array, hasReoriented: boolean): void {
    const changes = hasReoriented ? this.pilots.orientedGains?.changes : undefined;
    // A new orientation affects all the cell's points, in the order of its links.
    for (let index = 0; changes !== undefined && index < points.length; index++) {
      this.heardMw[points[index]] += this.transmittedMw[cell] * changes[index];
      this.sendingPrice[points[index]] += this.receivingPrice[cell] * changes[index];
    }
    this.loads.reenter(points, this);
  }

  /** How fast the parts grow with the logarithm of the traffic. */
  #growth(): number {
    const { sentMw } = this.loads;
    const more = 1 + nudge;
    let growth = 0;
    for (let cell = 0; cell < this.transmittedMw.length; cell++)
      growth += (this.cellCost(cell, more) - this.cellCost(cell)) / nudge;
    for (let point = 0; point < sentMw.length; point++) growth += this.sendingPrice[point] * sentMw[point];
    return growth;
  }
}
