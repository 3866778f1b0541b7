import type { Table } from '../../formats/table.ts';
import { holdsLevels } from '../measurements/reading-rows.ts';
import { meaningOf } from './header-names.ts';

export type TableKind = 'cells' | 'traffic' | 'measurements';

/** A table that counts users and says nothing of antennas is traffic. */
export function kindOf(table: Table): TableKind {
  const roles = table.columns.flatMap((header) => meaningOf(header)?.role ?? []);
  const isAboutCells = roles.some((role) => /Deg|Db|heightM/.test(role));
  const isAboutUsers = roles.includes('users') || table.rows.some(({ polygons }) => polygons);
  if (holdsLevels(table, isAboutCells || isAboutUsers)) return 'measurements';
  return !isAboutCells && isAboutUsers ? 'traffic' : 'cells';
}

/** Whether its headers name at least two things that are known, or it has shapes. */
export function isLikely({ columns, rows }: Table): boolean {
  const roles = new Set(columns.flatMap((header) => meaningOf(header)?.role ?? []));
  return rows.length > 0 && (roles.size >= 2 || rows.some(({ polygons }) => polygons));
}

/** Of several tables. A list of sites may have a column that looks like users, so cells come first. */
export function kindOfAll(tables: Table[]): TableKind {
  const likely = tables.filter(isLikely);
  const kinds = (likely.length > 0 ? likely : tables).map(kindOf);
  return kinds.includes('cells') ? 'cells' : kinds[0];
}
