import { isControllerHeader } from '../../../network/cell-identities.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Row } from '../../formats/table.ts';
import { columnCalled } from '../table/column-mapping.ts';
import { keyOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import { isGeneric, namesCells, type Profile, type Role } from './profile.ts';

/** How the rows of one table find their partners in another. */
export interface Link {
  from: Profile;
  to: Profile;
  /** Several make up one key. */
  pairs: KeyPair[];
  /** The share of the rows of `to` that their key stands for: 1 if no two rows with one key differ. */
  certainty: number;
  /** For choosing among links. */
  merit: number;
}

interface KeyPair {
  from: number;
  to: number;
  /** How surely the headers name the same thing. */
  likeness: number;
  /** The share of the values that the other column has too. */
  overlap: number;
}

const likenesses = { named: 6, sameKey: 4, sameRole: 3, sameHeader: 2, valuesAlone: 1 };
const keyRoles: (Role | undefined)[] = ['name', 'site', 'antenna'];
const sampleSize = 2000;
const mostPairs = 5;
const overlapWeight = 6;

/** Keys compare in any letter case, and without the zeros that a spreadsheet drops or adds. */
function comparable(text: string): string {
  return /^\d+(\.0+)?$/.test(text) ? text.replace(/^0+(?=\d)|\.0+$/g, '') : text.toLowerCase();
}

/** Empty if the row has no key. */
export function keyIn({ values }: Row, columns: number[], fold = comparable): string {
  return columns.every((column) => values[column] === '')
    ? ''
    : columns.map((column) => fold(values[column])).join('\n');
}

/** The columns in which two rows with one key must agree. */
export function tellingColumns({ meanings, isSites }: Profile, keys: number[]): number[] {
  const others = [...meanings.keys()].filter((column) => !keys.includes(column));
  // A mast may be listed once for each of its tenants.
  const read = others.filter((column) => meanings[column] && !(isSites && meanings[column].role === 'site'));
  return read.length > 0 ? read : others;
}

/** Finds the keys between tables, by their headers and by their values. */
export class KeyFinder {
  readonly #named: ImportOptions['keys'];
  readonly #values = new Map<Profile, Set<string>[]>();
  readonly #samples = new Map<Profile, string[][]>();
  readonly #links = new Map<Profile, Map<Profile, Link | undefined>>();

  constructor(named: ImportOptions['keys']) {
    this.#named = named;
  }

  link(from: Profile, to: Profile): Link | undefined {
    const known = this.#links.get(from) ?? new Map<Profile, Link | undefined>();
    this.#links.set(from, known);
    if (!known.has(to)) known.set(to, this.#bestLink(from, to));
    return known.get(to);
  }

  #bestLink(from: Profile, to: Profile): Link | undefined {
    const all = [...from.meanings.keys()]
      .flatMap((one) => [...to.meanings.keys()].flatMap((other) => this.#pair(from, one, to, other) ?? []))
      .sort((a, b) => b.likeness + 2 * b.overlap - a.likeness - 2 * a.overlap);
    const named = all.filter(({ likeness }) => likeness === likenesses.named);
    const keys = named.length > 0 ? [named] : combinations(all.slice(0, mostPairs));
    const links = keys.flatMap((pairs): Link | [] => {
      const certainty = certaintyOf(
        to,
        pairs.map((pair) => pair.to),
      );
      if (named.length === 0 && !isKey(from, to, pairs, certainty)) return [];
      const likeness = pairs.reduce((sum, pair) => sum + pair.likeness, 0) / pairs.length;
      return { from, to, pairs, certainty, merit: 20 * certainty + likeness - 0.1 * pairs.length };
    });

    const worth = (link: Link): number => link.merit + (this.#isScoped(to, link.pairs) ? 3 : 0);
    // The overlap of several columns is costly, and is no more than that of each.
    const bound = (link: Link): number =>
      worth(link) + overlapWeight * Math.min(...link.pairs.map(({ overlap }) => overlap));
    let best: Link | undefined;
    for (const link of links.sort((a, b) => bound(b) - bound(a))) {
      if (best !== undefined && bound(link) <= worth(best)) break;
      const overlap = link.pairs.length === 1 ? link.pairs[0].overlap : overlapOf(link);
      const rated = { ...link, merit: link.merit + overlapWeight * overlap };
      if ((overlap > 0 || named.length > 0) && (best === undefined || worth(rated) > worth(best))) best = rated;
    }
    return best;
  }

  /** Sectors and antennas are often numbered within their site, and cells within their controller. */
  #isScoped(to: Profile, pairs: KeyPair[]): boolean {
    const isScope = (pair: KeyPair): boolean =>
      to.meanings[pair.to]?.role === 'site' ||
      isControllerHeader(to.table.columns[pair.to]) ||
      /^(rnc|bsc|controller|lac|property)/.test(keyOf(to.table.columns[pair.to]));
    const isNumbered = (pair: KeyPair): boolean =>
      pair.likeness >= likenesses.sameRole && this.#sample(to, pair.to).every((value) => /^(\d+|..?)$/.test(value));
    return pairs.some(isScope) && pairs.some((pair) => !isScope(pair) && isNumbered(pair));
  }

  #pair(from: Profile, one: number, to: Profile, other: number): KeyPair | undefined {
    const isNamed = this.#named.some((headers) =>
      [headers, [...headers].reverse()].some(
        ([own, theirs]) =>
          columnCalled(from.table.columns, own) === one && columnCalled(to.table.columns, theirs) === other,
      ),
    );
    const likeness = isNamed ? likenesses.named : likenessOf(from, one, to, other);
    if (likeness === 0) return undefined;
    const sample = this.#sample(from, one);
    const isByValues = likeness === likenesses.valuesAlone;
    if (isByValues && !(areCodes(sample) && this.#isDistinct(to, other))) return undefined;
    const values = this.#valuesIn(to, other);
    const found = sample.filter((value) => values.has(value)).length;
    // Either table may cover a small part of the other.
    const overlap = found / Math.max(1, Math.min(sample.length, values.size));
    const isEnough = isByValues ? overlap >= 0.5 : found > 0;
    return isEnough || isNamed ? { from: one, to: other, likeness, overlap } : undefined;
  }

  /** A column's different values, in rows from all over the table. */
  #sample(profile: Profile, column: number): string[] {
    const samples = this.#samples.get(profile) ?? [];
    this.#samples.set(profile, samples);
    samples[column] ??= [...valuesOf(spread(profile.table.rows), column)];
    return samples[column];
  }

  #isDistinct(profile: Profile, column: number): boolean {
    return this.#sample(profile, column).length >= 0.9 * Math.min(sampleSize, profile.table.rows.length);
  }

  #valuesIn(profile: Profile, column: number): Set<string> {
    const sets = this.#values.get(profile) ?? [];
    this.#values.set(profile, sets);
    sets[column] ??= valuesOf(profile.table.rows, column);
    return sets[column];
  }
}

function spread(rows: Row[]): Row[] {
  const stride = Math.max(1, rows.length / sampleSize);
  return Array.from({ length: Math.min(sampleSize, rows.length) }, (_, index) => rows[Math.floor(index * stride)]);
}

function overlapOf({ from, to, pairs }: Link): number {
  const [own, theirs] = [pairs.map((pair) => pair.from), pairs.map((pair) => pair.to)];
  const sample = new Set(spread(from.table.rows).map((row) => keyIn(row, own)));
  const keys = new Set(to.table.rows.map((row) => keyIn(row, theirs)));
  return [...sample].filter((key) => keys.has(key)).length / Math.min(sample.size, keys.size);
}

function valuesOf(rows: Row[], column: number): Set<string> {
  const values = new Set<string>();
  for (const row of rows) if (!isBlank(row.values[column])) values.add(comparable(row.values[column]));
  return values;
}

/** Small numbers, measures, dates and flags agree by chance. */
function areCodes(values: string[]): boolean {
  const isChance = (value: string): boolean =>
    /^(\d{1,3}|-?\d*[.,]\d+|\d+[-/.]\d+[-/.]\d+.*|true|false|yes|no|.)$/.test(value);
  return values.filter(isChance).length < values.length / 2;
}

const keyEnding = /(id|no|nr|num|number|name|code|key|ref|index)$/;

function likenessOf(from: Profile, one: number, to: Profile, other: number): number {
  const [own, theirs] = [from.table.columns[one], to.table.columns[other]];
  const roles = [from.meanings[one]?.role, to.meanings[other]?.role];
  const isSame = keyOf(own) === keyOf(theirs) && !isGeneric(own);
  if (roles.some((role) => role !== undefined && !keyRoles.includes(role)))
    return isSame && roles[0] === 'carrier' ? likenesses.sameHeader : 0;
  if (isSame) return roles[0] !== undefined || keyEnding.test(keyOf(own)) ? likenesses.sameKey : likenesses.sameHeader;
  if (roles[0] !== undefined && roles[0] === roles[1]) return likenesses.sameRole;
  if (isControllerHeader(own) && isControllerHeader(theirs)) return likenesses.sameRole;
  const [ownStem, theirStem] = [own, theirs].map((header) => keyOf(header).replace(keyEnding, ''));
  if (ownStem.length > 1 && ownStem === theirStem) return likenesses.sameRole;
  const isCalledAfter = (header: string, role: Role | undefined, table: Profile, key: string): boolean => {
    const stem = keyOf(header).replace(keyEnding, '');
    return (
      isGeneric(key) && ((stem.length > 1 && keyOf(table.part).includes(stem)) || (role === 'site' && table.isSites))
    );
  };
  if (isCalledAfter(own, roles[0], to, theirs) || isCalledAfter(theirs, roles[1], from, own))
    return likenesses.sameRole;
  return likenesses.valuesAlone;
}

/** Each pair alone, and every two or three of those whose headers agree. */
function combinations(pairs: KeyPair[]): KeyPair[][] {
  const keys: KeyPair[][] = [];
  for (const pair of pairs) {
    const fits = (other: KeyPair): boolean =>
      other.from !== pair.from &&
      other.to !== pair.to &&
      Math.min(other.likeness, pair.likeness) > likenesses.valuesAlone;
    keys.push([pair], ...keys.filter((key) => key.length < 3 && key.every(fits)).map((key) => [...key, pair]));
  }
  return keys;
}

function certaintyOf(profile: Profile, keys: number[]): number {
  const telling = tellingColumns(profile, keys);
  const firsts = new Map<string, Row>();
  let [agreeing, all] = [0, 0];
  for (const row of profile.table.rows.slice(0, 10 * sampleSize)) {
    const key = keyIn(row, keys);
    if (key === '') continue;
    const first = firsts.get(key) ?? row;
    firsts.set(key, first);
    all++;
    if (telling.every((column) => first.values[column] === row.values[column])) agreeing++;
  }
  return agreeing / Math.max(1, all);
}

function isKey(from: Profile, to: Profile, pairs: KeyPair[], certainty: number): boolean {
  // A site has many cells, so it is they that look for it.
  if (from.isSites && !to.isSites && (namesCells(to) || to.roles.has('azimuthDeg'))) return false;
  const roles = pairs.flatMap((pair) => [from.meanings[pair.from]?.role, to.meanings[pair.to]?.role]);
  const both = (role: Role): boolean => from.roles.has(role) && to.roles.has(role);
  const areCellLists = both('azimuthDeg') || (namesCells(from) && namesCells(to));
  const isOfSites = pairs.every(
    (pair) => from.meanings[pair.from]?.role === 'site' || to.meanings[pair.to]?.role === 'site',
  );
  // Two lists of cells may well have a site, a region or a model of antenna in common.
  if (isOfSites) return certainty > 0.5 && !areCellLists;
  if (roles.includes('name')) return certainty >= 0.2;
  if (both('azimuthDeg') || (both('lat') && areCellLists)) return false;
  if (roles.includes('carrier') && (to.roles.has('name') || to.roles.has('lat'))) return false;
  return certainty > 0.5 || (certainty >= 0.2 && pairs.length > 1);
}
