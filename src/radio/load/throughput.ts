import type { Figures } from '../../schemas/figures.ts';
import { pointsOn, shareOfUsers } from '../crowd.ts';
import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import type { HsdpaLoads } from './downlink.ts';
import { throughputKbps } from './hsdpa.ts';

/** The edge throughput is that of this share of users, from the slowest up. */
export const edgeShare = 0.05;

export function throughputFigures(
  model: Model,
  { bestServer }: Servers,
  { rateKbps, loads }: HsdpaLoads,
  carrier?: number,
): Pick<Figures, 'meanThroughputKbps' | 'edgeThroughputKbps'> {
  const kbps = rateKbps.map((rate, point) => throughputKbps(rate, loads[bestServer[point]]));
  const range = pointsOn(model, carrier);
  return {
    meanThroughputKbps: shareOfUsers(model, (point) => kbps[point], carrier),
    edgeThroughputKbps: quantile(kbps.slice(...range), model.parts.slice(...range), edgeShare),
  };
}

/** The least value that has this share of the weight at or below it, by quickselect. It reorders both arrays. */
function quantile(values: Float64Array, weights: Float64Array, share: number): number {
  let wanted = share * weights.reduce((total, weight) => total + weight, 0);
  for (let count = values.length; wanted > 0; ) {
    const pivot = values[count >> 1];
    let [below, equal] = [0, 0];
    for (let index = 0; index < count; index++) {
      if (values[index] < pivot) below += weights[index];
      else if (values[index] === pivot) equal += weights[index];
    }
    const isLower = below >= wanted;
    if (!isLower && !(below + equal < wanted)) return pivot;
    if (!isLower) wanted -= below + equal;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      if (!(isLower ? values[index] < pivot : values[index] > pivot)) continue;
      values[kept] = values[index];
      weights[kept++] = weights[index];
    }
    if (kept === 0) return pivot;
    count = kept;
  }
  return 0;
}
