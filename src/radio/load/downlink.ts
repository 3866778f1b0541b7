import { sumFromCells } from '../crowd-sums.ts';
import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { fixedPoint, type Iteration } from './fixed-point.ts';
import type { Hsdpa } from './hsdpa.ts';

export interface Downlink {
  /** T(c): what each cell needs, capped at its maximum. */
  transmittedMw: Float64Array;
  /** Need over maximum power, so above 1 in an overloaded cell. */
  loads: Float64Array;
  hsdpa: HsdpaLoads | null;
}

export interface HsdpaLoads {
  /** Per cell: H, and the share of the time that its users ask for. */
  powerMw: Float64Array;
  loads: Float64Array;
  /** Per point. */
  rateKbps: Float64Array;
}

export function solveDownlink(model: Model, serving: Servers, trafficFactor: number, iteration?: Iteration): Downlink {
  const { maxPowerMw, radio } = model;
  const commonMw = serving.pilotsMw.map((pilotMw) => pilotMw * (1 + radio.commonChannelRatio));
  const needMw = new Float64Array(commonMw.length);
  let hsdpa: HsdpaLoads | null = null;

  const step = (transmittedMw: Float64Array): Float64Array => {
    const round = {
      trafficFactor,
      transmittedMw,
      heardMw: sumFromCells(model, transmittedMw, model.ueNoiseMw),
      needMw,
    };
    needMw.set(commonMw);
    addDedicated(model, serving, round);
    hsdpa = model.hsdpa && addHsdpa(model, model.hsdpa, serving, round);
    return needMw.map((mw, cell) => Math.min(maxPowerMw[cell], mw));
  };

  const transmittedMw = fixedPoint(step, commonMw, iteration);
  return { transmittedMw, loads: needMw.map((mw, cell) => mw / maxPowerMw[cell]), hsdpa };
}

interface Round {
  trafficFactor: number;
  transmittedMw: Float64Array;
  /** Per point. */
  heardMw: Float64Array;
  /** What the round adds to. */
  needMw: Float64Array;
}

function addDedicated(
  { users, downlinkShare, radio }: Model,
  { bestServer, bestServerGain }: Servers,
  { trafficFactor, transmittedMw, heardMw, needMw }: Round,
): void {
  for (let point = 0; point < users.length; point++) {
    const server = bestServer[point];
    const gain = bestServerGain[point];
    const interferenceMw = heardMw[point] - radio.orthogonality * transmittedMw[server] * gain;
    needMw[server] += (trafficFactor * users[point] * downlinkShare * interferenceMw) / gain;
  }
}

function addHsdpa(
  { users, maxPowerMw }: Model,
  hsdpa: Hsdpa,
  { bestServer, bestServerGain }: Servers,
  { trafficFactor, transmittedMw, heardMw, needMw }: Round,
): HsdpaLoads {
  const powerMw = needMw.map((mw, cell) => hsdpa.powerMw(maxPowerMw[cell], mw));
  const loads = new Float64Array(powerMw.length);
  const rateKbps = new Float64Array(users.length);
  const demandKbps = trafficFactor * hsdpa.demandKbps;
  for (let point = 0; point < users.length; point++) {
    const server = bestServer[point];
    const referredMw = heardMw[point] / bestServerGain[point];
    const interferenceMw = hsdpa.interferenceMw(maxPowerMw[server], transmittedMw[server], referredMw);
    rateKbps[point] = hsdpa.rateKbps(hsdpa.sinr(powerMw[server], interferenceMw));
    loads[server] += (users[point] * demandKbps) / rateKbps[point];
  }
  for (let cell = 0; cell < loads.length; cell++) needMw[cell] += loads[cell] * powerMw[cell];
  return { powerMw, loads, rateKbps };
}
