import { enabledCells, sitedCellsById } from './queries.ts';
import { assumableKeys, type Cell, type Network } from './schema.ts';
import { counted, formatCount } from './wording.ts';

export type AssumableKey = (typeof assumableKeys)[number];

/** For each field, the number of cells in which it is assumed. `cells` have at least one. */
export type AssumedCounts = Record<AssumableKey | 'cells', number>;

const nouns: Record<AssumableKey, string> = {
  cpichDbm: 'pilot',
  heightM: 'height',
  tiltDeg: 'tilt',
  azimuthDeg: 'azimuth',
};

export function isAssumed({ assumed }: Cell, key: string): boolean {
  return assumed?.some((own) => own === key) ?? false;
}

export function withMarks({ assumed: _, ...cell }: Cell, isMarked: (key: AssumableKey) => boolean): Cell {
  const assumed = assumableKeys.filter(isMarked);
  return assumed.length === 0 ? cell : { ...cell, assumed };
}

/** A cell's marks once `stated` is known. */
export function stillAssumed(
  { assumed = [] }: Pick<Cell, 'assumed'>,
  stated: Partial<Record<AssumableKey, unknown>>,
): AssumableKey[] {
  return assumed.filter((key) => stated[key] === undefined);
}

/** Of the cells that are on. A new pilot or tilt counts if the baseline's is assumed, since its change starts from a guess. */
export function assumedCounts(network: Network, baseline: Network): AssumedCounts {
  const olds = sitedCellsById(baseline);
  const counts = { cells: 0, cpichDbm: 0, heightM: 0, tiltDeg: 0, azimuthDeg: 0 };
  for (const { cell } of enabledCells(network)) {
    const old = olds.get(cell.id)?.cell ?? cell;
    const keys = assumableKeys.filter(
      (key) => isAssumed(cell, key) || ((key === 'cpichDbm' || key === 'tiltDeg') && isAssumed(old, key)),
    );
    for (const key of keys) counts[key]++;
    if (keys.length > 0) counts.cells++;
  }
  return counts;
}

/** One caution, or none if nothing is assumed. */
export function assumedWarnings(network: Network, baseline: Network): string[] {
  const counts = assumedCounts(network, baseline);
  if (counts.cells === 0) return [];
  const parts = assumableKeys.filter((key) => counts[key] > 0).map((key) => counted(counts[key], nouns[key]));
  const among = `${formatCount(counts.cells)} of ${counted(enabledCells(network).length, 'cell')}`;
  return [
    `Values were assumed at import in ${among}: ${new Intl.ListFormat('en-GB').format(parts)}. Import or enter the real ones before you rely on these figures.`,
  ];
}
