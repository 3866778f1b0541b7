import type { Radio } from '../../network/schema.ts';
import type { LossLine } from './path-loss.ts';

export function freeSpace({ frequencyMhz }: Radio): LossLine {
  return { at1KmDb: 32.45 + 20 * Math.log10(frequencyMhz), perDecadeDb: 20 };
}
