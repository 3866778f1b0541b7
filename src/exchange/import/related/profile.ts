import type { ImportOptions } from '../../../schemas/import-options.ts';
import { cellTargets } from '../../../schemas/import-targets.ts';
import { columnCalled } from '../table/column-mapping.ts';
import { keyOf, type Meaning, meaningOf } from '../table/header-names.ts';
import type { NamedTable } from '../table/named-tables.ts';
import { isBlank } from '../table/numbers.ts';

export type Role = Meaning['role'];

/** What a table's headers say that it holds. */
export interface Profile extends NamedTable {
  /** By column. */
  meanings: (Meaning | undefined)[];
  /** Of the columns that hold anything. */
  roles: Set<Role>;
  /** It has positions, and says nothing of antennas or cells. */
  isSites: boolean;
}

const cellRoles = new Set<Role>([...cellTargets, 'technology', 'operator']);
const radioRole = /Deg$|Dbm$/;

/** A header that would do for the rows of any table. */
export function isGeneric(header: string): boolean {
  return /^(name|nom|nombre|nome|nama|label|[fo]?id|objectid|no|nr|num(ber)?|index|key|code|column\d+|)$/.test(
    keyOf(header),
  );
}

export function profileOf(named: NamedTable, options: ImportOptions): Profile {
  const { columns, rows } = named.table;
  const meanings = columns.map((header) => {
    const meaning = meaningOf(header);
    return meaning && cellRoles.has(meaning.role) ? meaning : undefined;
  });
  for (const role of cellTargets) {
    const column = options.columns[role] ? columnCalled(columns, options.columns[role]) : -1;
    if (column >= 0) meanings[column] = { role, rank: -1 };
  }
  const rolesNow = (): Role[] =>
    meanings.flatMap((meaning, column) =>
      meaning && rows.some(({ values }) => !isBlank(values[column])) ? meaning.role : [],
    );
  const roles = rolesNow();
  const isSites =
    roles.includes('lat') &&
    !roles.some((role) => radioRole.test(role)) &&
    !namesCells({ ...named, meanings }) &&
    !(roles.includes('site') && /cell|sector/i.test(named.part));
  if (isSites)
    for (const [column, meaning] of meanings.entries())
      if (meaning?.role === 'name') meanings[column] = { ...meaning, role: 'site' };
  return { ...named, meanings, roles: new Set(rolesNow()), isSites };
}

/** Whether a header says that it holds the names of cells, or of their transmitters. */
export function namesCells({ table, meanings }: Pick<Profile, 'table' | 'meanings'>): boolean {
  return meanings.some((meaning, column) => meaning?.role === 'name' && !isGeneric(table.columns[column]));
}

/** Lists of things that belong to a cell, several to each. They would pass for cells, or for their settings. */
export function isAccessory({ part, table }: Profile): boolean {
  return (
    /neighbo|adjacen|voisin|secondary.?ant|repeater|^sup_bande/i.test(part) ||
    table.columns.some((header) => /^(neighbou?r|adjacent|target)(cell|transmitter)?(name|id)?$/.test(keyOf(header)))
  );
}

/** How near its rows are to being cells: sites, then antennas, then transmitters, then cells with their pilots. */
export function levelOf(profile: Profile): number {
  const { roles, part, isSites } = profile;
  const has = (...some: Role[]): boolean => some.some((role) => roles.has(role));
  if (isSites) return 0;
  if (has('cpichDbm')) return 5;
  if (has('name') && /cell/i.test(part)) return 4;
  if (has('carrier', 'technology', 'maxPowerDbm')) return 3;
  return has('azimuthDeg') ? 2 : 1;
}
