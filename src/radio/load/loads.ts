import { asShare, pointsOn } from '../crowd.ts';
import { cellsOn, type Model, mean } from '../model.ts';
import { tie } from '../units.ts';
import type { Servers } from './active-sets.ts';
import { type Downlink, solveDownlink } from './downlink.ts';
import { solveUplink, type Uplink } from './uplink.ts';

export interface Loads {
  uplink: Uplink;
  downlink: Downlink;
}

/** The part of a solution that another can start from. */
export interface Powers {
  uplink: Pick<Uplink, 'receivedMw'>;
  downlink: Pick<Downlink, 'transmittedMw'>;
}

export interface LoadOptions {
  trafficFactor?: number;
  /** Those of a similar case. */
  near?: Powers;
  tolerance?: number;
}

export function solveLoads(
  model: Model,
  serving: Servers,
  { trafficFactor = 1, near, tolerance }: LoadOptions = {},
): Loads {
  return {
    uplink: solveUplink(model, serving.activeSets, trafficFactor, { from: near?.uplink.receivedMw, tolerance }),
    downlink: solveDownlink(model, serving, trafficFactor, { from: near?.downlink.transmittedMw, tolerance }),
  };
}

/** The share of users whose uplink cell is past its load limit, or whose best server is past its power. */
export function overloadedShare(
  model: Model,
  { bestServer }: Servers,
  { uplink, downlink }: Loads,
  carrier?: number,
): number {
  const { parts } = model;
  const mostUplinkLoad = model.radio.maxUplinkLoad * tie;
  let total = 0;
  for (let [point, end] = pointsOn(model, carrier); point < end; point++) {
    if (uplink.loads[uplink.controller[point]] > mostUplinkLoad || downlink.loads[bestServer[point]] > tie)
      total += parts[point];
  }
  return asShare(model, total, carrier);
}

/** A mean of both links' loads against their limits, in which the busiest cells count the most. */
export function congestion(model: Model, { uplink, downlink }: Loads, carrier?: number): number {
  const terms = uplink.loads.map(
    (load, cell) => ((load / model.radio.maxUplinkLoad) ** 4 + downlink.loads[cell] ** 4) / 2,
  );
  return mean(cellsOn(model, terms, carrier)) ** 0.25;
}
