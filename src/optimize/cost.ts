import type { Figures } from '../radio/evaluate.ts';
import { congestion, type Loads } from '../radio/loads.ts';
import { type Model, mean, sum } from '../radio/model.ts';
import type { Servers } from '../radio/pilots.ts';
import type { Weights } from './settings.ts';

export function weighted(weights: Weights, figures: Pick<Figures, keyof Weights>): number {
  return (
    weights.congestion * figures.congestion +
    weights.meanUplinkLoad * figures.meanUplinkLoad +
    weights.totalPilotW * figures.totalPilotW
  );
}

export function dependsOnLoads(weights: Weights): boolean {
  return weights.congestion > 0 || weights.meanUplinkLoad > 0;
}

/** `loads` may be left out if the cost doesn't depend on them. */
export function costOf(model: Model, weights: Weights, { pilotsMw }: Servers, loads?: Loads): number {
  return weighted(weights, {
    congestion: loads ? congestion(model, loads) : 0,
    meanUplinkLoad: loads ? mean(loads.uplink.loads) : 0,
    totalPilotW: sum(pilotsMw) / 1000,
  });
}
