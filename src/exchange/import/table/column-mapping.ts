import { InputError } from '../../../network/errors.ts';
import { listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { labelOf, type Target } from '../../../schemas/import-targets.ts';
import type { Table } from '../../formats/table.ts';
import { Question } from '../import-log.ts';
import { isGridHeader, isPlainHeader, keyOf, meaningOf, readingMeaningOf } from './header-names.ts';
import { isBlank } from './numbers.ts';

/** The index of the column that each target is read from. */
export type Mapping = Partial<Record<Target, number>>;

/** The column with a header: as it is written or, failing that, as it is compared. −1 if there is none. */
export function columnCalled(columns: string[], header: string): number {
  const exact = columns.indexOf(header);
  return exact >= 0 || keyOf(header) === '' ? exact : columns.findIndex((column) => keyOf(column) === keyOf(header));
}

export function noSuchColumn(columns: string[], header: string): InputError {
  return new InputError(`It has no column ${quoted(header)}. Its columns are ${listed(columns, 70)}.`);
}

/** The columns that the user has named. */
export function namedColumns({ columns }: Table, wanted: Target[], options: ImportOptions): Mapping {
  const mapping: Mapping = {};
  for (const target of wanted) {
    const header = options.columns[target];
    if (!header) continue;
    mapping[target] = columnCalled(columns, header);
    if (mapping[target] < 0) throw noSuchColumn(columns, header);
  }
  return mapping;
}

/** Guesses what the user hasn't named. `question` is the first choice that only they can make. */
export function guessColumns(
  table: Table,
  wanted: Target[],
  options: ImportOptions,
): { mapping: Mapping; question?: Question } {
  const { columns, rows } = table;
  const mapping = namedColumns(table, wanted, options);
  const taken = new Set(Object.values(mapping));
  const known = columns.flatMap((header, column) => {
    // A repeated header has been given a count.
    const meaning = (wanted.includes('levelDbm') ? readingMeaningOf : meaningOf)(header.replace(/ \{\d+\}$/, ''));
    if (meaning === undefined || taken.has(column)) return [];
    const rank = options.crs !== null && isGridHeader(header) ? -1 : meaning.rank;
    return { column, role: meaning.role, rank: rows.every(({ values }) => isBlank(values[column])) ? 9 : rank };
  });

  let question: Question | undefined;
  // Several columns can tell the carrier together, so none is picked.
  for (const target of wanted.filter((each) => each !== 'carrier' && options.columns[each] === undefined)) {
    const candidates = known.filter(({ role }) => role === target).sort((a, b) => a.rank - b.rank);
    if (candidates.length === 0) continue;
    const [{ column: first, rank: best }] = candidates;
    const rivals = candidates.filter(
      ({ column, rank }) =>
        rank === best && (column === first || rows.some(({ values }) => values[column] !== values[first])),
    );
    // A list may have further columns, for another use, whose headers only happen to be known.
    const plain = rivals.filter(({ column }) => isPlainHeader(columns[column].replace(/ \{\d+\}$/, '')));
    if (rivals.length === 1) mapping[target] = first;
    else if (plain.length === 1 && !wanted.includes('levelDbm')) mapping[target] = plain[0].column;
    else
      question ??= whichColumn(
        table,
        target,
        rivals.map(({ column }) => column),
        'Several columns could be read as',
      );
  }
  return { mapping, question };
}

/** `lead` is completed by the target's label. */
export function whichColumn({ columns, rows }: Table, target: Target, among: number[], lead: string): Question {
  const answers = among.slice(0, 12).map((column) => ({
    label: `${columns[column]}, such as ${quoted(rows.find(({ values }) => values[column] !== '')?.values[column] ?? '')}`,
    options: { columns: { [target]: columns[column] } },
  }));
  return new Question(`${lead} “${labelOf(target)}”. Which is it?`, 'columns', answers);
}

/** The unmapped columns that hold numbers, for a question about one that wasn't recognised. */
export function numericColumns({ columns, rows }: Table, mapping: Mapping): number[] {
  const taken = new Set(Object.values(mapping));
  const holdsNumbers = (column: number): boolean =>
    rows.slice(0, 50).some(({ values }) => /^[-NSEW]? ?\d/.test(values[column]));
  return [...columns.keys()].filter((column) => !taken.has(column) && holdsNumbers(column));
}
