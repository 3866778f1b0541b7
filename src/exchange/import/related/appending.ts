import { InputError } from '../../../network/errors.ts';
import { type Row, requireTableSize, type Table } from '../../formats/table.ts';
import { isGridHeader, keyOf, meaningOf, unitTextOf } from '../table/header-names.ts';
import { distinctHeaders } from '../table/header-row.ts';
import type { NamedTable } from '../table/named-tables.ts';

/** Tables with the same columns, in any order. */
export function withSameColumns(tables: NamedTable[]): NamedTable[][] {
  const groups = new Map<string, NamedTable[]>();
  for (const named of tables) {
    const key = JSON.stringify([named.table.columns.map((header) => keyOf(header) || header).sort(), named.table.crs]);
    groups.set(key, [...(groups.get(key) ?? []), named]);
  }
  return [...groups.values()];
}

/** One under the other, in the order of their names. Columns line up by their headers, or else by what they mean. */
export function appended(tables: NamedTable[]): NamedTable {
  if (tables.length === 1) return tables[0];
  const parts = [...tables].sort((a, b) => a.file.localeCompare(b.file, 'en', { numeric: true }));
  const [{ table: first }] = parts;
  const stranger = parts.find(({ table }) => table.crs !== first.crs);
  if (stranger !== undefined)
    throw new InputError(`${parts[0].name} and ${stranger.name} are in different projections. Import them one by one.`);

  const columns: string[] = [];
  const places = parts.map(({ table }) => placesAmong(columns, table.columns));
  const hasMixedUnits = columns.map((header, place) =>
    parts.some(({ table }, index) => {
      const own = table.columns[places[index].indexOf(place)];
      return own !== undefined && meaningOf(own) !== undefined && unitTextOf(own) !== unitTextOf(header);
    }),
  );
  requireTableSize(
    parts.reduce((count, { table }) => count + table.rows.length, 0),
    columns.length,
  );
  let line = 0;
  const rows = parts.flatMap(({ name, table }, index) => {
    const units = table.columns.map((header, column) => hasMixedUnits[places[index][column]] && unitTextOf(header));
    return table.rows.map((row): Row => {
      const values = columns.map(() => '');
      for (const [column, text] of row.values.entries())
        values[places[index][column]] = units[column] && /^-?[\d.,]+$/.test(text) ? `${text} ${units[column]}` : text;
      return { ...row, values, line: ++line, source: row.source ?? { table: name, line: row.line } };
    });
  });
  const table: Table = {
    ...first,
    columns: distinctHeaders(columns),
    rows,
    prj: parts.every(({ table: { prj } }) => prj === first.prj) ? first.prj : undefined,
    decimal: parts.every(({ table: { decimal } }) => decimal === '.') ? '.' : undefined,
  };
  return {
    ...parts[0],
    name: parts.map(({ name }) => name).join(' + '),
    isChosen: parts.some(({ isChosen }) => isChosen),
    table,
  };
}

/** Where each header goes among `columns`, which grow as needed. A header with no unit is kept, as its values have none. */
function placesAmong(columns: string[], headers: string[]): number[] {
  const places = headers.map(() => -1);
  const isSameThing = (one: string, other: string): boolean =>
    meaningOf(one) !== undefined &&
    meaningOf(one)?.role === meaningOf(other)?.role &&
    isGridHeader(one) === isGridHeader(other) &&
    [columns, headers].every((all) => isBest(all, all === columns ? one : other));
  const tests = [
    (one: string, other: string): boolean => one === other,
    (one: string, other: string): boolean => keyOf(one) !== '' && keyOf(one) === keyOf(other),
    isSameThing,
  ];
  for (const matches of tests)
    for (const [column, header] of headers.entries())
      if (places[column] < 0)
        places[column] = columns.findIndex((known, at) => !places.includes(at) && matches(known, header));
  return places.map((place, column) => {
    if (place < 0) return columns.push(headers[column]) - 1;
    if (unitTextOf(headers[column]) === undefined && unitTextOf(columns[place]) !== undefined)
      columns[place] = headers[column];
    return place;
  });
}

function isBest(headers: string[], header: string): boolean {
  const { role, rank = 0 } = meaningOf(header) ?? {};
  return !headers.map(meaningOf).some((other) => other !== undefined && other.role === role && other.rank < rank);
}
