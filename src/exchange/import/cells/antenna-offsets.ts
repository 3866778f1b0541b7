import { offset } from '../../../network/geo.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { listed, quoted } from '../../../network/wording.ts';
import type { Row, Table } from '../../formats/table.ts';
import { BadRow } from '../import-log.ts';
import { keyOf, unitTextOf } from '../table/header-names.ts';
import { ValueReader } from '../table/value-reader.ts';
import type { CellRow } from './cell-rows.ts';
import { sameSiteM } from './site-grouping.ts';

const headers = [/^(dx|xoffset|offsetx|relativex)m?$/, /^(dy|yoffset|offsety|relativey)m?$/];
/** Further than any remote radio head. Atoll can put whole coordinates in these columns. */
const mostOffsetM = 20_000;
const metresPerFoot = 0.3048;

/** The columns of an antenna's distance east and north of its site, or none. */
export function offsetColumns({ columns }: Table): number[] {
  const found = headers.map((header) => columns.findIndex((column) => header.test(keyOf(column))));
  return found.includes(-1) ? [] : found;
}

/** The site that one was split from, as "A" for "A (2)". */
export function parentSiteName(name: string): string {
  return name.trim().replace(/ \(\d+\)$/, '');
}

/** A site is one place, so an antenna that stands well off it gets a site of its own, named after it. */
export function withOffsets(cellRows: CellRow[], reader: ValueReader, network: Network): CellRow[] {
  const { table, log } = reader;
  const reads = offsetColumns(table).map((column) => offsetReader(reader, column));
  if (reads.length === 0) return atOwnSites(cellRows, network);
  const rows = new Map(table.rows.map((row) => [row.line, row]));
  const sites = new Map(network.sites.map((site) => [site.name.trim(), site]));
  const offsets = log.readEach(cellRows, (cellRow) => {
    const [eastM, northM] = reads.map((read) => read(rows.get(cellRow.line) ?? table.rows[0]));
    return { cellRow, eastM, northM, distanceM: Math.hypot(eastM, northM) };
  });

  const places = new Map<string, string[]>();
  for (const { cellRow, distanceM } of offsets) if (distanceM <= sameSiteM) places.set(cellRow.site, ['']);
  const [near, far]: string[][] = [[], []];
  const moved = offsets.map(({ cellRow, eastM, northM, distanceM }) => {
    const { name, site } = cellRow;
    const origin = cellRow.position ?? sites.get(site);
    if (distanceM === 0 || origin === undefined) return cellRow;
    (distanceM > sameSiteM ? far : near).push(`${name || site} (${Math.round(distanceM)} m)`);
    if (distanceM <= sameSiteM) return cellRow;
    const own = places.get(site) ?? (cellRow.position === undefined ? [''] : []);
    const place = `${eastM} ${northM}`;
    if (!own.includes(place)) own.push(place);
    places.set(site, own);
    const copy = own.indexOf(place) + 1;
    return {
      ...cellRow,
      site: site === '' || copy === 1 ? site : `${site.slice(0, longestName - 10)} (${copy})`,
      position: offset(origin, eastM, northM),
    };
  });
  if (far.length > 0)
    log.note(`Some antennas stand off their site, so each such place is a site of its own: ${listed(far)}.`);
  if (near.length > 0) log.note(`Antennas within ${sameSiteM} m of their site are put on it: ${listed(near)}.`);
  return moved;
}

/** A later list that names only the site doesn't bring such an antenna back to it. */
function atOwnSites(cellRows: CellRow[], network: Network): CellRow[] {
  const homes = new Map(allCells(network).map(({ site, cell }) => [cell.name.trim(), site.name.trim()]));
  return cellRows.map((cellRow) => {
    const home = cellRow.position === undefined ? homes.get(cellRow.name) : undefined;
    return home !== undefined && parentSiteName(home) === cellRow.site ? { ...cellRow, site: home } : cellRow;
  });
}

function offsetReader({ table, options, log }: ValueReader, column: number): (row: Row) => number {
  const header = table.columns[column];
  // Any target will do to read a column as a number.
  const read = new ValueReader(table, { heightM: column }, options, log).bare('heightM', false);
  return (row: Row): number => {
    const { value = 0, rest = '' } = read(row) ?? {};
    const metres = value * (/^f(ee)?t$/i.test(rest || (unitTextOf(header) ?? '')) ? metresPerFoot : 1);
    if (!(Math.abs(metres) <= mostOffsetM) || !/^(m|f(ee)?t)?$/i.test(rest))
      throw new BadRow(
        `${header} must be a distance from the site, within ${mostOffsetM / 1000} km, but is ${quoted(row.values[column])}.`,
      );
    return metres;
  };
}
