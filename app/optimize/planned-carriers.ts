import { carriersOf } from '../../src/network/carriers.ts';
import type { Network } from '../../src/network/schema.ts';

/** Those of the chosen carriers that the network still has. Null is all, which it also is once they have all gone. */
export function plannedCarriers(network: Network, chosen: string[] | null): string[] | null {
  const carriers = carriersOf(network);
  const names = carriers.map(({ name }) => name).filter((name) => chosen?.includes(name));
  return names.length === 0 || names.length === carriers.length ? null : names;
}
