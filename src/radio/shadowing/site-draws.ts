import seedrandom from 'seedrandom';
import type { Network } from '../../network/schema.ts';
import { fromDb } from '../units.ts';
import { siteKeysOf, spreadsDb } from './log-normal.ts';
import { normalQuantiles } from './normal-distribution.ts';

/**
 * For each enabled cell, its site's own part of the shadowing in `count` draws, as factors on the gain. A site's cells
 * share one array. Every site has the same evenly spaced quantiles in an order of its own (a Latin hypercube). Its
 * position sets that order, so all plans meet the same users, whatever other sites they have.
 */
export function siteDraws({ sites, radio }: Network, count: number): Float32Array[] {
  const { siteDb } = spreadsDb(radio);
  const factors = Float32Array.from(normalQuantiles(count), (z) => fromDb(siteDb * z));
  return [...siteKeysOf(sites)].flatMap(([{ cells }, key]) => {
    const draws = shuffled(factors, seedrandom.alea(String(key)));
    return cells.filter((cell) => cell.enabled).map(() => draws);
  });
}

function shuffled(values: Float32Array, random: () => number): Float32Array {
  const order = new Float32Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const other = Math.floor(random() * (index + 1));
    order[index] = order[other];
    order[other] = values[index];
  }
  return order;
}
