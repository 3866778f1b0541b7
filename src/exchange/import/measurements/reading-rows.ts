import { InputError } from '../../../network/errors.ts';
import type { ReadingSource, Readings } from '../../../network/ground/readings.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { counted, formatCount, listed } from '../../../network/wording.ts';
import type { Row, Table } from '../../formats/table.ts';
import { BadRow, Question } from '../import-log.ts';
import { numericColumns, whichColumn } from '../table/column-mapping.ts';
import { readingMeaningOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import { positionReader } from '../table/positions.ts';
import { conditionColumn, tallyOf } from '../table/row-filter.ts';
import { namesUmts, technologyColumns } from '../table/technologies.ts';
import type { ValueReader } from '../table/value-reader.ts';

const cellKeys = ['name', 'identity', 'scramblingCode'] as const;
/** What G-NetTrack logs while it has no service. */
const noService = /^-20[01]([.,]0+)?$/;

/** A phone's log changes between technologies as it goes, so the others are left out unless they are asked for. */
export function umtsRows({ table: { columns, rows }, options, log }: ValueReader): Row[] {
  const named = columns.findIndex((header) => readingMeaningOf(header)?.role === 'technology');
  const unread = technologyColumns({ columns, rows }).filter((each) => readingMeaningOf(columns[each]) === undefined);
  const column = named >= 0 ? named : (unread[0] ?? -1);
  if (column < 0 || options.where.some(([name]) => conditionColumn(columns, name) === column)) return rows;
  const kept = rows.filter(({ values }) => namesUmts(values[column]));
  const others = (tallyOf(rows, column) ?? []).filter(([value]) => !namesUmts(value));
  const words = listed(others.map(([value, count]) => `${value || '(empty)'} (${counted(count, 'row')})`));
  if (kept.length === 0)
    throw new Question(
      `No row is of UMTS. Under ${columns[column]} there is only ${words}. Is one of these meant?`,
      'where',
      others.slice(0, 8).map(([value]) => ({
        label: value || '(empty)',
        options: { where: [[columns[column], value]] },
      })),
    );
  if (others.length > 0) log.note(`Only UMTS is read. Left out, under ${columns[column]}: ${words}.`);
  return kept;
}

export function readReadings(reader: ValueReader): Readings {
  const { table, mapping, log } = reader;
  if (mapping.levelDbm === undefined)
    throw whichColumn(table, 'levelDbm', numericColumns(table, mapping), 'No column was recognised as');
  if (cellKeys.every((key) => mapping[key] === undefined)) {
    const unread = [...table.columns.keys()].filter((column) => !Object.values(mapping).includes(column));
    if (unread.length > 0) throw whichColumn(table, 'name', unread, 'No column was recognised as');
    throw new InputError('It doesn’t say which cell each level is of. Add a cell’s name, identity or scrambling code.');
  }
  const levelText = reader.text('levelDbm');
  const heard = table.rows.filter((row) => !isBlank(levelText(row)) && !noService.test(levelText(row)));
  if (heard.length < table.rows.length)
    log.note(`Left out for having no level or no service: ${counted(table.rows.length - heard.length, 'row')}.`);
  table.rows = heard;

  const [readPosition, readLevel, readSource] = [
    positionReader(reader),
    reader.number('levelDbm'),
    sourceReader(reader),
  ];
  const sources = new Map<string, number>();
  const read = log.readEach(heard, (row) => {
    const [position, levelDbm = 0, source] = [readPosition(row), readLevel(row), readSource(row)];
    if (position === undefined) throw new BadRow('It has no position.');
    const key = JSON.stringify(source);
    if (!sources.has(key)) sources.set(key, sources.size);
    return { lat: position.lat, lon: position.lon, levelDbm, source: sources.get(key) ?? 0 };
  });
  if (read.length === 0)
    throw new InputError(
      `None of its ${formatCount(heard.length)} levels could be read. ${log.skipped[0]?.reason ?? ''}`.trim(),
    );
  return {
    lat: Float64Array.from(read, ({ lat }) => lat),
    lon: Float64Array.from(read, ({ lon }) => lon),
    levelDbm: Float32Array.from(read, ({ levelDbm }) => levelDbm),
    source: Int32Array.from(read, ({ source }) => source),
    sources: [...sources.keys()].map((key) => JSON.parse(key)),
  };
}

function sourceReader(reader: ValueReader): (row: Row) => ReadingSource {
  const [readName, readIdentity] = [reader.text('name'), reader.text('identity')];
  const [readCode, readUarfcn] = (['scramblingCode', 'uarfcn'] as const).map((target) => {
    const [text, number] = [reader.text(target), reader.number(target)];
    // Android logs −1 or the largest integer for what it doesn't know.
    return (row: Row): number | undefined => (/^(-1|2147483647)$/.test(text(row)) ? undefined : number(row));
  });
  const known = (text: string): string | undefined => (/^-*$/.test(text) ? undefined : text.slice(0, longestName));
  return (row: Row): ReadingSource => {
    const source = {
      name: known(readName(row)),
      identity: known(readIdentity(row)),
      scramblingCode: readCode(row),
      uarfcn: readUarfcn(row),
    };
    if (cellKeys.every((key) => source[key] === undefined)) throw new BadRow('It doesn’t say which cell it is of.');
    return source;
  };
}

/**
 * Whether a table has received levels at positions. A list of cells or of traffic can have a mean level too, so one
 * that `isOtherwise` such a list must also name its cells again and again. Any other that does is a drive test
 * even if its levels can't be read, since as a cell list it would move the sites.
 */
export function holdsLevels({ columns, rows }: Table, isOtherwise: boolean): boolean {
  const roles = columns.map((header) => readingMeaningOf(header)?.role);
  const some = rows.slice(0, 5000);
  const textsIn = (column: number): string[] =>
    some.map(({ values }) => values[column]).filter((text) => !isBlank(text));
  const isLevel = (texts: string[]): boolean =>
    texts.filter((text) => /^[-−–]\d\d/.test(text)).length > texts.length / 2;
  if (!roles.includes('lat') || !roles.includes('levelDbm')) return false;
  const isNegative = roles.some((role, column) => role === 'levelDbm' && isLevel(textsIn(column)));
  const keys = [...roles.keys()].filter((column) => cellKeys.some((key) => key === roles[column]));
  const cells = new Set(some.map(({ values }) => keys.map((column) => values[column]).join()));
  const repeatsCells = keys.length > 0 && cells.size <= some.length / 2;
  return isOtherwise ? isNegative && repeatsCells : isNegative || repeatsCells;
}
