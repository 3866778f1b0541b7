import { sumFromCrowd } from '../crowd-sums.ts';
import type { Links } from '../gain-table/links.ts';
import type { Model } from '../model.ts';
import { tie } from '../units.ts';
import { fixedPoint, type Iteration } from './fixed-point.ts';

export interface Uplink {
  /** I(c): all that each cell receives, noise included. */
  receivedMw: Float64Array;
  loads: Float64Array;
  /** Per point, the cell that controls its users' power. */
  controller: Int32Array;
  /** x(p) = I/g at that cell: a user transmits its service's L times this. */
  demandMw: Float64Array;
}

export function solveUplink(model: Model, activeSets: Links, trafficFactor: number, iteration?: Iteration): Uplink {
  const { users, cellNoiseMw } = model;
  const controller = new Int32Array(users.length);
  const demandMw = new Float64Array(users.length);
  const terminals = { controller, demandMw, sentMw: new Float64Array(users.length) };

  const step = (receivedMw: Float64Array): Float64Array => {
    controlPower(model, activeSets, trafficFactor, receivedMw, terminals);
    return sumFromCrowd(model, terminals.sentMw).map((fromUsersMw, index) => cellNoiseMw[index] + fromUsersMw);
  };

  const receivedMw = fixedPoint(step, cellNoiseMw, iteration);
  return { receivedMw, loads: receivedMw.map((mw, index) => 1 - cellNoiseMw[index] / mw), controller, demandMw };
}

/** Each user obeys the cell of its active set that needs the least. */
function controlPower(
  model: Model,
  { start, cell, gain }: Links,
  trafficFactor: number,
  receivedMw: Float64Array,
  { controller, demandMw, sentMw }: Pick<Uplink, 'controller' | 'demandMw'> & { sentMw: Float64Array },
): void {
  const { users } = model;
  for (let point = 0; point < users.length; point++) {
    let least = start[point];
    let leastMw = receivedMw[cell[least]] / gain[least];
    for (let link = least + 1, end = start[point + 1]; link < end; link++) {
      const neededMw = receivedMw[cell[link]] / gain[link];
      if (neededMw * tie < leastMw) {
        leastMw = neededMw;
        least = link;
      }
    }
    controller[point] = cell[least];
    demandMw[point] = leastMw;
    sentMw[point] = trafficFactor * users[point] * meanUePowerMw(model, leastMw);
  }
}

// These two are called for every point in every round, so the usual case is short enough to be inlined.

/** What an average user transmits where the demand is x. */
export function meanUePowerMw(model: Model, demandMw: number): number {
  return demandMw <= model.inReach.demandMw ? model.inReach.meanLoad * demandMw : limitedPowerMw(model, demandMw);
}

/** The share of users whose terminals can meet the demand. */
export function shareInReach(model: Model, demandMw: number): number {
  return demandMw <= model.inReach.demandMw ? 1 : limitedShare(model, demandMw);
}

function limitedPowerMw({ services, ueMaxPowerMw }: Model, demandMw: number): number {
  let powerMw = 0;
  for (const { share, activity, load } of services)
    powerMw += share * activity * Math.min(ueMaxPowerMw, load * demandMw);
  return powerMw;
}

function limitedShare({ services, ueMaxPowerMw }: Model, demandMw: number): number {
  let total = 0;
  for (const { share, load } of services) if (load * demandMw <= ueMaxPowerMw * tie) total += share;
  return total;
}
