import type { Servers } from '../../../radio/load/active-sets.ts';
import { congestion, type Loads, solveLoads } from '../../../radio/load/loads.ts';
import { type Model, mean, sum } from '../../../radio/model.ts';
import type { Weights } from '../../../schemas/run-settings.ts';
import type { HsdpaSums } from '../moves/hsdpa-tracker.ts';
import { CellDownlink } from './cell-downlink.ts';
import { weighted } from './cost.ts';
import type { Equilibrium, LoadCost, UplinkSlopes } from './load-cost.ts';

/** A weighted sum of congestion, mean uplink load and pilot power. */
export class CongestionCost implements LoadCost {
  readonly isAdmitting = false;
  readonly #model: Model;
  readonly #weights: Weights;
  #loads: Loads | undefined;
  #downlink: CellDownlink | undefined;
  /** The cost's derivative by any one load's fourth power. */
  #quarticPrice = 0;

  constructor(model: Model, weights: Weights) {
    this.#model = model;
    this.#weights = weights;
  }

  solve(serving: Servers, _reachable: number, exact: boolean): Equilibrium {
    const model = this.#model;
    const loads = solveLoads(model, serving, { near: this.#loads, tolerance: exact ? 2e-5 : 0.1 });
    const figures = {
      congestion: congestion(model, loads),
      meanUplinkLoad: mean(loads.uplink.loads),
      totalPilotW: sum(serving.pilotsMw) / 1000,
    };
    this.#loads = loads;
    this.#downlink = new CellDownlink(model, loads.downlink);
    this.#quarticPrice = this.#weights.congestion / (8 * model.cells.length * figures.congestion ** 3);
    return {
      cost: weighted(this.#weights, figures),
      trafficFactor: 1,
      transmittedMw: loads.downlink.transmittedMw,
      hsdpa: loads.downlink.hsdpa ?? undefined,
      receivedMw: loads.uplink.receivedMw,
    };
  }

  uplinkSlopes(): UplinkSlopes {
    const { cellNoiseMw, radio } = this.#model;
    const direct = (this.#loads?.uplink.receivedMw ?? cellNoiseMw).map((receivedMw, cell) => {
      const load = 1 - cellNoiseMw[cell] / receivedMw;
      const perLoad =
        (this.#quarticPrice * 4 * load ** 3) / radio.maxUplinkLoad ** 4 +
        this.#weights.meanUplinkLoad / cellNoiseMw.length;
      return (perLoad * cellNoiseMw[cell]) / receivedMw ** 2;
    });
    return { direct, passedOn: direct.map(() => 1) };
  }

  downlinkCost(
    cell: number,
    pilotMw: number,
    users: number,
    meanMw: number,
    _: number,
    hsdpa: HsdpaSums,
    price: number,
  ): number {
    const downlink = this.#downlink;
    if (downlink === undefined) return 0;
    downlink.solve(cell, pilotMw, users, meanMw, hsdpa.meanMw);
    const { load, transmittedMw } = downlink;
    return (
      this.#quarticPrice * load * load * load * load +
      price * transmittedMw +
      this.#weights.totalPilotW * pilotMw * 0.001
    );
  }

  scale(): { perPart: number; perShareLost: number } {
    return { perPart: 1, perShareLost: 0 };
  }
}
