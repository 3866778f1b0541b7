import { sumAtPoints } from '../radio/gains.ts';
import type { Links } from '../radio/links.ts';
import { congestion, type Loads, solveLoads } from '../radio/loads.ts';
import { type Model, mean, sum } from '../radio/model.ts';
import { findServers } from '../radio/pilots.ts';
import { meanUePowerMw } from '../radio/uplink.ts';
import { downlinkPrices, uplinkPrices } from './prices.ts';
import type { Weights } from './settings.ts';

/**
 * The interference under one plan, frozen, with what it costs to disturb it. Moves are priced
 * against this field until it is renewed, which is why a move needs no fixed point of its own.
 */
export class FrozenField {
  /** Per contender link: the cost of the point's uplink if that cell controls it. */
  readonly uplinkCost: Float64Array;
  /** Per contender link: the power that the cell needs for the point, against noise and other cells. */
  readonly downlinkNeedMw: Float64Array;
  /** Per point: the further power that it needs against its own cell, as a share of that cell's power. */
  readonly ownCellShare: Float64Array;
  readonly #model: Model;
  readonly #weights: Weights;
  readonly #links: Links;
  #loads: Loads | undefined;
  #uplinkPrices: Float64Array | undefined;
  #downlinkPrices: Float64Array;
  /** The cost's derivative by any one load's fourth power. */
  #quarticPrice = 0;

  constructor(model: Model, weights: Weights, contenders: Links) {
    this.#model = model;
    this.#weights = weights;
    this.#links = contenders;
    this.uplinkCost = new Float64Array(contenders.cell.length);
    this.downlinkNeedMw = new Float64Array(contenders.cell.length);
    this.ownCellShare = model.users.map((users) => users * model.downlinkShare * (1 - model.radio.orthogonality));
    this.#downlinkPrices = new Float64Array(model.cells.length);
  }

  /** Solves both links for a plan, freezes the result, and returns the plan's exact cost. */
  renew(pilotsMw: Float64Array): number {
    const [model, weights] = [this.#model, this.#weights];
    const pilotCost = (weights.totalPilotW * sum(pilotsMw)) / 1000;
    if (weights.congestion === 0 && weights.meanUplinkLoad === 0) return pilotCost;

    const serving = findServers(model, pilotsMw, this.#links);
    const loads = solveLoads(model, serving, { near: this.#loads, tolerance: 1e-5 });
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
    this.#uplinkPrices = uplinkPrices(model, uplink, uplinkSlopes, this.#uplinkPrices);
    this.#downlinkPrices = downlinkPrices(model, { serving, downlink }, downlinkSlopes, this.#downlinkPrices);
    this.#priceLinks(loads, sumAtPoints(model.gains, this.#uplinkPrices));
    return pilotCost + weights.congestion * level + weights.meanUplinkLoad * mean(uplink.loads);
  }

  /** A cell's part of the cost, given its pilot and the sums over the points that it serves. */
  cellCost(cell: number, pilotMw: number, servedNeedMw: number, ownCellShare: number): number {
    const maxPowerMw = this.#model.maxPowerMw[cell];
    const fixedMw = pilotMw * (1 + this.#model.radio.commonChannelRatio) + servedNeedMw;
    // T = fixed + share · T, up to the cell's maximum.
    const transmittedMw = fixedMw < maxPowerMw * (1 - ownCellShare) ? fixedMw / (1 - ownCellShare) : maxPowerMw;
    const load = (fixedMw + ownCellShare * transmittedMw) / maxPowerMw;
    return (
      this.#quarticPrice * load * load * load * load +
      this.#downlinkPrices[cell] * transmittedMw +
      (this.#weights.totalPilotW * pilotMw) / 1000
    );
  }

  #priceLinks({ uplink, downlink }: Loads, pointPrices: Float64Array): void {
    const model = this.#model;
    const { start, cell, gain } = this.#links;
    const heardMw = sumAtPoints(model.gains, downlink.transmittedMw);
    for (let point = 0; point < model.users.length; point++) {
      const users = model.users[point];
      for (let link = start[point]; link < start[point + 1]; link++) {
        const othersMw = heardMw[point] - downlink.transmittedMw[cell[link]] * gain[link] + model.ueNoiseMw;
        this.downlinkNeedMw[link] = (users * model.downlinkShare * othersMw) / gain[link];
        this.uplinkCost[link] =
          pointPrices[point] * users * meanUePowerMw(model, uplink.receivedMw[cell[link]] / gain[link]);
      }
    }
  }
}
