import { identitiesOf, identityOf } from '../cell-identities.ts';
import { arcM, toVector } from '../geo.ts';
import { enabledCells } from '../queries.ts';
import type { Cell, Network } from '../schema.ts';
import { scramblingCodeOf } from '../scrambling-codes.ts';
import type { Readings } from './readings.ts';

/** A scrambling code is used again further off than this, so a cell beyond it is another one. */
const furthestByCodeM = 35_000;

/**
 * For each reading, the index of its cell among the enabled ones, or −1. A name decides; or else an identity, or a
 * scrambling code on the same carrier. Those two can repeat, so the nearest such cell is taken.
 */
export function matchReadings(network: Network, { lat, lon, source, sources }: Readings): Int32Array {
  const cells = enabledCells(network);
  const masts = cells.map(({ site }) => toVector(site));
  const indexBy = (keysOf: (cell: Cell) => string[]): Map<string, number[]> => {
    const index = new Map<string, number[]>();
    for (const [position, { cell }] of cells.entries())
      for (const key of new Set(keysOf(cell).map(comparable)))
        if (!index.get(key)?.push(position)) index.set(key, [position]);
    return index;
  };
  const exact = new Map(cells.map(({ cell }, position) => [cell.name.trim(), [position]]));
  const byName = indexBy((cell) => [cell.name]);
  const byIdentity = indexBy((cell) => [...identitiesOf(cell, 'cellId'), ...identitiesOf(cell, 'utranCell')]);
  const byCode = indexBy((cell) => [scramblingCodeOf(cell) ?? []].flat().map(String));
  const isOn = (position: number, uarfcn: number | undefined): boolean =>
    uarfcn === undefined || comparable(identityOf(cells[position].cell, 'uarfcn') ?? String(uarfcn)) === String(uarfcn);

  const candidates = sources.map(({ name = '', identity = '', scramblingCode, uarfcn }) => {
    const named = exact.get(name.trim()) ?? byName.get(comparable(name));
    const identified = byIdentity.get(comparable(identity || name)) ?? byName.get(comparable(identity));
    const coded = byCode.get(String(scramblingCode))?.filter((position) => isOn(position, uarfcn));
    return { among: named ?? identified ?? coded ?? [], withinM: named || identified ? Infinity : furthestByCodeM };
  });

  return source.map((own, reading) => {
    const { among, withinM } = candidates[own] ?? { among: [], withinM: 0 };
    const place = toVector({ lat: lat[reading], lon: lon[reading] });
    let [nearest, nearestM] = [-1, withinM];
    for (const position of among) {
      const distanceM = arcM(masts[position], place);
      if (distanceM < nearestM) [nearest, nearestM] = [position, distanceM];
    }
    return nearest;
  });
}

/** In any letter case, and a number by what it is worth. */
function comparable(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/^0*(\d+)(\.0+)?$/, '$1');
}
