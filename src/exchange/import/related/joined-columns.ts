import type { Row } from '../../formats/table.ts';
import { isGridHeader, keyOf, unitTextOf } from '../table/header-names.ts';
import { distinctHeaders } from '../table/header-row.ts';
import { isBlank } from '../table/numbers.ts';
import { flagFrom } from '../table/vocabulary.ts';
import type { JoinPlan } from './joining.ts';
import { keyIn } from './keys.ts';
import { isGeneric, type Profile, type Role } from './profile.ts';

/** `rowIn` gives a cell's row in each table. */
type Reader = (rowIn: (profile: Profile) => Row | undefined) => string;

interface Column {
  profile: Profile;
  index: number;
  header: string;
  role: Role | undefined;
  rank: number;
}

export interface JoinedColumns {
  headers: string[];
  readers: Reader[];
  /** The column that a role is read from, and the tables that fill it. */
  supplier: (role: Role) => { column: number; profiles: Profile[] } | undefined;
}

/** Several columns can tell these together. */
const facets: (Role | undefined)[] = ['carrier', 'technology', 'operator'];

/**
 * The columns of all tables, with each key once. Where several tables hold the same thing, the one nearest to the cell
 * counts and the others fill its gaps. A column that is overruled is kept under its table's name.
 */
export function joinedColumns({ base, links }: JoinPlan): JoinedColumns {
  const profiles = [base, ...links.map(({ to }) => to)];
  const isKey = ({ profile, index }: Column): boolean =>
    links.some(({ to, pairs }) => to === profile && pairs.some((pair) => pair.to === index));
  const all = profiles.flatMap((profile) =>
    profile.table.columns.map((header, index): Column => {
      const { role, rank = 0 } = profile.meanings[index] ?? {};
      const isNumbered =
        role === 'site' && rank >= 0 && profile.table.rows.every(({ values }) => /^\d*$/.test(values[index]));
      return { profile, index, header, role, rank: isNumbered ? rank + 2 : rank };
    }),
  );
  const siteKey = links.find(({ to, pairs }) => to.isSites && pairs.length === 1);
  // A key is the site's name at least, whatever the column is called.
  const stand: Column[] =
    siteKey && !all.some((column) => column.role === 'site' && !isKey(column) && mayName(column, base))
      ? [{ profile: siteKey.from, index: siteKey.pairs[0].from, header: 'Site', role: 'site', rank: 0 }]
      : [];
  const columns = [...all.filter((column) => !isKey(column) || isOnlyName(column, all, base)), ...stand];

  const suppliers = new Map<Role, Column[]>();
  for (const role of new Set(columns.flatMap((column) => column.role ?? []))) {
    if (facets.includes(role)) continue;
    const isName = role === 'name' || role === 'site';
    const own = columns.filter((column) => column.role === role && (!isName || mayName(column, base)));
    const order = ({ profile, rank }: Column): number =>
      (profile.roles.has(role) ? 0 : 1e6) + (isName || rank < 0 ? 1e3 * rank : rank / 10) + profiles.indexOf(profile);
    const bests = own
      .sort((a, b) => order(a) - order(b))
      .filter((column, at) => own.findIndex(({ profile }) => profile === column.profile) === at);
    // A site's height is that of its mast or its ground.
    const isLike = ({ header, profile }: Column): boolean =>
      (profile === bests[0].profile || !profile.isSites || role !== 'heightM') &&
      isGridHeader(header) === isGridHeader(bests[0].header) &&
      unitTextOf(header) === unitTextOf(bests[0].header);
    suppliers.set(role, isName ? bests.slice(0, 1) : bests.filter((column) => role === 'enabled' || isLike(column)));
  }

  const isOverruled = (column: Column, at: number): boolean => {
    const rivals = column.role && suppliers.get(column.role);
    if (rivals) return rivals[0]?.profile !== column.profile;
    return columns
      .slice(0, at)
      .some(({ profile, header }) => profile !== column.profile && keyOf(header) === keyOf(column.header));
  };
  const headers = columns.map((column, at) => {
    const { header, role, profile } = column;
    if (isOverruled(column, at)) return `${header} in table ${profile.part}`;
    return role === 'site' && isGeneric(header) ? 'Site name' : header;
  });
  const readers = columns.map((column): Reader => {
    const rivals = column.role && suppliers.get(column.role);
    const sources = rivals?.[0] === column ? rivals : [column];
    return (rowIn) => {
      if (sources.length === 1) return rowIn(column.profile)?.values[column.index] ?? '';
      const texts = sources.map(({ profile, index }) => rowIn(profile)?.values[index] ?? '');
      // A cell is off the air if its transmitter or its site is.
      const off = column.role === 'enabled' ? texts.find((text) => flagFrom(text) === false) : undefined;
      return off ?? texts.find((text) => !isBlank(text)) ?? texts[0];
    };
  });
  return {
    headers: distinctHeaders(headers),
    readers,
    supplier: (role) => {
      const sources = suppliers.get(role) ?? [];
      return sources.length === 0
        ? undefined
        : { column: columns.indexOf(sources[0]), profiles: sources.map(({ profile }) => profile) };
    },
  };
}

/** A key is repeated only if its header says more than that of the column that refers to it. */
function isOnlyName(key: Column, all: Column[], base: Profile): boolean {
  return (
    key.role === 'name' &&
    !isGeneric(key.header) &&
    !all.some(({ profile, role }) => profile === base && role === 'name')
  );
}

/** Another table's names will do only if each of its rows has its own. Those of a catalogue never name cells. */
function mayName({ profile, index, role, header }: Column, base: Profile): boolean {
  if (profile === base || (role === 'site' && !profile.isSites)) return true;
  if (role === 'name' && isGeneric(header)) return false;
  const { rows } = profile.table;
  const names = new Set(rows.map((row) => keyIn(row, [index])));
  return !names.has('') && names.size === rows.length && (role === 'site' || rows.length >= base.table.rows.length);
}
