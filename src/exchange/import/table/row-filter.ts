import { InputError } from '../../../network/errors.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Tally } from '../../../schemas/import-preview.ts';
import type { Row, Table } from '../../formats/table.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { columnCalled, noSuchColumn } from './column-mapping.ts';
import { type Facet, meaningOf } from './header-names.ts';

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

/** A project is one carrier of one network. Operators may share a carrier, so several of those only get a warning. */
export function requireOneCarrier({ columns, rows }: Table, options: ImportOptions, log: ImportLog): void {
  for (const facet of ['technology', 'carrier', 'operator'] as const) {
    for (const column of facetColumns(columns, facet)) {
      const [header, tally] = [columns[column], tallyOf(rows, column) ?? []];
      const values = listed(tally.map(([value, count]) => `${value || '(empty)'} (${counted(count, 'row')})`));
      if (tally.length === 1 && facet === 'technology' && /^(gsm|lte|cdma|nr|[245]g)/i.test(tally[0][0]))
        log.warn(`These are ${tally[0][0]} cells, and the model is for UMTS.`);
      if (tally.length < 2) continue;
      const isAsked = options.where.some(([name]) => conditionColumn(columns, name) === column);
      if (options.merge || isAsked || facet === 'operator') {
        log.warn(
          `The rows differ in ${facet}, and are taken as one network on one carrier. Under ${header}: ${values}.`,
        );
        continue;
      }
      const answers = tally.slice(0, 16).map(([value, count]) => ({
        label: `${value || '(empty)'}: ${counted(count, 'row')}`,
        options: { where: [[header, value] as [string, string]] },
      }));
      throw new Question(
        `The rows differ in ${facet}, under ${header}, and a project is one UMTS carrier. Which is meant?`,
        'where',
        [...answers, { label: 'All of them, as if on one carrier', options: { merge: true } }],
      );
    }
  }
}
