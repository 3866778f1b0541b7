import { carrierOf } from '../../network/carriers.ts';
import { tidy } from '../../network/defaults.ts';
import { cellFields } from '../../network/fields.ts';
import type { PlanPair } from '../../network/plan.ts';
import { allCells, type SitedCell, sitedCellsById } from '../../network/queries.ts';
import type { Cell, Network } from '../../network/schema.ts';
import { outOfBounds } from './out-of-bounds.ts';
import { inSteps } from './rollout-steps.ts';

export type Value = string | number | boolean | null;

/** A plan as a table, which is what CSV, XLSX, GeoJSON and KML all hold. */
export interface PlanTable {
  columns: string[];
  rows: (SitedCell & { values: Value[] })[];
}

const numberKeys = Object.keys(cellFields) as (keyof typeof cellFields)[];
export const planKeys = ['site', 'lat', 'lon', ...numberKeys, 'tma', 'locked', 'enabled', 'antenna'] as const;
export type PlanKey = (typeof planKeys)[number];

/** These come last, and only where the plan or its baseline lists carriers. */
const carrierKeys = ['carrier', 'carrierFrequencyMhz', 'carrierWeight', 'ownAntenna'] as const;
export type CarrierKey = (typeof carrierKeys)[number];

/** These come after those, and only where some cell has one. */
const remarkKeys = ['assumedFields', 'powersAtAntenna', 'azimuthBoundsDeg'] as const;
export type RemarkKey = (typeof remarkKeys)[number];

const leading = [
  ...['cell', 'site', 'lat', 'lon', 'azimuthDeg', 'oldCpichDbm', 'newCpichDbm', 'changeDb'],
  ...['oldTiltDeg', 'newTiltDeg', 'oldAzimuthDeg', 'status', 'step', 'cellOrder'],
];

export function columnOf(key: PlanKey | CarrierKey | RemarkKey, side: 'old' | 'new'): string {
  return side === 'old' || key === 'cpichDbm' || key === 'tiltDeg' ? side + key[0].toUpperCase() + key.slice(1) : key;
}

const columnsOf = (keys: readonly (PlanKey | CarrierKey | RemarkKey)[]): string[] =>
  keys.flatMap((key) => [columnOf(key, 'old'), columnOf(key, 'new')]);
const [ownColumns, carrierColumns] = [
  [...leading, ...columnsOf([...planKeys, ...remarkKeys]), 'outOfBounds'],
  columnsOf(carrierKeys),
].map((names) => new Set(names.map((name) => name.toLowerCase())));

function isOwnColumn(header: string, hasCarriers: boolean): boolean {
  return ownColumns.has(header.toLowerCase()) || (hasCarriers && carrierColumns.has(header.toLowerCase()));
}

const extraMark = 'extra:';

/** An extra column is marked where it could be taken for one of ours, or for a marked one. */
function extraHeader(name: string, isTaken: boolean, hasCarriers: boolean): string {
  // This one tells an import that the carriers' columns are ours.
  const isOurs = isOwnColumn(name, hasCarriers) || name.toLowerCase() === 'carrierfrequencymhz';
  return isTaken || isOurs || name.startsWith(extraMark) ? extraMark + name : name;
}

/** The name of the extra column under a header, or null if the header is one of ours. */
export function extraNameOf(header: string, hasCarriers: boolean): string | null {
  if (isOwnColumn(header, hasCarriers)) return null;
  return header.startsWith(extraMark) && header !== extraMark ? header.slice(extraMark.length) : header;
}

/**
 * A row for each cell of the plan or of its baseline: first the changes, in `order`, which is of cell ids.
 * A field other than power, tilt and azimuth has an old column only if the baseline differs in it.
 * `isTaken` picks out headers that the format has its own use for.
 */
export function planTable(
  { network, baseline }: PlanPair,
  order: number[],
  isTaken = (_header: string): boolean => false,
): PlanTable {
  const [olds, news] = [baseline, network].map(sitedCellsById);
  const cells = [...news.values(), ...allCells(baseline).filter(({ cell }) => !news.has(cell.id))];
  const differing = planKeys.filter((key) =>
    cells.some((sited) => fieldOf(olds.get(sited.cell.id) ?? sited, key) !== fieldOf(sited, key)),
  );
  const own = [
    ...new Set([
      ...leading,
      ...planKeys.map((key) => columnOf(key, 'new')),
      ...differing.map((key) => columnOf(key, 'old')),
    ]),
  ];
  const extras = [...new Set(cells.flatMap(({ cell }) => Object.keys(cell.extras)))];
  const hasCarriers = (network.carriers ?? baseline.carriers) !== undefined;
  const carrierFieldsOf = ({ cell }: SitedCell): Record<string, Value> => {
    const [before, after] = [olds.get(cell.id), news.get(cell.id)];
    const old = before && carrierFields(baseline, before.cell, network);
    const now = after ? carrierFields(network, cell, baseline) : old;
    return Object.fromEntries(
      carrierKeys.flatMap((key) => [
        [columnOf(key, 'new'), now?.[key] ?? null],
        [columnOf(key, 'old'), old?.[key] ?? null],
      ]),
    );
  };
  const records = new Map(hasCarriers ? cells.map((sited) => [sited.cell.id, carrierFieldsOf(sited)]) : []);
  const differs = (key: CarrierKey): boolean =>
    [...records.values()].some((record) => (record[columnOf(key, 'old')] ?? record[key]) !== record[key]);
  const remarks = remarkKeys.flatMap((key) => {
    const oldDiffers = cells.some((sited) => fieldOf(olds.get(sited.cell.id) ?? sited, key) !== fieldOf(sited, key));
    if (oldDiffers) return [key, columnOf(key, 'old')];
    return cells.some((sited) => fieldOf(sited, key) !== null) ? key : [];
  });
  const trailing = [
    ...(hasCarriers ? [...carrierKeys, ...carrierKeys.filter(differs).map((key) => columnOf(key, 'old'))] : []),
    ...remarks,
    ...([...news.values()].some(({ cell }) => outOfBounds(cell) !== '') ? ['outOfBounds'] : []),
  ];

  const numbered = cells.map((sited, index) => ({ ...sited, cellOrder: index + 1 }));
  const rows = inSteps(numbered, order, { network, baseline }).map(({ step = null, cellOrder, ...sited }) => {
    const { id, name } = sited.cell;
    const [before, after] = [olds.get(id), news.get(id)];
    const record: Record<string, Value> = { ...records.get(id) };
    for (const key of [...planKeys, ...remarkKeys]) {
      record[columnOf(key, 'new')] = fieldOf(sited, key);
      record[columnOf(key, 'old')] = before ? fieldOf(before, key) : null;
    }
    Object.assign(record, after ? {} : { newCpichDbm: null, newTiltDeg: null }, {
      cell: name,
      changeDb: before && after ? tidy(after.cell.cpichDbm - before.cell.cpichDbm) : null,
      status: statusOf(before, after),
      step,
      cellOrder,
      outOfBounds: (after && outOfBounds(after.cell)) || null,
    });
    const texts = new Map(Object.entries(sited.cell.extras));
    return {
      ...sited,
      values: [
        ...own.map((column) => record[column]),
        ...extras.map((key) => texts.get(key) ?? null),
        ...trailing.map((column) => record[column]),
      ],
    };
  });
  return {
    columns: [...own, ...extras.map((name) => extraHeader(name, isTaken(name), hasCarriers)), ...trailing],
    rows,
  };
}

export function gridOf({ columns, rows }: PlanTable): Value[][] {
  return [columns, ...rows.map(({ values }) => values)];
}

function fieldOf({ site, cell }: SitedCell, key: PlanKey | RemarkKey): Value {
  if (key === 'assumedFields') return cell.assumed?.join(' ') || null;
  if (key === 'powersAtAntenna') return cell.powersAtAntenna ?? null;
  if (key === 'azimuthBoundsDeg') return cell.azimuthBoundsDeg?.join(' to ') ?? null;
  if (key === 'site') return site.name;
  return key === 'lat' || key === 'lon' ? site[key] : cell[key];
}

/** A network with no list has no name for its carrier, so it takes the one that `other` has for that frequency. */
function carrierFields(network: Network, cell: Cell, other: Network): Record<CarrierKey, Value> {
  const own = carrierOf(network, cell);
  const alike = network.carriers ? own : other.carriers?.find(({ frequencyMhz }) => frequencyMhz === own.frequencyMhz);
  const { name, frequencyMhz, weight } = alike ?? own;
  return {
    carrier: name,
    carrierFrequencyMhz: frequencyMhz,
    carrierWeight: weight,
    ownAntenna: cell.ownAntenna ?? false,
  };
}

/** What the numbers don't show. */
function statusOf(before: SitedCell | undefined, after: SitedCell | undefined): string {
  if (before === undefined) return 'added';
  if (after === undefined) return 'removed';
  if (before.cell.enabled !== after.cell.enabled) return after.cell.enabled ? 'switched on' : 'switched off';
  if (!after.cell.enabled) return 'off';
  return before.site.lat === after.site.lat && before.site.lon === after.site.lon ? 'on' : 'moved';
}
