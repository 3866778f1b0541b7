import { cellFields } from './fields.ts';
import { distanceM } from './geo.ts';
import { allCells, allPoints, type SitedCell, sitedCellsById, totalUsers } from './queries.ts';
import type { Network } from './schema.ts';
import { formatCount } from './words.ts';

export interface CellDifference extends SitedCell {
  text: string;
}

/** Each cell that is added, removed or different in any field, in words. */
export function cellDifferences(from: Network, to: Network): CellDifference[] {
  const olds = sitedCellsById(from);
  const changed = allCells(to).map((sited) => {
    const old = olds.get(sited.cell.id);
    olds.delete(sited.cell.id);
    return { ...sited, text: old === undefined ? 'Added' : describe(old, sited) };
  });
  return [
    ...changed.filter(({ text }) => text !== ''),
    ...[...olds.values()].map((sited) => ({ ...sited, text: 'Removed' })),
  ];
}

function describe(old: SitedCell, { site, cell }: SitedCell): string {
  const movedM = distanceM(old.site, site);
  const numbers = Object.entries(cellFields).map(([key, { label, unit }]) => {
    const [before, after] = [old.cell, cell].map((each) => each[key as keyof typeof cellFields] ?? 'omni');
    return before !== after && `${label} ${before} → ${after}${unit === '°' ? '' : ' '}${after === 'omni' ? '' : unit}`;
  });
  return [
    old.cell.enabled !== cell.enabled && (cell.enabled ? 'Switched on' : 'Switched off'),
    movedM > 0 && `Moved ${formatCount(movedM)} m`,
    ...numbers,
    old.cell.antenna !== cell.antenna && `Pattern ${old.cell.antenna ?? 'standard'} → ${cell.antenna ?? 'standard'}`,
    old.cell.tma !== cell.tma && (cell.tma ? 'Amplifier added' : 'Amplifier removed'),
    old.cell.locked !== cell.locked && (cell.locked ? 'Locked' : 'Unlocked'),
    old.cell.name !== cell.name && `Was ${old.cell.name}`,
  ]
    .filter(Boolean)
    .join('; ');
}

/** What differs besides the cells. */
export function otherDifferences(from: Network, to: Network): string[] {
  const [before, after] = [from, to].map((network) => formatCount(totalUsers(allPoints(network))));
  const differs = (a: object, b: object): boolean =>
    Object.entries(a).some(([key, value]) => Reflect.get(b, key) !== value);
  const [olds, news] = [from, to].map(allPoints);
  const moved =
    olds.length !== news.length || olds.some((point, index) => point !== news[index] && differs(point, news[index]));
  const services =
    from.services.length !== to.services.length ||
    from.services.some((service, index) => differs(service, to.services[index]));
  return [
    ...(before !== after ? [`users ${before} → ${after}`] : moved ? ['traffic differs'] : []),
    ...(differs(from.radio, to.radio) ? ['radio settings differ'] : []),
    ...(services ? ['services differ'] : []),
  ];
}
