import type { Radio } from '../../../network/schema.ts';
import { isShadowed } from '../../../radio/crowd.ts';
import type { Figures } from '../../../schemas/figures.ts';
import type { Aim, Settings, Weights } from '../../../schemas/run-settings.ts';

/** What a run minimises: a weighted sum of figures, or the inverse of the capacity, of the users served today or of the slowest users' throughput. */
export type Cost = Weights | 'capacity' | 'served' | 'throughput';

/** Without shadowing, whole traffic points change cell at once and capacity moves in jumps, so congestion stands in for it. */
export function costFor(aim: Aim, radio: Pick<Radio, 'shadowingDb'>): Cost {
  if (aim.weights === null && aim.objective === 'throughput') return 'throughput';
  return aim.weights === null && aim.objective === 'capacity' && isShadowed(radio) ? 'capacity' : weightsOf(aim);
}

/** By the reported figures. For throughput, a search has a smoother cost of its own: see `ThroughputCost`. */
export function costOf(cost: Cost, figures: Figures): number {
  if (cost === 'throughput') return 1 / Math.max(1, figures.edgeThroughputKbps ?? 0);
  return typeof cost === 'string' ? inverseCapacity(figures[cost]) : weighted(cost, figures);
}

/** A network that serves nobody still has a finite cost. */
export function inverseCapacity(capacity: number): number {
  return 1 / Math.max(1e-12, capacity);
}

export function weighted(weights: Weights, figures: Pick<Figures, keyof Weights>): number {
  return (
    weights.congestion * figures.congestion +
    weights.meanUplinkLoad * figures.meanUplinkLoad +
    weights.totalPilotW * figures.totalPilotW
  );
}

export function costPerPilotW(cost: Cost): number {
  return typeof cost === 'string' ? 0 : cost.totalPilotW;
}

export function dependsOnLoads(cost: Cost): boolean {
  return typeof cost === 'string' || cost.congestion > 0 || cost.meanUplinkLoad > 0;
}

const presets: Record<Settings['objective'], Weights> = {
  capacity: { congestion: 1, meanUplinkLoad: 0, totalPilotW: 0 },
  'uplink-load': { congestion: 0, meanUplinkLoad: 1, totalPilotW: 0 },
  'pilot-power': { congestion: 0, meanUplinkLoad: 0, totalPilotW: 1 },
  throughput: { congestion: 1, meanUplinkLoad: 0, totalPilotW: 0 },
};

export function weightsOf({ objective, weights }: Aim): Weights {
  return weights ?? presets[objective];
}
