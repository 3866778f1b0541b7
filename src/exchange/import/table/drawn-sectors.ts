import { counted } from '../../../network/wording.ts';
import { pointColumns } from '../../formats/feature-table.ts';
import type { Point, Row, Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { meaningOf } from './header-names.ts';
import { type Sector, sectorsAlong, sectorsWithin } from './sector-geometry.ts';

const drawnColumns = { azimuth: 'Drawn azimuth', site: 'Drawn site' };

/** A longer line is a link between sites. */
const longestLine = { degrees: 0.03, metres: 3000 };

/** The same to about a metre. */
function placeKey(point: Point): string {
  return point.map((value) => value.toFixed(Math.abs(value) > 360 ? 0 : 5)).join();
}

function sectorsOf({ polygons, path = [] }: Row): Sector[] {
  if (polygons !== undefined) return sectorsWithin(polygons[0][0]);
  if (path.length !== 2) return String(path[0]) === String(path.at(-1)) ? sectorsWithin(path) : [];
  const [[x, y], [otherX, otherY]] = path;
  const length = Math.hypot(otherX - x, otherY - y);
  return length > 0 && length <= longestLine[Math.abs(y) > 90 ? 'metres' : 'degrees'] ? sectorsAlong(path) : [];
}

/** Where a map draws cells as wedges, discs or short lines, gives the positions and azimuths that its columns lack. */
export function withDrawnSectors(table: Table, log: ImportLog): Table {
  const roles = table.columns.map((header) => meaningOf(header)?.role);
  const hasPosition = roles.some((role, column) => role === 'lat' && table.columns[column] !== pointColumns.lat);
  const hasAzimuth = roles.includes('azimuthDeg') || table.columns.some((header) => /azimuth/i.test(header));
  const isAboutCells = hasAzimuth || roles.some((role) => /Deg|Db|heightM/.test(role ?? ''));
  if ((hasPosition && hasAzimuth) || (roles.includes('users') && !isAboutCells)) return table;

  const [lon, lat] = [pointColumns.lon, pointColumns.lat].map((header) => table.columns.indexOf(header));
  const pointKeyOf = ({ values }: Row): string =>
    values[lon] ? placeKey([Number(values[lon]), Number(values[lat])]) : '';
  const sectors = likeliestSectors(table, roles.indexOf('azimuthDeg'), pointKeyOf);
  const apexes = new Set([...sectors.values()].map(({ apex }) => placeKey(apex)));
  const shaped = table.rows.filter(({ polygons, path }) => polygons ?? path);
  // With nothing else to go by, the shapes themselves must look like a network.
  const wedgeCount = [...sectors.values()].filter(({ isWedge }) => isWedge).length;
  const areLines = shaped.every(({ path }) => path) && apexes.size <= sectors.size / 2;
  if (sectors.size === 0 || !(isAboutCells || wedgeCount > shaped.length / 2 || areLines)) return table;

  const isSiteMark = (row: Row): boolean =>
    !sectors.has(row) && !row.values[roles.indexOf('azimuthDeg')] && apexes.has(pointKeyOf(row));
  const marks = table.rows.filter(isSiteMark);
  const siteNames = new Map(marks.map((row) => [pointKeyOf(row), row.values[table.columns.indexOf('name')] ?? '']));

  const fills: [header: string, textOf: (sector: Sector) => string][] = [];
  if (!hasPosition || lon >= 0)
    fills.push(
      [pointColumns.lon, ({ apex }): string => String(Number(apex[0].toFixed(7)))],
      [pointColumns.lat, ({ apex }): string => String(Number(apex[1].toFixed(7)))],
    );
  if (!hasAzimuth)
    fills.push([
      drawnColumns.azimuth,
      ({ azimuthDeg }): string => (azimuthDeg === null ? 'omni' : String(Math.round(azimuthDeg) % 360)),
    ]);
  if (marks.length > 0 && !roles.includes('site'))
    fills.push([drawnColumns.site, ({ apex }): string => siteNames.get(placeKey(apex)) ?? '']);

  const taken = [!hasPosition && 'positions', !hasAzimuth && 'azimuths'].filter(Boolean).join(' and ');
  log.note(`The ${taken} of ${counted(sectors.size, 'cell')} are taken from how they are drawn.`);
  if (marks.length > 0)
    log.note(`Taken for sites, and not for cells: ${counted(marks.length, 'point')} where sectors start.`);
  const columns = [...new Set([...table.columns, ...fills.map(([header]) => header)])];
  const rows = table.rows
    .filter((row) => !isSiteMark(row))
    .map((row) => {
      const [values, sector] = [columns.map((_, column) => row.values[column] ?? ''), sectors.get(row)];
      if (sector !== undefined) for (const [header, textOf] of fills) values[columns.indexOf(header)] = textOf(sector);
      return { ...row, values };
    });
  return { ...table, columns, rows };
}

/** Where a shape could face several ways, a stated azimuth tells, or else the corner that most shapes share, or the first. */
function likeliestSectors({ rows }: Table, azimuthColumn: number, pointKeyOf: (row: Row) => string): Map<Row, Sector> {
  // A feature's own point is its position, unless it is only the label on a wedge with an arc.
  const choices = rows.map((row) => {
    const [all, own] = [sectorsOf(row), pointKeyOf(row)];
    const hasArc = all.length === 1 && all[0].isWedge && (row.polygons?.[0][0] ?? row.path ?? []).length > 4;
    return own === '' || hasArc ? all : all.filter(({ apex }) => placeKey(apex) === own);
  });
  const shares = new Map<string, number>();
  for (const key of choices.flat().map(({ apex }) => placeKey(apex))) shares.set(key, (shares.get(key) ?? 0) + 1);
  return new Map(
    rows.flatMap((row, index) => {
      const statedDeg = Number.parseFloat(row.values[azimuthColumn]);
      const fits = ({ azimuthDeg }: Sector): number =>
        Number(Math.cos((((azimuthDeg ?? 0) - statedDeg) * Math.PI) / 180) > 0.9);
      const sharing = ({ apex }: Sector): number => shares.get(placeKey(apex)) ?? 0;
      const [best] = choices[index].sort((a, b) => fits(b) - fits(a) || sharing(b) - sharing(a));
      return best === undefined ? [] : [[row, best] as const];
    }),
  );
}
