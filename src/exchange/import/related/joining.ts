import { counted, listed, quoted } from '../../../network/wording.ts';
import type { TableUse } from '../../../schemas/import-preview.ts';
import { type Row, requireTableSize, type Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { isBlank } from '../table/numbers.ts';
import { joinedColumns } from './joined-columns.ts';
import { keyIn, type Link, tellingColumns } from './keys.ts';
import type { Profile } from './profile.ts';

/** A table whose rows are the cells, and the way from it to each of the others. A link starts where an earlier one ends. */
export interface JoinPlan {
  base: Profile;
  links: Link[];
}

export type Join = NonNullable<TableUse['join']>;

const mostKeysShown = 100;

/**
 * Each row of the base with what its partners say. One that is left without a position or a direction is skipped,
 * unless the project knows the cell or site by that name.
 */
export function joined(plan: JoinPlan, knownNames: Set<string>, log: ImportLog): { table: Table; joins: Join[] } {
  const { base, links } = plan;
  const partners = new Map<Profile, (Row | undefined)[]>([[base, base.table.rows]]);
  const { headers, readers, supplier } = joinedColumns(plan);
  requireTableSize(base.table.rows.length, headers.length);
  const indexes = links.map((link) => {
    log.progress(`Joining ${link.to.name}`);
    const index = new PartnerIndex(link);
    partners.set(link.to, partners.get(link.from)?.map((row) => row && index.find(row)) ?? []);
    return index;
  });
  const rows = base.table.rows.map((row, at) => ({
    ...row,
    values: readers.map((read) => read((profile) => partners.get(profile)?.[at])),
  }));

  const lost = new Set<Row>();
  const joins = links.map((link, order): Join => {
    const { from, to, pairs } = link;
    const [owns, founds] = [partners.get(from) ?? [], partners.get(to) ?? []];
    const [ownHeader, theirHeader] = (['from', 'to'] as const).map((side) =>
      pairs.map((pair) => link[side].table.columns[pair[side]]),
    );
    const words = (row: Row, side: 'from' | 'to'): string => pairs.map((pair) => row.values[pair[side]]).join(' ');
    const needed = (['lat', 'azimuthDeg'] as const).flatMap((role) => {
      const { column = -1, profiles = [] } = supplier(role) ?? {};
      return profiles.some((profile) => leadsTo(links, to, profile)) ? column : [];
    });
    const [missing, kept] = [new Set<string>(), new Set<string>()];
    for (const [at, own] of owns.entries()) {
      if (own === undefined || founds[at] !== undefined) continue;
      const key = words(own, 'from').trim();
      const isNeeded = needed.some((column) => isBlank(rows[at].values[column]));
      missing.add(key);
      if (isNeeded && !knownNames.has(key)) {
        lost.add(rows[at]);
        log.skipIn(
          rows[at].source ?? { table: base.name, line: rows[at].line },
          `Its ${ownHeader.join(' and ')}, ${quoted(key)}, is not in ${to.name}.`,
        );
      } else if (key !== '') kept.add(key);
    }
    if (kept.size > 0)
      log.warn(
        `${to.name} has no row for ${ownHeader.join(' and ')} ${listed([...kept])}. Those cells are read without it.`,
      );

    const { unused, doubtful } = indexes[order].leftovers();
    const keysOf = (some: Row[]): string[] => [...new Set(some.map((row) => words(row, 'to').trim() || '(empty)'))];
    if (unused.length > 0)
      log.note(
        `No row of ${from.name} belongs to ${counted(unused.length, 'row')} of ${to.name}, so ${unused.length === 1 ? 'it is' : 'they are'} left out: ${listed(keysOf(unused))}.`,
        to.isSites || to.roles.has('azimuthDeg') || to.roles.has('cpichDbm') ? 'warning' : 'note',
      );
    if (doubtful.length > 0)
      log.warn(
        `${to.name} has rows that differ for ${theirHeader.join(' and ')} ${listed(keysOf(doubtful))}. The first of each is used.`,
      );
    return {
      to: from.name,
      keys: theirHeader.map((header, at) => [header, ownHeader[at]]),
      matched: founds.filter(Boolean).length,
      unmatched: owns.filter((own, at) => own !== undefined && founds[at] === undefined).length,
      unused: unused.length,
      unmatchedKeys: [...missing].slice(0, mostKeysShown),
      unusedKeys: keysOf(unused).slice(0, mostKeysShown),
    };
  });

  const tables = [base, ...links.map(({ to }) => to)].map(({ table }) => table);
  return {
    table: {
      ...base.table,
      columns: headers,
      rows: rows.filter((row) => !lost.has(row)),
      crs: supplier('lat')?.profiles[0].table.crs,
      decimal: tables.every(({ decimal }) => decimal === '.') ? '.' : undefined,
    },
    joins,
  };
}

function leadsTo(links: Link[], start: Profile, end: Profile): boolean {
  return start === end || links.some(({ from, to }) => from === start && leadsTo(links, to, end));
}

/** A table's rows by their key. Where keys differ only in letter case or leading zeros, the exact one counts. */
class PartnerIndex {
  readonly #link: Link;
  readonly #columns: Record<'from' | 'to', number[]>;
  readonly #exact = new Map<string, Row>();
  readonly #loose = new Map<string, Row>();
  readonly #found = new Set<Row>();

  constructor(link: Link) {
    this.#link = link;
    this.#columns = { from: link.pairs.map(({ from }) => from), to: link.pairs.map(({ to }) => to) };
    for (const row of link.to.table.rows.toReversed()) {
      this.#exact.set(keyIn(row, this.#columns.to, String), row);
      this.#loose.set(keyIn(row, this.#columns.to), row);
    }
    for (const rows of [this.#exact, this.#loose]) rows.delete('');
  }

  find(row: Row): Row | undefined {
    const { from } = this.#columns;
    const partner = this.#exact.get(keyIn(row, from, String)) ?? this.#loose.get(keyIn(row, from));
    if (partner !== undefined) this.#found.add(partner);
    return partner;
  }

  /** The rows whose key nothing asked for, and those that differ from the row that was found in their place. */
  leftovers(): { unused: Row[]; doubtful: Row[] } {
    const telling = tellingColumns(this.#link.to, this.#columns.to);
    const [unused, doubtful]: Row[][] = [[], []];
    for (const row of this.#link.to.table.rows) {
      const first = this.#exact.get(keyIn(row, this.#columns.to, String));
      if (first === undefined || !this.#found.has(first)) unused.push(row);
      else if (telling.some((column) => first.values[column] !== row.values[column])) doubtful.push(row);
    }
    return { unused, doubtful };
  }
}
