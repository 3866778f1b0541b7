import { carriersOf } from '../../src/network/carriers.ts';
import type { Carrier, Network } from '../../src/network/schema.ts';
import type { CarrierFigures, Evaluation } from '../../src/schemas/figures.ts';

/**
 * A carrier's own figures, if it is on the air. With the `network` that was evaluated, the carrier may be another
 * plan's, and is matched by name or else by frequency.
 */
export function carrierFigures(
  evaluation: Evaluation,
  { name, frequencyMhz }: Omit<Carrier, 'weight'>,
  network?: Pick<Network, 'radio' | 'carriers'>,
): CarrierFigures | undefined {
  const carriers = network === undefined ? (evaluation.carriers ?? []) : carriersOf(network);
  const own =
    carriers.find((each) => each.name === name) ?? carriers.find((each) => each.frequencyMhz === frequencyMhz);
  if (own !== undefined && network !== undefined && network.carriers === undefined)
    return { ...evaluation, name, frequencyMhz, userShare: 1 };
  return evaluation.carriers?.find((each) => each.name === own?.name);
}
