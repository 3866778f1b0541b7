import { counted } from '../../network/wording.ts';
import type { SeedSpread } from '../../schemas/convergence.ts';

export const agreementDb = 1;

export const spreadKinds = {
  agreed: { label: 'Seeds agree', help: `Every seed gives it the same power, to within ${agreementDb} dB.` },
  traded: {
    label: 'Goes with neighbours',
    help: 'Its power matters, but its neighbours make up for it. Apply them all from one plan.',
  },
  indifferent: { label: 'Hardly matters', help: 'Any of the seeds’ powers does about as well.' },
};

export function spreadVerdict({ startCost, runs }: SeedSpread): string {
  const costs = runs.map(({ cost }) => cost);
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  if (most - least <= 1e-6 * least) return `All ${counted(runs.length, 'seed')} end at the same cost.`;
  const apart = `The ${counted(runs.length, 'seed')} end within ${(100 * (most / least - 1)).toPrecision(2)} % of each other`;
  if (least >= startCost) return `${apart}.`;
  const share = (most - least) / (startCost - least);
  const meaning = share < 0.1 ? 'so another seed would change little' : 'so luck still counts: try a higher effort';
  return `${apart}. That is ${(100 * share).toFixed(share < 0.1 ? 1 : 0)} % of the gain, ${meaning}.`;
}
