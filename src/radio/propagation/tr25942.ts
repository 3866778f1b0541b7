import type { Radio } from '../../network/schema.ts';
import type { LossLine } from './path-loss.ts';

/** The macro cell of 3GPP TR 25.942. */
export function tr25942({ frequencyMhz }: Radio): LossLine {
  return { at1KmDb: 128.1 + 21 * Math.log10(frequencyMhz / 2000), perDecadeDb: 37.6 };
}
