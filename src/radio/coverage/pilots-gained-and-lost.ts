import type { PilotShift } from '../../schemas/figures.ts';
import { coveredParts } from '../load/active-sets.ts';
import { type Model, presentPilotsMw } from '../model.ts';

/** The two models must be of the same traffic, and have the same `sample` of it. */
export function pilotShift(from: Model, to: Model): PilotShift {
  const [before, after] = [from, to].map((model) => coveredParts(model, presentPilotsMw(model)));
  let [gained, lost] = [0, 0];
  for (let point = 0; point < before.length; point++) {
    gained += Math.max(0, after[point] - before[point]);
    lost += Math.max(0, before[point] - after[point]);
  }
  return { pilotsGained: gained / to.totalParts, pilotsLost: lost / to.totalParts };
}

export function pilotShiftWords({ pilotsGained, pilotsLost }: PilotShift): string {
  const [gained, lost] = [pilotsGained, pilotsLost].map((share) => (100 * share).toFixed(2));
  return `${gained} % of users gain a pilot, and ${lost} % lose one.`;
}
