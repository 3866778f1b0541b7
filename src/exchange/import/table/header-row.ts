import { InputError } from '../../../network/errors.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { counted, listed } from '../../../network/wording.ts';
import { unitNames } from '../../../schemas/import-targets.ts';
import { unguarded } from '../../formats/csv.ts';
import { cleaned, type Row, type Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { meaningOf } from './header-names.ts';
import { unitSpelt } from './units.ts';

/** How far down a title and its blurb can push the header. */
const searchedRows = 40;

const openCellIdColumns = [
  ...['radio', 'mcc', 'net', 'area', 'cell', 'unit', 'lon', 'lat'],
  ...['range', 'samples', 'changeable', 'created', 'updated', 'averageSignal'],
];

/** How many different things the likeliest header names. */
export function headerScore(rows: Row[]): number {
  return Math.max(0, ...rows.slice(0, searchedRows).map(scoreOf));
}

function scoreOf({ values }: Row): number {
  return new Set(values.flatMap((value) => meaningOf(value.slice(0, longestName))?.role ?? [])).size;
}

/** Finds the header among a sheet's rows, and makes a table of those under it. */
export function underHeader(all: Row[], rowNoun: Table['rowNoun'], log: ImportLog): Table {
  if (all.length === 0) throw new InputError('It is empty.');
  const { headers, first } = findHeader(all, log);
  const above = all
    .slice(0, Math.max(0, first - 1))
    .filter(({ values }) => !isUnitRow(values) && scoreOf({ line: 0, values }) < 2);
  if (above.length > 0)
    log.note(`Passed over, above the header: ${rowNoun} ${listed(above.map(({ line }) => String(line)))}.`);

  // Only text files guard against formulas.
  const plain = (text: string): string => (rowNoun === 'line' ? unguarded(text) : text);
  const columns = distinctHeaders(headers.map(plain));
  const short: string[] = [];
  const rows = all.slice(first).filter((row) => {
    const { line, values } = row;
    if (filledWidth(values) > columns.length) {
      log.skip(
        line,
        `It has ${filledWidth(values)} values under ${counted(columns.length, 'header')}. Look for a stray separator.`,
      );
      return false;
    }
    if (values.every((value, column) => value === (headers[column] ?? ''))) {
      log.skip(line, 'It repeats the header.');
      return false;
    }
    if (filledWidth(values) === 1 && /^(#(?!N\/A)|!|\/\/)/.test(values[0])) {
      log.skip(line, 'It is a comment.');
      return false;
    }
    if (values.length < filledWidth(headers)) short.push(String(line));
    row.values = columns.map((_, column) => plain(values[column] ?? ''));
    return true;
  });
  if (short.length > 0) log.warn(`The last values are missing, and taken as empty, on ${rowNoun} ${listed(short)}.`);
  return { columns, rows, rowNoun };
}

/** `first` is the index of the first row of data. */
function findHeader(rows: Row[], log: ImportLog): { headers: string[]; first: number } {
  const top = rows.slice(0, searchedRows);
  const best = headerScore(top);
  const widths = top.map(({ values }) => filledWidth(values)).sort((a, b) => a - b);
  const isWide = ({ values }: Row): boolean => values.filter(Boolean).length > widths[widths.length >> 1] / 2;
  const at = best >= 2 ? top.findIndex((row) => scoreOf(row) === best) : Math.max(0, top.findIndex(isWide));
  const { values } = top[at];

  if (best < 2 && /^(GSM|UMTS|LTE|CDMA|NR)$/i.test(values[0]) && values.length >= 13 && values.length <= 15) {
    log.note('There is no header. The columns are taken to be those of OpenCelliD.');
    return { headers: openCellIdColumns, first: at };
  }
  if (best < 2 && values.some((value) => /^-?\d+([.,]\d+)?$/.test(value))) {
    log.note('There is no header, so the columns are numbered.');
    return { headers: Array.from({ length: widths[widths.length - 1] }, () => ''), first: at };
  }
  const next = rows[at + 1]?.values ?? [];
  if (!isUnitRow(next)) return { headers: values, first: at + 1 };
  return {
    headers: values.map((value, column) => (next[column] ? `${value} (${unbracketed(next[column])})` : value)),
    first: at + 2,
  };
}

function isUnitRow(values: string[]): boolean {
  const given = values.filter(Boolean).map(unbracketed);
  return (
    given.filter((text) => unitSpelt(text, unitNames)).length > given.length / 2 &&
    !given.some((text) => /^-?[\d.,]+$/.test(text))
  );
}

function unbracketed(text: string): string {
  return text.replace(/^[([]|[)\]]$/g, '');
}

function filledWidth(values: string[]): number {
  return values.findLastIndex(Boolean) + 1;
}

/** Headers that can name a cell's extra columns: none empty, too long or the same as another. */
export function distinctHeaders(headers: string[]): string[] {
  const taken = new Set(['__proto__']);
  return headers.map((header, column) => {
    const stem = cleaned(header.slice(0, longestName - 10)) || `Column ${column + 1}`;
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem} {${count}}`;
    taken.add(name);
    return name;
  });
}
