import { InputError } from '../../../network/errors.ts';
import { listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { delimiters, readDelimited } from '../../formats/csv.ts';
import { isMsi } from '../../formats/msi.ts';
import type { Table } from '../../formats/table.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { type Content, isAboutArchive, type SourceFile } from '../unpacking.ts';
import { sheetTable, textOf, textTable } from './file-to-table.ts';
import { headerScore } from './header-row.ts';
import { withWholeAngles } from './split-angles.ts';

/** A file's table, a sheet of a workbook, or a file in an archive. */
export interface NamedTable {
  /** No other table of the import has it. */
  name: string;
  /** The given file that it came from. */
  file: string;
  /** Its name in a workbook or an archive that holds more. */
  within?: string;
  /** Its own name, without folder or extension. */
  part: string;
  table: Table;
  /** The user gave or named this very table, and not just the workbook or archive that it is in. */
  isChosen: boolean;
  /** What was noted in reading it, which matters only if it is used. */
  log: ImportLog;
}

interface Part extends Omit<NamedTable, 'table' | 'log'> {
  /** As its workbook or archive calls it. */
  own: string;
  isAlone: boolean;
  source?: SourceFile;
  read: (log: ImportLog) => Table;
}

function startOf({ bytes }: SourceFile): string {
  return new TextDecoder().decode(bytes.subarray(0, 20_000)).replaceAll('\0', '');
}

export function isPattern(file: SourceFile): boolean {
  return /\.(msi|pln)$/i.test(file.name) || isMsi(startOf(file));
}

/** Whether it starts as a table with known headers does, or as a map of places. */
export function looksLikeTable(file: SourceFile): boolean {
  if (/\.(kml|geojson|nmf)$/i.test(file.name)) return true;
  const start = startOf(file);
  return (
    !isAboutArchive(file.name) &&
    delimiters.some((each) => each !== ' ' && headerScore(readDelimited(start, each, 40)) >= 2)
  );
}

function partsOf(contents: Content[], options: ImportOptions): Part[] {
  const taken = new Set<string>();
  return contents.flatMap(({ name: file, files, sheets }) => {
    const parts = [
      ...sheets.map((sheet) => ({ own: sheet.name, read: (log: ImportLog): Table => sheetTable(sheet, log) })),
      ...files.map((source) => ({
        own: source.name,
        source,
        read: (log: ImportLog): Table => textTable(textOf(source, options, log), log),
      })),
    ];
    const isAlone = parts.length === 1;
    return parts.map((each): Part => {
      const stem = contents.length === 1 ? each.own : isAlone ? file : `${file}/${each.own}`;
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem} (${count})`;
      taken.add(name);
      const part = (isAlone && !('source' in each) ? file : each.own).replace(/.*\/|\.[a-z]{3,7}$/gi, '');
      return { ...each, name, file, part, isAlone, isChosen: isAlone };
    });
  });
}

export function tableNames(contents: Content[], options: ImportOptions): string[] {
  return partsOf(contents, options).map(({ name }) => name);
}

/** Reads the tables that the options leave in. A sheet or an archive's file that is no table is passed over. */
export function tablesIn(contents: Content[], options: ImportOptions, log: ImportLog): NamedTable[] {
  const parts = wantedAmong(partsOf(contents, options), options, log);
  const failures: InputError[] = [];
  const tables = parts.flatMap((each): NamedTable | [] => {
    const { name, file, part, isChosen, source } = each;
    const within = each.isAlone ? undefined : each.own;
    if (!isChosen && source && (isAboutArchive(name) || isPattern(source))) {
      log.note(`${name} is passed over${isPattern(source) ? ': import antenna patterns on their own' : ''}.`);
      return [];
    }
    const own = log.forPart(parts.length > 1 ? name : undefined);
    try {
      return { name, file, within, part, isChosen, table: withWholeAngles(each.read(own)), log: own };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (parts.length > 1) error.message = `${name}: ${error.message}`;
      const isDelimited = source !== undefined && /^.*([,;\t|]).*\1.*\r?\n.*\1.*\1/m.test(startOf(source));
      if (isChosen || (source && looksLikeTable(source)) || (error instanceof Question && isDelimited)) throw error;
      failures.push(error);
      log.note(`${name} is passed over: it holds no table that can be read.`);
      return [];
    }
  });
  if (tables.length === 0) throw failures[0] ?? new InputError('It holds no table.');
  return tables;
}

function wantedAmong(parts: Part[], { sheet, sheets, leaveOut }: ImportOptions, log: ImportLog): Part[] {
  const named = [...(sheet === null ? [] : [sheet]), ...sheets];
  const isCalled = ({ name, own, part }: Part, text: string): boolean =>
    [name, own, part].some((each) => each.toLowerCase() === text.toLowerCase());
  const isKnown = (text: string): boolean => parts.some((part) => isCalled(part, text));
  const names = parts.map(({ name }) => name);
  if (parts.some(({ isAlone }) => !isAlone) && named.length > 0 && !named.some(isKnown))
    throw whichTable(
      `It has no table ${quoted(named[0])}, only: ${listed(names)}.`,
      names.map((name) => [name]),
    );
  // They may be meant for another of a command's files.
  for (const text of parts.length > 1 ? [...named, ...leaveOut] : [])
    if (!isKnown(text)) log.warn(`There is no table ${quoted(text)} among ${listed(names)}.`);
  const isNamed = (part: Part): boolean => named.some((text) => isCalled(part, text));
  const wanted = parts
    .filter((part) => !leaveOut.some((text) => isCalled(part, text)))
    .filter((part) => isNamed(part) || !parts.some((other) => other.file === part.file && isNamed(other)))
    .map((part) => ({ ...part, isChosen: part.isChosen || isNamed(part) }));
  if (wanted.length === 0) throw new InputError('Every table is left out. Take at least one.');
  return wanted;
}

/** Each choice is the names of the tables that go together. */
export function whichTable(lead: string, choices: string[][], withAll = false): Question {
  const answers = choices.map((names) => ({
    label: names.join(' with '),
    options: names.length === 1 ? { sheet: names[0] } : { sheets: names },
  }));
  const all = { label: 'All of them', options: { sheets: [...new Set(choices.flat())] } };
  return new Question(`${lead} Which is meant?`, 'sheet', withAll ? [...answers, all] : answers);
}
