import { distanceM, type Position } from '../../../network/geo.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network, Site } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { letteredName } from '../../../network/sites.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import { plainName } from './carrier-rows.ts';
import type { CellRow } from './cell-rows.ts';
import { withSharedNamesApart } from './shared-names.ts';

/** Sectors on the corners of one roof often each have their own coordinates. */
export const sameSiteM = 50;

interface Group {
  given: string;
  position: Position;
  cellRows: CellRow[];
}

/** A name may come again on another carrier. */
function keyOn(carrier: string | undefined, name: string): string {
  return `${carrier ?? ''}\n${name}`;
}

/** Sorts rows into sites, and names whatever the file doesn't. A row with no position stays where its cell is. */
export function placed(cellRows: CellRow[], network: Network, log: ImportLog): CellRow[] {
  const siteOf = new Map(
    allCells(network).flatMap(({ site, cell }) => [plainName(cell), cell.name.trim()].map((name) => [name, site])),
  );
  const apart = withSharedNamesApart(withSectorsNamed(cellRows, siteOf, log), network, log);
  const named = atKnownSites(withoutRepeats(apart, log), network);
  const unplaced = named.filter(({ position, name, line }) => {
    if (position === undefined && !siteOf.has(name))
      log.skip(
        line,
        name === '' ? 'It has no position.' : `It has no position, and the project has no cell ${quoted(name)}.`,
      );
    return position === undefined && siteOf.has(name);
  });

  const groups = grouped(named, log);
  const siteAt = new Map(network.sites.map((site) => [placeKey(site), site]));
  const claimed = new Set(groups.map(({ given }) => given));
  const cellsAt = new Map(network.sites.map(({ name, cells }) => [name.trim(), cells]));
  const cellNames = new Set(named.map(({ name, values }) => keyOn(values.carrier, name)));
  const [split, kept] = [new Set<string>(), new Set<string>()];
  let count = 0;

  const siteNameFor = ({ given, position, cellRows: members }: Group): string => {
    if (given !== '' && !kept.has(given)) return given;
    let name = '';
    if (given !== '') {
      split.add(given);
      for (let copy = 2; name === '' || claimed.has(name); copy++)
        name = `${given.slice(0, longestName - 10)} (${copy})`;
      return name;
    }
    const known: (Site | undefined)[] = [
      siteAt.get(placeKey(position)),
      ...members.map((cellRow) => siteOf.get(cellRow.name)),
    ];
    const own = known.find((site) => site !== undefined && !claimed.has(site.name.trim()));
    if (own !== undefined) return own.name.trim();
    while (name === '' || claimed.has(name) || cellsAt.has(name)) name = `S${++count}`;
    return name;
  };

  const inSites = groups.flatMap((group) => {
    const site = siteNameFor(group);
    claimed.add(site);
    kept.add(site);
    const letters = new Map<string | undefined, number>();
    return group.cellRows.map((cellRow) => {
      if (cellRow.name !== '') return { ...cellRow, site, position: group.position };
      const { carrier, azimuthDeg = null } = cellRow.values;
      const isTaken = (name: string): boolean => cellNames.has(keyOn(carrier, name));
      // Some of a site's rows, with no names, can't be told apart by their order.
      const own = (cellsAt.get(site) ?? []).filter((cell) => cell.carrier === carrier);
      const isPart =
        own.length > 0 && own.length > group.cellRows.filter(({ values }) => values.carrier === carrier).length;
      const twin = own.find((cell) => isPart && cell.azimuthDeg === azimuthDeg && !isTaken(plainName(cell)));
      let [name, letter] = [twin === undefined ? '' : plainName(twin), letters.get(carrier) ?? 0];
      if (name === '') {
        do name = letteredName(site, ++letter);
        while (isTaken(name) || (isPart && siteOf.has(name)));
      }
      letters.set(carrier, letter);
      cellNames.add(keyOn(carrier, name));
      return { ...cellRow, name, site, position: group.position };
    });
  });

  const countOf = (key: 'name' | 'site'): number =>
    named.filter((cellRow) => cellRow.position && cellRow[key] === '').length;
  if (countOf('site') > 0)
    log.note(`With no site name, ${counted(countOf('site'), 'row')} went into sites by position.`);
  if (countOf('name') > 0)
    log.note(`With no cell name, ${counted(countOf('name'), 'row')} took their site’s name and a letter.`);
  if (split.size > 0)
    log.warn(
      `Some site names stand at places over ${sameSiteM} m apart, and each place is a site: ${listed([...split])}.`,
    );
  return [...inSites, ...unplaced];
}

/** A row that names a site needs no position if another row, or the project, gives the site's. */
function atKnownSites(cellRows: CellRow[], { sites }: Network): CellRow[] {
  const positions = new Map<string, Position>(sites.map(({ name, lat, lon }) => [name.trim(), { lat, lon }]));
  for (const { site, position } of cellRows) if (site !== '' && position !== undefined) positions.set(site, position);
  return cellRows.map((cellRow) => ({ ...cellRow, position: cellRow.position ?? positions.get(cellRow.site) }));
}

function placeKey({ lat, lon }: Position): string {
  return `${lat.toFixed(6)},${lon.toFixed(6)}`;
}

function grouped(cellRows: CellRow[], log: ImportLog): Group[] {
  const groups: Group[] = [];
  const [byPlace, byName] = [new Map<string, Group>(), new Map<string, Group>()];
  const shifted: string[] = [];
  for (const cellRow of cellRows) {
    const { site: given, position } = cellRow;
    if (position === undefined) continue;
    const key = `${placeKey(position)},${given}`;
    const namesake = given === '' ? undefined : byName.get(given);
    let group =
      byPlace.get(key) ?? (namesake && distanceM(namesake.position, position) <= sameSiteM ? namesake : undefined);
    if (group === undefined) {
      group = { given, position, cellRows: [] };
      groups.push(group);
      byPlace.set(key, group);
      byName.set(given, group);
    } else if (placeKey(group.position) !== placeKey(position))
      shifted.push(cellRow.name || `line ${log.placeOf(cellRow.line)}`);
    group.cellRows.push(cellRow);
  }
  if (shifted.length > 0)
    log.note(`Moved by under ${sameSiteM} m, to their site’s first position: ${listed(shifted)}.`);
  return groups;
}

/** Where names are only sector numbers, the site's name goes in front. */
function withSectorsNamed(cellRows: CellRow[], known: Map<string, Site>, log: ImportLog): CellRow[] {
  const named = cellRows.filter(({ name }) => name !== '');
  const countOf = (nameOf: (cellRow: CellRow) => string): number =>
    new Set(named.map((cellRow) => keyOn(cellRow.values.carrier, nameOf(cellRow)))).size;
  const joined = ({ site, name }: CellRow): string => `${site.slice(0, longestName - 5)}-${name}`;
  const areSectors =
    named.every(({ site, name }) => site !== '' && /^([A-Z]|S?\d{1,2})$/i.test(name)) &&
    (countOf(joined) > countOf(({ name }) => name) || named.some((cellRow) => known.has(joined(cellRow))));
  if (!areSectors) return cellRows;
  log.note('Cell names repeat from site to site, so each has its site’s name put in front.');
  return cellRows.map((cellRow) => (cellRow.name === '' ? cellRow : { ...cellRow, name: joined(cellRow) }));
}

function withoutRepeats(cellRows: CellRow[], log: ImportLog): CellRow[] {
  const lineOf = new Map<string, number>();
  return cellRows.filter(({ name, values, line }) => {
    const key = keyOn(values.carrier, name);
    const earlier = name === '' ? undefined : lineOf.get(key);
    if (earlier === undefined) lineOf.set(key, line);
    else log.skip(line, `The name ${quoted(name)} is taken by an earlier row (${log.placeOf(earlier)}).`);
    return earlier === undefined;
  });
}
