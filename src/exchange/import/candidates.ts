import { InputError } from '../../network/errors.ts';
import { normalised } from '../../network/geo.ts';
import { requireAtMost } from '../../network/limits.ts';
import type { ImportOptions } from '../../schemas/import-options.ts';
import type { Candidate } from '../../schemas/site-questions.ts';
import { nameFrom, type Table } from '../formats/table.ts';
import { BadRow, ImportLog } from './import-log.ts';
import { guessColumns, numericColumns, whichColumn } from './table/column-mapping.ts';
import { tablesIn } from './table/named-tables.ts';
import { isWithin, positionReader } from './table/positions.ts';
import { rowsWhere } from './table/row-filter.ts';
import { ValueReader } from './table/value-reader.ts';
import { type SourceFile, unpackedAll } from './unpacking.ts';

const mostCandidates = 10_000;
const mostSkipped = 8;

/** Places for a new site, from any table with positions. A name and an antenna height are optional. */
export async function readCandidates(
  files: SourceFile[],
  options: ImportOptions,
): Promise<{ candidates: Candidate[]; notes: string[] }> {
  const log = new ImportLog();
  const contents = await unpackedAll(files, log);
  const refusal = contents.find((content) => content.refusal !== undefined)?.refusal;
  if (refusal !== undefined) throw new InputError(refusal);
  const tables = tablesIn(contents, options, log);
  const named =
    tables.find(({ table }) => guessColumns(table, ['lat'], options).mapping.lat !== undefined) ?? tables[0];
  log.adopt(named.log, undefined);
  if (tables.length > 1) log.note(`The candidates are read from ${named.name}.`);
  const table = { ...named.table, rows: rowsWhere(named.table, options.where) };
  requireAtMost(table.rows.length, mostCandidates, 'candidates');

  const candidates = candidatesIn(table, options, log).filter((candidate) => isWithin(candidate, options.area));
  const skipped = log.skipped.map(({ line, reason }) => `Skipped ${table.rowNoun} ${line}: ${reason}`);
  const more = skipped.splice(mostSkipped).length;
  if (more > 0) skipped.push(`Skipped ${more} more.`);
  if (candidates.length === 0) throw new InputError(['It holds no candidate.', ...skipped].join('\n'));
  return { candidates, notes: [...log.notes.map(({ text }) => text), ...skipped] };
}

/** A list with a row for each sector names each place several times. */
function candidatesIn(table: Table, options: ImportOptions, log: ImportLog): Candidate[] {
  const { mapping, question } = guessColumns(table, ['lat', 'lon', 'site', 'name', 'heightM'], options);
  if (question !== undefined) throw question;
  const lacking = (['lat', 'lon'] as const).find((axis) => mapping[axis] === undefined);
  if (lacking !== undefined)
    throw whichColumn(table, lacking, numericColumns(table, mapping), 'No column was recognised as');
  const titled = table.columns.findIndex((header) => /candidat/i.test(header));
  const nameColumn = mapping.site ?? mapping.name ?? (titled < 0 ? undefined : titled);
  const reader = new ValueReader(table, { ...mapping, site: nameColumn }, options, log);
  const [readPosition, readName, readHeight] = [positionReader(reader), reader.text('site'), reader.number('heightM')];
  const all = log.readEach(table.rows, (row): Candidate => {
    const position = readPosition(row);
    if (position === undefined) throw new BadRow('It has no position.');
    return { ...normalised(position), name: nameFrom(readName(row), '') || undefined, heightM: readHeight(row) };
  });
  const taken = new Set<string>();
  return all.filter(({ lat, lon, heightM }) => taken.size < taken.add(`${lat} ${lon} ${heightM}`).size);
}
