import { CellBlocking } from './cell-blocking.ts';
import { sumFromCells, sumFromCrowd } from './crowd-sums.ts';
import { LinkPower, mostLinkShare } from './link-power.ts';
import type { Model } from './model.ts';
import type { Servers } from './pilots.ts';
import { meanUePowerMw, shareInReach } from './uplink.ts';

/** Capacity is the traffic at which this share of users is turned away. */
export const blockingAtCapacity = 0.02;

/** Per cell, once full cells have turned users away. */
export interface AdmittedPowers {
  trafficFactor: number;
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  /** The share turned away of those that it has a leg to, and of those that it also controls. */
  legsBlocked: Float64Array;
  controlledBlocked: Float64Array;
}

/** What the reachable users, whose pilot is strong enough, ask of each cell, for today's traffic, at some powers. */
export interface Demand {
  /** Per cell, over its legs. */
  users: Float64Array;
  meanMw: Float64Array;
  squareMw2: Float64Array;
  /** The share of that which other cells leave, having turned away users that they share with it. */
  left: Float64Array;
  /** Per cell, on the uplink: the load of the users that it controls, and the power from all others. */
  load: Float64Array;
  othersMw: Float64Array;
  /** Per cell, the users who would be lost with it, counting each once: of its legs, and of those that it controls. */
  legsAtStake: Float64Array;
  controlledAtStake: Float64Array;
  /** All those users; those who are let in; and those of these with a clean pilot and within both links' power. */
  reachable: number;
  admitted: number;
  inPower: number;
}

export interface Admission extends AdmittedPowers {
  demand: Demand;
  /** Of the reachable users: the share turned away, and the share served. */
  blocked: number;
  served: number;
}

export interface AdmissionOptions {
  /** Those of a similar case. */
  near?: AdmittedPowers;
  tolerance?: number;
}

const mostRounds = 200;
/** Traffic is tried from 2 to the minus this, to 2 to this, times today's. */
const widestOctaves = 30;

/**
 * Both links with every leg of a soft handover transmitting, and with full cells turning users away: at today's
 * traffic, or at as much as brings blocking to 2 %.
 */
export function solveAdmission(
  model: Model,
  serving: Servers,
  traffic: 'today' | 'capacity',
  { near = emptyPowers(model, serving), tolerance = 1e-3 }: AdmissionOptions = {},
): Admission {
  const blocking = new CellBlocking(model);
  let powers = near;
  for (let round = 1; ; round++) {
    const earlier = powers;
    const demand = demandAt(model, serving, earlier);
    const admitting = (factor: number): AdmittedPowers => admit(blocking, serving, demand, earlier, factor);
    powers = admitting(traffic === 'today' ? 1 : factorAtCapacity((factor) => blockedOf(demand, admitting(factor))));
    const hasSettled = (['transmittedMw', 'receivedMw'] as const).every((key) =>
      powers[key].every((mw, cell) => Math.abs(mw - earlier[key][cell]) <= tolerance * mw),
    );
    if (hasSettled || round === mostRounds) {
      const blocked = blockedOf(demand, powers);
      return { ...powers, demand, blocked, served: (1 - blocked) * (demand.inPower / demand.admitted || 0) };
    }
  }
}

function emptyPowers({ cellNoiseMw, maxPowerMw }: Model, { pilotsMw }: Servers): AdmittedPowers {
  const none = new Float64Array(pilotsMw.length);
  const transmittedMw = maxPowerMw.map((mw) => mw / 2);
  return { trafficFactor: 1, transmittedMw, receivedMw: cellNoiseMw, legsBlocked: none, controlledBlocked: none };
}

function demandAt(model: Model, serving: Servers, powers: AdmittedPowers): Demand {
  const { pilotsMw, activeSets, bestServer, bestServerGain } = serving;
  const { minRscpMw, minEcIo } = model.coverage;
  const { transmittedMw, receivedMw, legsBlocked, controlledBlocked } = powers;
  const { start, cell, gain } = activeSets;
  const { orthogonality } = model.radio;
  const perCell = (): Float64Array => new Float64Array(transmittedMw.length);
  const [users, meanMw, squareMw2, leftMw] = [perCell(), perCell(), perCell(), perCell()];
  const [load, ownMw, legsAtStake, controlledAtStake] = [perCell(), perCell(), perCell(), perCell()];
  const heardMw = sumFromCells(model, transmittedMw, model.ueNoiseMw);
  const sentMw = new Float64Array(heardMw.length);
  const link = new LinkPower(model);
  // A cell that turns everyone away must still see what is asked of it.
  const legKept = legsBlocked.map((blocked) => Math.max(1e-9, 1 - blocked));
  const controlKept = controlledBlocked.map((blocked, own) => Math.max(1e-9, 1 - blocked) / legKept[own]);
  let reachable = 0;
  let admitted = 0;
  let inPower = 0;

  for (let point = 0; point < heardMw.length; point++) {
    const rscpMw = pilotsMw[bestServer[point]] * bestServerGain[point];
    if (rscpMw < minRscpMw) continue;
    const count = model.users[point];
    let ratioPerMw = 0;
    let uplinkDemandMw = Infinity;
    let control = 0;
    let kept = count;
    for (let leg = start[point]; leg < start[point + 1]; leg++) {
      const own = cell[leg];
      ratioPerMw += gain[leg] / (heardMw[point] - orthogonality * transmittedMw[own] * gain[leg]);
      if (receivedMw[own] < uplinkDemandMw * gain[leg]) {
        uplinkDemandMw = receivedMw[own] / gain[leg];
        control = leg;
      }
      legsAtStake[own] += kept;
      kept *= legKept[own];
    }
    const controller = cell[control];
    controlledAtStake[controller] += kept / legKept[controller];
    kept *= controlKept[controller];

    link.set(1 / ratioPerMw, mostLinkShare * model.maxPowerMw[bestServer[point]]);
    for (let leg = start[point]; leg < start[point + 1]; leg++) {
      const own = cell[leg];
      users[own] += count;
      meanMw[own] += count * link.meanMw;
      squareMw2[own] += count * link.squareMw2;
      leftMw[own] += (leg === control ? kept / controlKept[own] : kept) * link.meanMw;
    }
    sentMw[point] = kept * meanUePowerMw(model, uplinkDemandMw);
    ownMw[controller] += sentMw[point] * gain[control];
    reachable += count;
    admitted += kept;
    // The service that needs the most runs out first on both links.
    if (rscpMw >= minEcIo * heardMw[point])
      inPower += kept * Math.min(1 - link.shareOut, shareInReach(model, uplinkDemandMw));
  }

  const othersMw = sumFromCrowd(model, sentMw).map((mw, own) => Math.max(0, mw - ownMw[own]));
  for (let own = 0; own < load.length; own++)
    load[own] = ownMw[own] / (receivedMw[own] * legKept[own] * controlKept[own]);
  const left = leftMw.map((mw, own) => mw / (legKept[own] * meanMw[own]) || 1);
  return {
    users,
    meanMw,
    squareMw2,
    left,
    load,
    othersMw,
    legsAtStake,
    controlledAtStake,
    reachable,
    admitted,
    inPower,
  };
}

function admit(
  blocking: CellBlocking,
  { pilotsMw }: Servers,
  { users, meanMw, squareMw2, left, load, othersMw }: Demand,
  at: AdmittedPowers,
  trafficFactor: number,
): AdmittedPowers {
  const [transmittedMw, receivedMw, legsBlocked, controlledBlocked] = [0, 1, 2, 3].map(
    () => new Float64Array(users.length),
  );
  for (let cell = 0; cell < users.length; cell++) {
    const scale = trafficFactor * left[cell];
    blocking.downlink(
      cell,
      pilotsMw[cell],
      at.transmittedMw[cell],
      scale * users[cell],
      scale * meanMw[cell],
      scale * squareMw2[cell],
    );
    transmittedMw[cell] = blocking.powerMw;
    legsBlocked[cell] = blocking.blocked;
    blocking.uplink(cell, trafficFactor * othersMw[cell], trafficFactor * load[cell], blocking.blocked);
    receivedMw[cell] = blocking.powerMw;
    controlledBlocked[cell] = blocking.blocked;
  }
  return { trafficFactor, transmittedMw, receivedMw, legsBlocked, controlledBlocked };
}

function blockedOf(demand: Demand, { legsBlocked, controlledBlocked }: AdmittedPowers): number {
  let lost = 0;
  for (let cell = 0; cell < legsBlocked.length; cell++) {
    lost += demand.legsAtStake[cell] * legsBlocked[cell];
    lost += demand.controlledAtStake[cell] * (controlledBlocked[cell] - legsBlocked[cell]);
  }
  return Math.min(1, lost / demand.reachable || 0);
}

function factorAtCapacity(blockedAt: (factor: number) => number): number {
  let [low, high] = [-widestOctaves, widestOctaves];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (blockedAt(2 ** middle) <= blockingAtCapacity) low = middle;
    else high = middle;
  }
  return 2 ** low;
}
