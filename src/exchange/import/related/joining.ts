import { counted, listed, quoted } from '../../../network/wording.ts';
import type { TableUse } from '../../../schemas/import-preview.ts';
import { type Row, requireTableSize, type Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { keyOf } from '../table/header-names.ts';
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

/** A link as it turned out: for each row of the base, the row that looked and the row that it found. */
interface Lookup {
  link: Link;
  index: PartnerIndex;
  seekers: (Row | undefined)[];
  partners: (Row | undefined)[];
}

const mostKeysShown = 100;

/** Carries out plans, which may share a table, and then tells which rows were left over. */
export class Joiner {
  readonly #knownNames: Set<string>;
  readonly #log: ImportLog;
  readonly #found = new Set<Row>();
  readonly #lookups = new Map<Link, Lookup>();

  /** `knownNames` are those of the project's cells and sites, which need no position. */
  constructor(knownNames: Set<string>, log: ImportLog) {
    this.#knownNames = knownNames;
    this.#log = log;
  }

  /** Each row of the base with what its partners say. One that is left without a position or a direction is skipped. */
  joined(plan: JoinPlan): Table {
    const { base, links } = plan;
    const rowsIn = new Map<Profile, (Row | undefined)[]>([[base, base.table.rows]]);
    const { headers, readers, supplier } = joinedColumns(plan);
    requireTableSize(base.table.rows.length, headers.length);
    const lookups = links.map((link): Lookup => {
      this.#log.progress(`Joining ${link.to.name}`);
      const [index, seekers] = [new PartnerIndex(link, this.#found), rowsIn.get(link.from) ?? []];
      const lookup = { link, index, seekers, partners: seekers.map((row) => row && index.find(row)) };
      rowsIn.set(link.to, lookup.partners);
      this.#lookups.set(link, lookup);
      return lookup;
    });
    const rows = base.table.rows.map((row, at) => ({
      ...row,
      values: readers.map((read) => read((profile) => rowsIn.get(profile)?.[at])),
    }));

    const lost = new Set(
      lookups.flatMap((lookup) => {
        const needed = (['lat', 'azimuthDeg'] as const).flatMap((role) => {
          const { column = -1, profiles = [] } = supplier(role) ?? {};
          return profiles.some((profile) => leadsTo(links, lookup.link.to, profile)) ? column : [];
        });
        return this.#lostIn(lookup, rows, needed, base.name);
      }),
    );
    return {
      ...base.table,
      columns: headers,
      rows: rows.filter((row) => !lost.has(row)),
      crs: supplier('lat')?.profiles[0].table.crs,
      prj: supplier('lat')?.profiles[0].table.prj,
      decimal: [...rowsIn.keys()].every(({ table }) => table.decimal === '.') ? '.' : undefined,
    };
  }

  /** Of the rows that found no partner, those that can't do without: they have nothing in a `needed` column. */
  #lostIn({ link, seekers, partners }: Lookup, rows: Row[], needed: number[], table: string): Row[] {
    const header = headersOf(link, 'from').join(' and ');
    const kept = new Set<string>();
    const lost = rows.filter((row, at) => {
      if (seekers[at] === undefined || partners[at] !== undefined) return false;
      const key = keyWords(link, 'from', seekers[at]);
      const isLost = needed.some((column) => isBlank(row.values[column])) && !this.#knownNames.has(key);
      const reason = `Its ${header}, ${quoted(key)}, is not in ${link.to.name}.`;
      if (isLost) this.#log.skipIn(row.source ?? { table, line: row.line }, reason);
      else if (key !== '') kept.add(key);
      return isLost;
    });
    if (kept.size > 0)
      this.#log.warn(`${link.to.name} has no row for ${header} ${listed([...kept])}. Those cells are read without it.`);
    return lost;
  }

  /** Once every plan is carried out. */
  report(link: Link): Join | undefined {
    const lookup = this.#lookups.get(link);
    if (lookup === undefined) return undefined;
    const [{ from, to }, { index, seekers, partners }] = [link, lookup];
    const { unused, doubtful } = index.leftovers();
    const keysOf = (rows: Row[], side: Side): string[] => [
      ...new Set(rows.map((row) => keyWords(link, side, row) || '(empty)')),
    ];
    if (unused.length > 0)
      this.#log.note(
        `No cell belongs to ${counted(unused.length, 'row')} of ${to.name}, so ${unused.length === 1 ? 'it is' : 'they are'} left out: ${listed(keysOf(unused, 'to'))}.`,
        to.isSites || to.roles.has('azimuthDeg') || to.roles.has('cpichDbm') ? 'warning' : 'note',
      );
    if (doubtful.length > 0)
      this.#log.warn(
        `${to.name} has rows that differ for ${headersOf(link, 'to').join(' and ')} ${listed(keysOf(doubtful, 'to'))}. The first of each is used.`,
      );
    // A transmitter's row may serve a cell on each carrier, but an id that comes twice is on two controllers.
    const isById = link.pairs.some((pair) =>
      /^(cellid|ci|cid|localcellid|wcel)$/.test(keyOf(to.table.columns[pair.to])),
    );
    const shared = isById ? foundBySeveral(lookup) : [];
    if (shared.length > 0)
      this.#log.warn(
        `Several rows of ${from.name} have ${headersOf(link, 'from').join(' and ')} ${listed(keysOf(shared, 'to'))}, and all take the same row of ${to.name}. If they are different cells, name a further key, such as the controller.`,
      );
    const unmatched = seekers.flatMap((row, at) => (row !== undefined && partners[at] === undefined ? row : []));
    return {
      to: from.name,
      keys: link.pairs.map((pair) => [to.table.columns[pair.to], from.table.columns[pair.from]]),
      matched: partners.filter(Boolean).length,
      unmatched: unmatched.length,
      unused: unused.length,
      unmatchedKeys: keysOf(unmatched, 'from').slice(0, mostKeysShown),
      unusedKeys: keysOf(unused, 'to').slice(0, mostKeysShown),
    };
  }
}

function foundBySeveral({ seekers, partners }: Lookup): Row[] {
  const finders = new Map(partners.map((partner, at) => [partner, seekers[at]]));
  return partners.flatMap((partner, at) =>
    partner !== undefined && finders.get(partner) !== seekers[at] ? partner : [],
  );
}

type Side = 'from' | 'to';

function headersOf(link: Link, side: Side): string[] {
  return link.pairs.map((pair) => link[side].table.columns[pair[side]]);
}

function keyWords({ pairs }: Link, side: Side, { values }: Row): string {
  return pairs
    .map((pair) => values[pair[side]])
    .join(' ')
    .trim();
}

function leadsTo(links: Link[], start: Profile, end: Profile): boolean {
  return start === end || links.some(({ from, to }) => from === start && leadsTo(links, to, end));
}

/** A table's rows by their key. Where keys differ only in letter case or leading zeros, the exact one counts. */
class PartnerIndex {
  readonly #link: Link;
  readonly #columns: Record<Side, number[]>;
  readonly #exact = new Map<string, Row>();
  readonly #loose = new Map<string, Row>();
  readonly #found: Set<Row>;

  /** It adds the rows that it finds to `found`. */
  constructor(link: Link, found: Set<Row>) {
    this.#found = found;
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
