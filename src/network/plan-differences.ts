import { carrierFields, cellFields, radioFields } from './fields.ts';
import { distanceM } from './geo.ts';
import { groundOf } from './ground/blobs.ts';
import { gridKey, groundKey } from './ground/status.ts';
import { allCells, allPoints, type SitedCell, sitedCellsById, totalUsers } from './queries.ts';
import { type Assumptions, type Network, propagationNames, type Radio } from './schema.ts';
import { isHsdpa } from './services.ts';
import { formatCount } from './wording.ts';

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
    old.cell.carrier &&
      cell.carrier &&
      old.cell.carrier !== cell.carrier &&
      `Carrier ${old.cell.carrier} → ${cell.carrier}`,
    !old.cell.ownAntenna !== !cell.ownAntenna && (cell.ownAntenna ? 'Own antenna' : 'Shared antenna'),
    !old.cell.powersAtAntenna !== !cell.powersAtAntenna &&
      `Powers stated at the ${cell.powersAtAntenna ? 'antenna' : 'transmitter'}`,
    `${old.cell.azimuthBoundsDeg}` !== `${cell.azimuthBoundsDeg}` &&
      (cell.azimuthBoundsDeg ? `Azimuth bounds ${cell.azimuthBoundsDeg.join('° to ')}°` : 'No azimuth bounds'),
    old.cell.tma !== cell.tma && (cell.tma ? 'Amplifier added' : 'Amplifier removed'),
    old.cell.locked !== cell.locked && (cell.locked ? 'Locked' : 'Unlocked'),
    old.cell.name !== cell.name && `Was ${old.cell.name}`,
  ]
    .filter(Boolean)
    .join('; ');
}

/** The assumptions that differ, in words. If there are any, `to` is a what-if, and neither better nor worse than `from`. */
export function otherDifferences(from: Assumptions, to: Assumptions): string[] {
  const patterns = new Map(from.antennas.map((antenna) => [antenna.name, antenna]));
  return [
    ...trafficDifferences(from, to),
    ...radioDifferences(from.radio, to.radio),
    ...groundDifferences(from, to),
    ...(areAlike(servicesOf(from), servicesOf(to)) ? [] : ['other services']),
    ...carrierDifferences(from, to),
    ...to.antennas
      .filter((antenna) => !areAlike(patterns.get(antenna.name) ?? antenna, antenna))
      .map(({ name }) => `another pattern for ${name}`),
  ];
}

function servicesOf({ services }: Assumptions): object[] {
  return services.map((service) => ({ ...service, bearer: isHsdpa(service) }));
}

/** A carrier that only one of the two has is part of its cells. */
function carrierDifferences(from: Assumptions, to: Assumptions): string[] {
  return (to.carriers ?? []).flatMap((carrier) => {
    const old = from.carriers?.find(({ name }) => name === carrier.name) ?? carrier;
    return (['frequencyMhz', 'weight'] as const)
      .filter((key) => old[key] !== carrier[key])
      .map((key) => {
        const { label, unit } = carrierFields[key];
        return `${label.toLowerCase()} of ${carrier.name} ${old[key]} → ${carrier[key]} ${unit}`.trim();
      });
  });
}

function trafficDifferences(from: Assumptions, to: Assumptions): string[] {
  if (from.traffic === to.traffic) return [];
  const [olds, news] = [from, to].map(allPoints);
  const [oldUsers, newUsers] = [olds, news].map(totalUsers);
  const isSpreadAlike =
    olds.length === news.length &&
    olds.every(({ lat, lon, users }, index) => {
      const point = news[index];
      return lat === point.lat && lon === point.lon && areAlike(users * newUsers, point.users * oldUsers);
    });
  const [before, after] = [oldUsers, newUsers].map(formatCount);
  const total =
    before === after ? `slightly ${newUsers > oldUsers ? 'more' : 'fewer'} users` : `users ${before} → ${after}`;
  return [...(areAlike(oldUsers, newUsers) ? [] : [total]), ...(isSpreadAlike ? [] : ['users in other places'])];
}

function groundDifferences(from: Assumptions, to: Assumptions): string[] {
  const [before, after] = [from, to].map((side) => [
    ...groundKey(side),
    groundOf(side).pathLossMaps.map((map) => [gridKey(map), map.cellIds, map.antenna]),
  ]);
  return ['other terrain', 'other clutter', 'other imported path loss'].filter(
    (_, part) => !areAlike(before[part], after[part]),
  );
}

function radioDifferences(from: Radio, to: Radio): string[] {
  // The steps only space the values that a run tries, and change no figure.
  const { cpichStepDb, tiltStepDeg, ...modelled } = radioFields;
  const numbers = Object.entries(modelled).flatMap(([key, { label, unit }]) => {
    const [before, after] = [from, to].map((radio) => String(radio[key as keyof Radio]).replace('-', '−'));
    return before === after ? [] : `${label[0].toLowerCase()}${label.slice(1)} ${before} → ${after} ${unit}`.trim();
  });
  const [before, after] = [from, to].map(({ propagation }) => propagationNames[propagation]);
  return before === after ? numbers : [`propagation ${before} → ${after}`, ...numbers];
}

/** Equal but for names, and for the rounding that is left when traffic is scaled up and down again. */
function areAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-9 * Math.abs(a);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => areAlike(item, b[index]));
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  return Object.entries(a).every(
    ([key, value]) => key === 'name' || key === 'model' || areAlike(value, Reflect.get(b, key)),
  );
}
