import { listed } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import { meaningOf } from '../table/header-names.ts';
import { type NamedTable, whichTable } from '../table/named-tables.ts';
import { isLikely, kindOf, type TableKind } from '../table/table-kind.ts';
import { appended, withSameColumns } from './appending.ts';
import type { TableUses } from './table-uses.ts';

/** Those that the user chose, and from a workbook or an archive those that hold `kind`. */
export function tablesOfKind(tables: NamedTable[], kind: TableKind, isKindNamed: boolean): NamedTable[] {
  const fits = ({ table }: NamedTable): boolean => kindOf(table) === kind;
  const taken = tables.filter((named) => {
    if (named.within === undefined) return isKindNamed || fits(named) || !isLikely(named.table);
    const mates = tables.filter(({ file }) => file === named.file);
    const some = [mates.filter(fits), mates.filter(({ table }) => isLikely(table)), mates].find(
      ({ length }) => length > 0,
    );
    return some?.includes(named);
  });
  return taken.length > 0 ? taken : tables;
}

/** Traffic tables add up. Different ones in one workbook or archive may be alternatives, so that is asked. */
export function trafficTables(tables: NamedTable[], uses: TableUses): NamedTable[] {
  const groups = withSameColumns(tables);
  for (const { file } of tables) {
    const rivals = groups
      .map((group) => group.filter((each) => each.file === file && !each.isChosen))
      .filter(({ length }) => length > 0);
    if (rivals.length > 1) throw severalTables(rivals.map((group) => group.map(({ name }) => name)));
  }
  return groups.map((group) => {
    requireDifferentRows(group, ['name', 'lat', 'lon']);
    uses.appended(group);
    return appended(group);
  });
}

export function severalTables(choices: string[][]): Error {
  return whichTable(`It holds several tables: ${listed(choices.map(([name]) => name))}.`, choices, true);
}

function identities({ table: { columns, rows } }: NamedTable, roles: string[]): string[] {
  const roleOf = (column: number): string => meaningOf(columns[column])?.role ?? '';
  const telling = [...columns.keys()].filter((column) => roles.includes(roleOf(column)));
  if (!telling.some((column) => ['name', 'lat'].includes(roleOf(column)))) return [];
  telling.sort((a, b) => columns[a].localeCompare(columns[b]));
  return rows.map(({ values }) => telling.map((column) => values[column]).join('\n'));
}

/** Sheets that list the same things, such as a week each, are versions of one table and not parts of it. */
export function requireDifferentRows(group: NamedTable[], roles: string[]): void {
  const open = group.filter(({ isChosen }) => !isChosen);
  const seen = new Set<string>();
  for (const named of open.length > 1 ? open : []) {
    const own = identities(named, roles);
    if (own.filter((key) => seen.has(key)).length > own.length / 2) throw severalTables(open.map(({ name }) => [name]));
    for (const key of own) seen.add(key);
  }
}

export const cellIdentity = ['name', 'site', 'carrier', 'technology', 'operator'];

/** A named cell that comes again in a later table takes the later row, as it would in a later import. */
export function withoutSuperseded(group: NamedTable[], log: ImportLog): NamedTable[] {
  if (group.length === 1) return group;
  const keys = group.map((named) =>
    named.table.columns.some((header) => meaningOf(header)?.role === 'name') ? identities(named, cellIdentity) : [],
  );
  const latest = new Map(keys.flatMap((own, at) => own.map((key) => [key, at])));
  return group.map((named, at) => {
    const name = named.table.columns.findIndex((header) => meaningOf(header)?.role === 'name');
    const rows = named.table.rows.filter(({ line, values }, index) => {
      const last = latest.get(keys[at][index]) ?? at;
      // Sectors that are only numbered are told apart by their places.
      if (last === at || values[name].length < 2) return true;
      log.skipIn(
        { table: named.name, line },
        `${group[last].name} has ${values[name]} too, and the later table counts.`,
      );
      return false;
    });
    return { ...named, table: { ...named.table, rows } };
  });
}
