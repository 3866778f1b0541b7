import { sumFromCells } from '../crowd-sums.ts';
import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { fixedPoint, type Iteration } from './fixed-point.ts';

export interface Downlink {
  /** T(c): what each cell needs, capped at its maximum. */
  transmittedMw: Float64Array;
  /** Need over maximum power, so above 1 in an overloaded cell. */
  loads: Float64Array;
}

export function solveDownlink(model: Model, serving: Servers, trafficFactor: number, iteration?: Iteration): Downlink {
  const { maxPowerMw, radio } = model;
  const commonMw = serving.pilotsMw.map((pilotMw) => pilotMw * (1 + radio.commonChannelRatio));
  const needMw = new Float64Array(commonMw.length);

  const step = (transmittedMw: Float64Array): Float64Array => {
    needMw.set(commonMw);
    addNeeds(model, serving, trafficFactor, transmittedMw, needMw);
    return needMw.map((mw, cell) => Math.min(maxPowerMw[cell], mw));
  };

  const transmittedMw = fixedPoint(step, commonMw, iteration);
  return { transmittedMw, loads: needMw.map((mw, cell) => mw / maxPowerMw[cell]) };
}

function addNeeds(
  model: Model,
  { bestServer, bestServerGain }: Servers,
  trafficFactor: number,
  transmittedMw: Float64Array,
  needMw: Float64Array,
): void {
  const { users, downlinkShare, radio } = model;
  const heardMw = sumFromCells(model, transmittedMw, model.ueNoiseMw);
  for (let point = 0; point < users.length; point++) {
    const server = bestServer[point];
    const gain = bestServerGain[point];
    const interferenceMw = heardMw[point] - radio.orthogonality * transmittedMw[server] * gain;
    needMw[server] += (trafficFactor * users[point] * downlinkShare * interferenceMw) / gain;
  }
}
