import { capacityOf } from '../../../radio/evaluate.ts';
import type { Servers } from '../../../radio/load/active-sets.ts';
import { type Admission, solveAdmission } from '../../../radio/load/admission.ts';
import { CellBlocking, type HsdpaDemand } from '../../../radio/load/cell-blocking.ts';
import { type Model, sum } from '../../../radio/model.ts';
import type { HsdpaSums } from '../moves/hsdpa-tracker.ts';
import { inverseCapacity } from './cost.ts';
import type { Equilibrium, LoadCost, UplinkSlopes } from './load-cost.ts';

const nudge = 0.01;

/**
 * The inverse of the capacity. A cell's part is the users that it turns away at the traffic that fills the network:
 * a move that turns fewer away makes room for as much more traffic as would bring their number back.
 * At today's traffic it is the inverse of the users served, and each who is let in counts for one.
 */
export class CapacityCost implements LoadCost {
  readonly isAdmitting = true;
  readonly #model: Model;
  readonly #traffic: 'today' | 'capacity';
  readonly #blocking: CellBlocking;
  #full: Admission | undefined;
  #cost = 0;
  /** Per cell: what it transmits, the factor on its sums, and the share of its legs' users who are lost with it. */
  #transmittedMw: Float64Array = new Float64Array(0);
  #factor: Float64Array = new Float64Array(0);
  #atStake: Float64Array = new Float64Array(0);
  #hsdpaMw: Float64Array = new Float64Array(0);
  readonly #hsdpaDemand: HsdpaDemand = { powerMw: 0, meanMw: 0, squareMw2: 0 };

  constructor(model: Model, traffic: 'today' | 'capacity' = 'capacity') {
    this.#traffic = traffic;
    this.#model = model;
    this.#blocking = new CellBlocking(model);
  }

  solve(serving: Servers, reachable: number, exact: boolean): Equilibrium {
    const full = solveAdmission(this.#model, serving, this.#traffic, {
      near: this.#full,
      tolerance: exact ? 1e-3 : 0.15,
    });
    const { trafficFactor, transmittedMw, receivedMw, hsdpaMw, demand } = full;
    this.#full = full;
    this.#cost = inverseCapacity(capacityOf(reachable, full));
    this.#transmittedMw = transmittedMw;
    this.#factor = demand.left.map((left) => trafficFactor * left);
    this.#atStake = demand.users.map(
      (users, cell) => demand.legsAtStake[cell] / (this.#withLeg(users, demand.hsdpa.users[cell]) || Number.NaN) || 1,
    );
    this.#hsdpaMw = hsdpaMw;
    return { cost: this.#cost, trafficFactor, transmittedMw, receivedMw, hsdpa: { powerMw: hsdpaMw } };
  }

  uplinkSlopes(): UplinkSlopes {
    const [direct, passedOn] = [0, 1].map(() => new Float64Array(this.#factor.length));
    if (this.#full === undefined) return { direct, passedOn };
    const { trafficFactor, demand, receivedMw, legsBlocked, controlledBlocked } = this.#full;
    for (let cell = 0; cell < direct.length; cell++) {
      const [load, moreMw] = [trafficFactor * demand.load[cell], nudge * receivedMw[cell]];
      this.#blocking.uplink(cell, trafficFactor * demand.othersMw[cell] + moreMw, load, legsBlocked[cell]);
      const lost = (demand.controlledAtStake[cell] * (this.#blocking.blocked - controlledBlocked[cell])) / moreMw;
      const rise = Math.max(0, this.#blocking.powerMw - receivedMw[cell]) / moreMw;
      // Both already count the cell's own users' reply, which the prices will count again.
      const ownReply = 1 + rise * load * (1 - controlledBlocked[cell]);
      direct[cell] = lost / ownReply;
      passedOn[cell] = rise / ownReply;
    }
    return { direct, passedOn };
  }

  downlinkCost(
    cell: number,
    pilotMw: number,
    users: number,
    meanMw: number,
    squareMw2: number,
    sums: HsdpaSums,
    price: number,
  ): number {
    const blocking = this.#blocking;
    const factor = this.#factor[cell];
    const atMw = this.#transmittedMw[cell];
    const { hsdpa } = this.#model;
    if (hsdpa === null) blocking.downlink(cell, pilotMw, atMw, factor * users, factor * meanMw, factor * squareMw2);
    else {
      const demand = this.#hsdpaDemand;
      demand.powerMw = this.#hsdpaMw[cell];
      demand.meanMw = factor * sums.meanMw;
      demand.squareMw2 = factor * sums.squareMw2;
      blocking.downlinkWithHsdpa(
        hsdpa,
        cell,
        pilotMw,
        atMw,
        factor * users,
        factor * meanMw,
        factor * squareMw2,
        demand,
      );
    }
    return this.#atStake[cell] * this.#withLeg(users, sums.users) * blocking.blocked + price * blocking.powerMw;
  }

  /** Of the users in whose active set a cell is, those on HSDPA get nothing from it unless it is their best server. */
  #withLeg(inActiveSet: number, bestServed: number): number {
    const share = this.#model.hsdpa?.userShare ?? 0;
    return (1 - share) * inActiveSet + share * bestServed;
  }

  scale(growth: number): { perPart: number; perShareLost: number } {
    if (this.#traffic === 'today') return { perPart: this.#cost / sum(this.#model.users), perShareLost: this.#cost };
    return { perPart: growth > 0 ? this.#cost / growth : 0, perShareLost: this.#cost };
  }
}
