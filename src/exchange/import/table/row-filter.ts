import { InputError } from '../../../network/errors.ts';
import { listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Tally } from '../../../schemas/import-preview.ts';
import type { Row, Table } from '../../formats/table.ts';
import { columnCalled, noSuchColumn } from './column-mapping.ts';
import { meaningOf } from './header-names.ts';
import type { Facet } from './languages/language.ts';

/** Values compare in any letter case, and numbers by what they are worth: "440.0" is "440". */
function comparable(value: string): string {
  return /^-?\d{1,15}([.,]\d+)?$/.test(value) ? String(Number(value.replace(',', '.'))) : value.toLowerCase();
}

/** A column's different values, the commonest first. Null if there are more than `most`. */
export function tallyOf(rows: Row[], column: number, most = Infinity): Tally | null {
  const counts = new Map<string, [string, number]>();
  for (const { values } of rows) {
    const key = comparable(values[column]);
    const entry = counts.get(key) ?? [values[column], 0];
    entry[1]++;
    counts.set(key, entry);
    if (counts.size > most) return null;
  }
  return [...counts.values()].sort((a, b) => b[1] - a[1]);
}

/** A condition names a column by its header, or by what it holds, as in "technology". −1 if there is none. */
export function conditionColumn(columns: string[], name: string): number {
  const [named, role] = [columnCalled(columns, name), meaningOf(name)?.role];
  return named >= 0 || role === undefined ? named : columns.findIndex((header) => meaningOf(header)?.role === role);
}

export function rowsWhere({ columns, rows }: Table, where: ImportOptions['where']): Row[] {
  const wanted = new Map<number, string[]>();
  for (const [name, value] of where) {
    const column = conditionColumn(columns, name);
    if (column < 0) throw noSuchColumn(columns, name);
    wanted.set(column, [...(wanted.get(column) ?? []), value.trim()]);
  }
  return [...wanted].reduce((left, [column, values]) => {
    const keys = new Set(values.map(comparable));
    const kept = left.filter((row) => keys.has(comparable(row.values[column])));
    if (kept.length > 0) return kept;
    const present = listed((tallyOf(left, column) ?? []).map(([value]) => quoted(value)));
    throw new InputError(
      `No row is left with ${values.map(quoted).join(' or ')} under ${columns[column]}. There is only ${present}.`,
    );
  }, rows);
}

export function facetColumns(columns: string[], facet: Facet): number[] {
  return [...columns.keys()].filter((column) => meaningOf(columns[column])?.role === facet);
}
