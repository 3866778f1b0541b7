import { type Model, sum } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { CellBlocking } from './cell-blocking.ts';
import { type AdmittedPowers, Demand } from './demand.ts';

/** Capacity is the traffic at which this share of users is turned away. */
const blockingAtCapacity = 0.02;

export interface Admission extends AdmittedPowers, AdmittedShares {
  demand: Demand;
  /** Per carrier. */
  carriers: AdmittedShares[];
}

export interface AdmittedShares {
  trafficFactor: number;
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
 * traffic, or at as much as brings blocking to 2 %, in the whole network or on each carrier.
 */
export function solveAdmission(
  model: Model,
  serving: Servers,
  traffic: 'today' | 'capacity' | 'capacity by carrier',
  { near = emptyPowers(model, serving), tolerance = 1e-3 }: AdmissionOptions = {},
): Admission {
  const blocking = new CellBlocking(model);
  const today = model.carrierParts.map(() => 1);
  let powers = near;
  for (let round = 1; ; round++) {
    const earlier = powers;
    const demand = new Demand(model, serving, earlier);
    const admitting = (factors: number[]): AdmittedPowers => admit(model, blocking, serving, demand, earlier, factors);
    const blockedAt = (factors: number[]): number[] => {
      const lost = usersLost(model, demand, admitting(factors));
      const overall = sum(lost) / sum(demand.reachable);
      return today.map(
        (_, carrier) => (traffic === 'capacity' ? overall : lost[carrier] / demand.reachable[carrier]) || 0,
      );
    };
    const factors = traffic === 'today' ? today : factorsAtCapacity(today.length, blockedAt);
    powers = admitting(factors);
    const hasSettled = (['transmittedMw', 'receivedMw'] as const).every((key) =>
      powers[key].every((mw, cell) => Math.abs(mw - earlier[key][cell]) <= tolerance * mw),
    );
    if (hasSettled || round === mostRounds) {
      const lost = usersLost(model, demand, powers);
      const sharesOf = (trafficFactor: number, over: (perCarrier: Float64Array) => number): AdmittedShares => {
        const blocked = Math.min(1, over(lost) / over(demand.reachable) || 0);
        return { trafficFactor, blocked, served: (1 - blocked) * (over(demand.inPower) / over(demand.admitted) || 0) };
      };
      const carriers = factors.map((factor, carrier) => sharesOf(factor, (perCarrier) => perCarrier[carrier]));
      return { ...powers, demand, ...sharesOf(factors[0], sum), carriers };
    }
  }
}

function emptyPowers({ cellNoiseMw, maxPowerMw }: Model, { pilotsMw }: Servers): AdmittedPowers {
  const none = new Float64Array(pilotsMw.length);
  const halfMw = maxPowerMw.map((mw) => mw / 2);
  const blocked = { legsBlocked: none, controlledBlocked: none };
  return { trafficFactor: 1, transmittedMw: halfMw, receivedMw: cellNoiseMw, ...blocked, hsdpaMw: halfMw };
}

/** `factors` are on each carrier's traffic. */
function admit(
  { hsdpa, carrierOfCell }: Model,
  blocking: CellBlocking,
  { pilotsMw }: Servers,
  demand: Demand,
  at: AdmittedPowers,
  factors: number[],
): AdmittedPowers {
  const { users, meanMw, squareMw2, left, load, othersMw } = demand;
  const [transmittedMw, receivedMw, legsBlocked, controlledBlocked] = [0, 1, 2, 3].map(
    () => new Float64Array(users.length),
  );
  const hsdpaMw = hsdpa === null ? at.hsdpaMw : new Float64Array(users.length);
  for (let cell = 0; cell < users.length; cell++) {
    const trafficFactor = factors[carrierOfCell[cell]];
    const scale = trafficFactor * left[cell];
    const [pilotMw, atMw] = [pilotsMw[cell], at.transmittedMw[cell]];
    const [askedMw, askedMw2] = [scale * meanMw[cell], scale * squareMw2[cell]];
    if (hsdpa === null) blocking.downlink(cell, pilotMw, atMw, scale * users[cell], askedMw, askedMw2);
    else {
      blocking.downlinkWithHsdpa(hsdpa, cell, pilotMw, atMw, scale * users[cell], askedMw, askedMw2, {
        powerMw: at.hsdpaMw[cell],
        meanMw: scale * demand.hsdpa.meanMw[cell],
        squareMw2: scale * demand.hsdpa.squareMw2[cell],
      });
      hsdpaMw[cell] = blocking.hsdpaMw;
    }
    transmittedMw[cell] = blocking.powerMw;
    legsBlocked[cell] = blocking.blocked;
    blocking.uplink(cell, trafficFactor * othersMw[cell], trafficFactor * load[cell], blocking.blocked);
    receivedMw[cell] = blocking.powerMw;
    controlledBlocked[cell] = blocking.blocked;
  }
  return { trafficFactor: factors[0], transmittedMw, receivedMw, legsBlocked, controlledBlocked, hsdpaMw };
}

/** Per carrier. */
function usersLost(
  { carrierOfCell }: Model,
  demand: Demand,
  { legsBlocked, controlledBlocked }: AdmittedPowers,
): Float64Array {
  const lost = new Float64Array(demand.reachable.length);
  for (let cell = 0; cell < legsBlocked.length; cell++) {
    lost[carrierOfCell[cell]] += demand.legsAtStake[cell] * legsBlocked[cell];
    lost[carrierOfCell[cell]] += demand.controlledAtStake[cell] * (controlledBlocked[cell] - legsBlocked[cell]);
  }
  return lost;
}

/** Bisects for all carriers at once. */
function factorsAtCapacity(count: number, blockedAt: (factors: number[]) => number[]): number[] {
  let lows = new Array<number>(count).fill(-widestOctaves);
  for (let width = 2 * widestOctaves; width > 1e-7; width /= 2) {
    const blocked = blockedAt(lows.map((low) => 2 ** (low + width / 2)));
    lows = lows.map((low, carrier) => (blocked[carrier] <= blockingAtCapacity ? low + width / 2 : low));
  }
  return lows.map((low) => 2 ** low);
}
