import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { CellBlocking } from './cell-blocking.ts';
import { type AdmittedPowers, Demand } from './demand.ts';

/** Capacity is the traffic at which this share of users is turned away. */
const blockingAtCapacity = 0.02;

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
    const demand = new Demand(model, serving, earlier);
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
    const [askedMw, askedMw2] = [scale * meanMw[cell], scale * squareMw2[cell]];
    blocking.downlink(cell, pilotsMw[cell], at.transmittedMw[cell], scale * users[cell], askedMw, askedMw2);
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
