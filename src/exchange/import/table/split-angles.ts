import type { Table } from '../../formats/table.ts';
import { isGridHeader, meaningOf } from './header-names.ts';
import { wordsIn } from './vocabulary.ts';

const axes = { Latitude: /^lat(itude?)?$/, Longitude: /^(lon|lng|long|longitude?)$/ };
const parts = [
  /^(d|dg|deg|degrees?|degres|grad|grados|graus)$/,
  /^(m|mn|min|minut\w+)$/,
  /^(s|sc|se[ckg]|se[ckg][ou]nd\w*)$/,
];

/** Registers give a coordinate's degrees, minutes and seconds a column each. This makes one of the three. */
export function withWholeAngles(table: Table): Table {
  return withWholeAngle(withWholeAngle(table, 'Latitude'), 'Longitude');
}

function withWholeAngle(whole: Table, name: keyof typeof axes): Table {
  const words = whole.columns.map(wordsIn);
  const columns = parts.map((part) =>
    words.findIndex((own) => own.some((word) => axes[name].test(word)) && own.some((word) => part.test(word))),
  );
  if (columns.includes(-1) || new Set(columns).size < parts.length) return whole;
  const isWhole = (header: string, column: number): boolean =>
    !columns.includes(column) && meaningOf(header)?.role === meaningOf(name)?.role && !isGridHeader(header);
  if (whole.columns.some(isWhole)) return whole;
  const [degrees, ...others] = columns;
  const merged = (values: string[], text: string): string[] =>
    values.flatMap((value, column) => (column === degrees ? text : others.includes(column) ? [] : value));
  const angleIn = (values: string[]): string =>
    values[degrees] === '' || others.every((column) => values[column] === '')
      ? values[degrees]
      : columns.map((column, at) => `${values[column] || 0}${'°′″'[at]}`).join(' ');
  return {
    ...whole,
    columns: merged(whole.columns, name),
    rows: whole.rows.map((row) => ({ ...row, values: merged(row.values, angleIn(row.values)) })),
  };
}
