import seedrandom from 'seedrandom';
import type { Network } from '../network/schema.ts';
import { normalBelow } from './normal.ts';
import { fromDb } from './units.ts';

/**
 * For each enabled cell, its site's own part of the shadowing in `count` draws, as factors on the gain. A site's cells
 * share one array. Every site has the same evenly spaced quantiles in an order of its own (a Latin hypercube). Its
 * position sets that order, so all plans meet the same users, whatever other sites they have.
 */
export function siteDraws({ sites, radio }: Network, count: number): Float32Array[] {
  const ownDb = radio.shadowingDb * Math.sqrt(1 - radio.siteCorrelation);
  const factors = Float32Array.from({ length: count }, (_, draw) => fromDb(ownDb * quantile((draw + 0.5) / count)));
  const sitesAt = new Map<string, number>();
  return sites.flatMap(({ lat, lon, cells }) => {
    const position = `${lat},${lon}`;
    sitesAt.set(position, (sitesAt.get(position) ?? 0) + 1);
    const draws = shuffled(factors, seedrandom.alea(`${position}/${sitesAt.get(position)}`));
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

function quantile(share: number): number {
  let [low, high] = [-6, 6];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (normalBelow(middle) < share) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
