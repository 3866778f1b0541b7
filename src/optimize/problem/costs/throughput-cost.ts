import type { Servers } from '../../../radio/load/active-sets.ts';
import { type Downlink, solveDownlink } from '../../../radio/load/downlink.ts';
import { rateExponent } from '../../../radio/load/hsdpa.ts';
import { type Model, sum } from '../../../radio/model.ts';
import { type HsdpaSums, slownessOf, slowOdds, slowSharpness } from '../moves/hsdpa-tracker.ts';
import { CellDownlink } from './cell-downlink.ts';
import type { Equilibrium, LoadCost, UplinkSlopes } from './load-cost.ts';

/** A little more than those under the edge throughput. */
const slowShare = 0.07;
/** Past this load, a cell's free time tails off and never reaches 0, so that easing an overloaded cell counts too. */
const kneeLoad = 0.8;

/**
 * The inverse of the geometric mean of the slowest users' throughputs. A percentile would be blind to how slow
 * those under it are, and could gain by giving them up. With a threshold τ that the slow share lie under, the logarithm
 * of that mean is ln τ − Σ slowness / slow users, in which τ has no first-order effect. So a cell's part is its users' slowness.
 */
export class ThroughputCost implements LoadCost {
  readonly isAdmitting = false;
  readonly #model: Model;
  readonly #slowUsers: number;
  #solved: Downlink | undefined;
  #downlink: CellDownlink | undefined;
  #cost = 0;

  constructor(model: Model) {
    this.#model = model;
    this.#slowUsers = slowShare * sum(model.users);
  }

  solve(serving: Servers, _reachable: number, exact: boolean): Equilibrium {
    const { users, cellNoiseMw } = this.#model;
    const iteration = { from: this.#solved?.transmittedMw, tolerance: exact ? 2e-5 : 0.03 };
    const solved = solveDownlink(this.#model, serving, 1, iteration);
    if (solved.hsdpa === null) throw new Error('The throughput aim was given a network without HSDPA.');
    const freeTimes = solved.hsdpa.loads.map(freeTime);
    const kbps = solved.hsdpa.rateKbps.map((rate, point) => rate * freeTimes[serving.bestServer[point]]);
    const thresholdKbps = thresholdOf(kbps, users, this.#slowUsers);
    const slowness = kbps.reduce(
      (total, own, point) => total + users[point] * slownessOf(slowOdds(own, thresholdKbps)),
      0,
    );
    this.#solved = solved;
    this.#downlink = new CellDownlink(this.#model, solved);
    this.#cost = Math.exp(slowness / this.#slowUsers) / thresholdKbps;
    return {
      cost: this.#cost,
      trafficFactor: 1,
      transmittedMw: solved.transmittedMw,
      receivedMw: cellNoiseMw,
      hsdpa: { powerMw: solved.hsdpa.powerMw, slowKbps: freeTimes.map((free) => thresholdKbps / free) },
    };
  }

  uplinkSlopes(): UplinkSlopes {
    const none = new Float64Array(this.#model.cells.length);
    return { direct: none, passedOn: none };
  }

  downlinkCost(
    cell: number,
    pilotMw: number,
    users: number,
    meanMw: number,
    _: number,
    sums: HsdpaSums,
    price: number,
  ): number {
    const [downlink, at] = [this.#downlink, this.#solved?.hsdpa];
    if (downlink === undefined || !at) return 0;
    downlink.solve(cell, pilotMw, users, meanMw, sums.meanMw);
    // All the cell's users speed up or slow down by one factor.
    const speedUp =
      rateExponent * Math.log(downlink.hsdpaMw / at.powerMw[cell]) +
      Math.log(freeTime(downlink.hsdpaLoad) / freeTime(at.loads[cell]));
    return slownessAfter(sums, -speedUp) + price * downlink.transmittedMw;
  }

  scale(): { perPart: number; perShareLost: number } {
    return { perPart: this.#cost / this.#slowUsers, perShareLost: 0 };
  }
}

/** With every user slower by so many nepers. It grows exponentially as more of them become slow, and once all are, in a line. */
function slownessAfter({ users, slowness, slownessSlope }: HsdpaSums, slowing: number): number {
  if (!(slowness > 0 && slownessSlope > 0 && users > 0)) return 0;
  const steepness = Math.min(slowSharpness, slownessSlope / slowness);
  const untilAllSlow = Math.max(0, Math.log(users / (steepness * slowness)) / steepness);
  return slowness * Math.exp(steepness * Math.min(slowing, untilAllSlow)) + users * Math.max(0, slowing - untilAllSlow);
}

function freeTime(load: number): number {
  return load <= kneeLoad ? 1 - load : (1 - kneeLoad) ** 2 / (load + 1 - 2 * kneeLoad);
}

/** By Newton's method on the logarithms, in steps that are cut short so that it can't overshoot for good. */
function thresholdOf(kbps: Float64Array, users: Float64Array, slowUsers: number): number {
  let thresholdKbps = 500;
  for (let [round, stride, lastStep] = [0, 1, 0]; round < 60; round++) {
    let [slow, slope] = [0, 0];
    for (let point = 0; point < kbps.length; point++) {
      const fast = 1 / (1 + slowOdds(kbps[point], thresholdKbps));
      slow += users[point] * (1 - fast);
      slope += users[point] * (1 - fast) * fast * slowSharpness;
    }
    const wanted = slow > 0 ? (Math.log(slowUsers / slow) * slow) / slope : stride;
    if (Math.abs(wanted) < 1e-5) break;
    if (wanted * lastStep < 0) stride /= 2;
    lastStep = Math.max(-stride, Math.min(stride, wanted));
    thresholdKbps *= Math.exp(lastStep);
  }
  return thresholdKbps;
}
