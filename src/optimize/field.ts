import { congestion, type Loads, solveLoads } from '../radio/loads.ts';
import type { Model } from '../radio/model.ts';
import type { Servers } from '../radio/pilots.ts';
import { sumAtPoints } from '../radio/sums.ts';
import { meanUePowerMw } from '../radio/uplink.ts';
import { costOf, dependsOnLoads } from './cost.ts';
import { downlinkPrices, uplinkPrices } from './prices.ts';
import type { Weights } from './settings.ts';

/**
 * The interference under one plan, frozen, with what it costs to disturb it. Moves are priced
 * against this field until it is renewed, which is why a move needs no fixed point of its own.
 */
export class FrozenField {
  /** False if the cost doesn't depend on the loads. All the arrays then stay at 0. */
  readonly matters: boolean;
  /** Per cell: I, T, and the cost of a milliwatt more of each. */
  receivedMw: Float64Array;
  transmittedMw: Float64Array;
  receivingPrice: Float64Array;
  transmittingPrice: Float64Array;
  /** Per point: all that a terminal hears, and the cost of a milliwatt more of that, or sent from there. */
  heardMw: Float64Array;
  hearingPrice: Float64Array;
  sendingPrice: Float64Array;
  #loads: Loads | undefined;
  readonly #model: Model;
  readonly #weights: Weights;
  /** The cost's derivative by any one load's fourth power. */
  #quarticPrice = 0;

  constructor(model: Model, weights: Weights) {
    const [perCell, perPoint] = [new Float64Array(model.cells.length), new Float64Array(model.users.length)];
    this.matters = dependsOnLoads(weights);
    [this.receivedMw, this.transmittedMw, this.receivingPrice, this.transmittingPrice] = [
      perCell,
      perCell,
      perCell,
      perCell,
    ];
    [this.heardMw, this.hearingPrice, this.sendingPrice] = [perPoint, perPoint, perPoint];
    this.#model = model;
    this.#weights = weights;
  }

  /** Solves both links for a plan, freezes the result, and returns the plan's cost. */
  renew(serving: Servers, exact: boolean): number {
    const [model, weights] = [this.#model, this.#weights];
    if (!this.matters) return costOf(model, weights, serving);

    // A rough solution starts from the last one, so it catches up over a few renewals.
    const loads = solveLoads(model, serving, { near: this.#loads, tolerance: exact ? 2e-5 : 0.1 });
    const { uplink, downlink } = loads;
    const cellCount = model.cells.length;
    const level = congestion(model, loads);
    const quarticPrice = weights.congestion / (8 * cellCount * level ** 3);
    const uplinkSlopes = uplink.loads.map(
      (load) => (quarticPrice * 4 * load ** 3) / model.radio.maxUplinkLoad ** 4 + weights.meanUplinkLoad / cellCount,
    );
    const downlinkSlopes = downlink.loads.map((load) => quarticPrice * 4 * load ** 3);

    this.#loads = loads;
    this.#quarticPrice = quarticPrice;
    this.receivedMw = uplink.receivedMw;
    this.transmittedMw = downlink.transmittedMw;
    this.heardMw = sumAtPoints(model.gains, downlink.transmittedMw, model.ueNoiseMw);
    this.receivingPrice = uplinkPrices(model, uplink, uplinkSlopes, this.receivingPrice);
    this.sendingPrice = sumAtPoints(model.gains, this.receivingPrice);
    [this.transmittingPrice, this.hearingPrice] = downlinkPrices(
      model,
      { serving, downlink },
      downlinkSlopes,
      this.transmittingPrice,
    );
    return costOf(model, weights, serving, loads);
  }

  /** What a point's users transmit between them, where the demand is x. */
  sentMw(point: number, demandMw: number): number {
    return this.#model.users[point] * meanUePowerMw(this.#model, demandMw);
  }

  /** The power that a cell needs for a point against noise and the other cells, if the point hears `heardMw`. */
  needMw(point: number, cell: number, loss: number, heardMw: number): number {
    return this.#model.users[point] * this.#model.downlinkShare * (heardMw * loss - this.transmittedMw[cell]);
  }

  /** A cell's part of the cost, given its pilot and the sums of `needMw` and of users over the points that it serves. */
  cellCost(cell: number, pilotMw: number, needMw: number, users: number): number {
    const { radio, downlinkShare } = this.#model;
    const maxPowerMw = this.#model.maxPowerMw[cell];
    const fixedMw = pilotMw * (1 + radio.commonChannelRatio) + needMw;
    // Its users also need this share of the cell's own power, so T = fixed + share · T, up to the maximum.
    const ownShare = users * downlinkShare * (1 - radio.orthogonality);
    const transmittedMw = fixedMw < maxPowerMw * (1 - ownShare) ? fixedMw / (1 - ownShare) : maxPowerMw;
    const load = (fixedMw + ownShare * transmittedMw) / maxPowerMw;
    return (
      this.#quarticPrice * load * load * load * load +
      this.transmittingPrice[cell] * transmittedMw +
      this.#weights.totalPilotW * pilotMw * 0.001
    );
  }
}
