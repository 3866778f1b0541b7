import type { Gains } from './gain-table/gain-table.ts';
import { sumAtCells, sumAtPoints } from './gain-table/sums.ts';
import { usersPerPlace } from './shadowing/log-normal.ts';
import type { ShadowedGains } from './shadowing/shadowed-gains.ts';

/** The gains of a crowd. */
export interface CrowdGains {
  gains: Gains;
  shadowed: ShadowedGains | null;
}

/** For each point p of a crowd, `base` + Σ perCell(c) g(c,p). */
export function sumFromCells({ gains, shadowed }: CrowdGains, perCell: Float64Array, base = 0): Float64Array {
  if (shadowed === null) return sumAtPoints(gains, perCell, base);
  const { links, rest, restShare } = shadowed;
  const { start, cell, gain } = links;
  const perPlace = sumAtPoints(rest, perCell);
  const perPoint = new Float64Array(restShare.length);
  for (let point = 0, link = 0; point < perPoint.length; point++) {
    let total = base + restShare[point] * perPlace[(point / usersPerPlace) | 0];
    for (const end = start[point + 1]; link < end; link++) total += perCell[cell[link]] * gain[link];
    perPoint[point] = total;
  }
  return perPoint;
}

/** For each cell c, Σ perPoint(p) g(c,p) over a crowd. */
export function sumFromCrowd({ gains, shadowed }: CrowdGains, perPoint: Float64Array): Float64Array {
  if (shadowed === null) return sumAtCells(gains, perPoint);
  const { start, cell, gain } = shadowed.links;
  const perCell = sumAtCells(shadowed.rest, sumOverPlaces(shadowed, perPoint));
  for (let point = 0, link = 0; point < perPoint.length; point++) {
    const value = perPoint[point];
    for (const end = start[point + 1]; link < end; link++) perCell[cell[link]] += value * gain[link];
  }
  return perCell;
}

/** For each place, the sum of a value over its users, each weighed by its share of the place's weak links. */
export function sumOverPlaces({ restShare }: ShadowedGains, perPoint: Float64Array): Float64Array {
  const perPlace = new Float64Array(restShare.length / usersPerPlace);
  for (let place = 0, point = 0; place < perPlace.length; place++) {
    let total = 0;
    for (const end = point + usersPerPlace; point < end; point++) total += restShare[point] * perPoint[point];
    perPlace[place] = total;
  }
  return perPlace;
}
