import type { Servers } from '../../../radio/load/active-sets.ts';
import type { HsdpaState, HsdpaSums } from '../moves/hsdpa-tracker.ts';

/** Both links' powers under one plan. */
export interface Equilibrium {
  cost: number;
  /** The multiple of today's traffic at which the cost is taken. */
  trafficFactor: number;
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  hsdpa?: HsdpaState;
}

/** Per cell: the cost of receiving a milliwatt more, and how much of what its users then add is felt by the rest. */
export interface UplinkSlopes {
  direct: Float64Array;
  passedOn: Float64Array;
}

/**
 * A cost that depends on the cells' loads. It solves for the loads of a plan, and then says what each cell's part of
 * the cost would be for plans near that one. Those parts may be in a unit of its own: see `scale`.
 */
export interface LoadCost {
  /**
   * If set, the load is that of users with a pilot, on every leg of their handovers, each within a link's power.
   * Otherwise it is that of all users, on their best servers.
   */
  readonly isAdmitting: boolean;
  /** It starts from the last solution, so a rough one catches up over a few calls. */
  solve(serving: Servers, reachable: number, exact: boolean): Equilibrium;
  uplinkSlopes(): UplinkSlopes;
  /** The sums are over the cell's users, for today's traffic. `price` is what a milliwatt from it costs other cells. */
  downlinkCost(
    cell: number,
    pilotMw: number,
    users: number,
    meanMw: number,
    squareMw2: number,
    hsdpa: HsdpaSums,
    price: number,
  ): number;
  /** Given how fast the parts grow with the logarithm of the traffic: their worth in cost, and that of a share of users lost. */
  scale(growth: number): { perPart: number; perShareLost: number };
}
