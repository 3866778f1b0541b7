import type { NetworkChange } from '../../network/changes.ts';
import { InputError } from '../../network/errors.ts';
import { activePlan } from '../../network/plan-set.ts';
import type { Network, PlanSet } from '../../network/schema.ts';
import { counted, listed } from '../../network/wording.ts';
import { type ImportOptions, isRasterKind } from '../../schemas/import-options.ts';
import type { Preview } from '../../schemas/import-preview.ts';
import { targetsOf } from '../../schemas/import-targets.ts';
import { nameFrom, type Table } from '../formats/table.ts';
import { antennaChanges, readAntennas } from './antennas.ts';
import { rowsOfUmts } from './cells/carrier-questions.ts';
import { importCells } from './cells/cells.ts';
import { isOwnExport, ownMapping } from './cells/own-export.ts';
import { forCellsOfSites } from './cells/site-rows.ts';
import { ImportLog, type OnProgress } from './import-log.ts';
import { importDriveTests, type NamedReadings } from './measurements/drive-tests.ts';
import { readReadings, umtsRows } from './measurements/reading-rows.ts';
import type { ImportedChanges } from './plan-changes.ts';
import { blankPreview, thinned } from './preview.ts';
import { areRasters, isPrj, withoutRasters } from './rasters/raster-files.ts';
import { importRasters } from './rasters/rasters.ts';
import { cellTable } from './related/cell-tables.ts';
import { tablesOfKind, trafficTables } from './related/same-kind.ts';
import { TableUses } from './related/table-uses.ts';
import { guessColumns, namedColumns, numericColumns, whichColumn } from './table/column-mapping.ts';
import { textOf } from './table/file-to-table.ts';
import { isPattern, looksLikeTable, type NamedTable, tableNames, tablesIn } from './table/named-tables.ts';
import { isWithin, positionReader } from './table/positions.ts';
import { withPrjFiles } from './table/prj-files.ts';
import { rowsWhere, tallyOf } from './table/row-filter.ts';
import { kindOfAll, type TableKind } from './table/table-kind.ts';
import { ValueReader } from './table/value-reader.ts';
import { importTraffic, readTraffic, trafficShapeOf } from './traffic/traffic.ts';
import { type Content, filesIn, type SourceFile, unpackedAll } from './unpacking.ts';

const shown = { rows: 40, choices: 40 };

/** The steps of an import, each of which adds to the preview before the next can fail. */
export class ImportJob {
  readonly preview: Preview;
  readonly log: ImportLog;
  readonly #options: ImportOptions;
  readonly #planSet: PlanSet;

  constructor(options: ImportOptions, planSet: PlanSet, onProgress?: OnProgress) {
    this.log = new ImportLog(onProgress);
    this.preview = blankPreview(options.kind ?? 'cells');
    this.#options = options;
    this.#planSet = planSet;
  }

  async read(given: SourceFile[], optionsFor?: (headers: string[]) => ImportOptions): Promise<ImportedChanges> {
    const { log } = this;
    const options = this.#options;
    const whole = await unpackedAll(given, log);
    const refuse = ({ name, refusal }: Content): InputError =>
      new InputError(given.length > 1 ? `${name}: ${refusal}` : refusal);
    const refused = whole.find(({ refusal }) => refusal !== undefined);
    const hasSheets = whole.some(({ sheets }) => sheets.length > 0);
    if (refused && !hasSheets && filesIn(whole).every(isPrj)) throw refuse(refused);
    if (isRasterKind(options.kind) || (options.kind === null && !hasSheets && areRasters(filesIn(whole)))) {
      notePassedOver(
        whole.flatMap(({ name, refusal, strays }) => (refusal === undefined ? strays : name)),
        log,
      );
      return importRasters(filesIn(whole), options, this.#planSet, this);
    }
    if (refused) throw refuse(refused);

    const contents = whole.filter((_, index) => given.length === 1 || !isPrj(given[index])).map(withoutRasters);
    notePassedOver(
      contents.flatMap(({ strays }) => strays),
      log,
    );
    const files = filesIn(contents);
    const isAside = (file: SourceFile): boolean => file.isPacked === true && !looksLikeTable(file);
    const arePatterns = !hasSheets && files.some(isPattern) && files.every((file) => isPattern(file) || isAside(file));
    if (options.kind === 'antennas' || (options.kind === null && arePatterns)) {
      const strays = files.some(isPattern) ? files.filter((file) => file.isPacked && !isPattern(file)) : [];
      notePassedOver(
        [...strays, ...contents.flatMap(({ sheets }) => sheets)].map(({ name }) => name),
        log,
      );
      return this.#antennas(files.filter((file) => !strays.includes(file)));
    }
    if (arePatterns) throw new InputError('It is an antenna pattern. Import it as one.');
    return this.#tables(contents, filesIn(whole), options.kind, optionsFor);
  }

  async #tables(
    contents: Content[],
    allFiles: SourceFile[],
    given: TableKind | null,
    optionsFor?: (headers: string[]) => ImportOptions,
  ): Promise<ImportedChanges> {
    const { preview, log } = this;
    const options = this.#options;
    preview.sheets = tableNames(contents, options);
    const tables = withPrjFiles(tablesIn(contents, options, log), allFiles);
    const kind = given ?? kindOfAll(tables.map(({ table }) => table));
    preview.kind = kind;
    const uses = new TableUses(tables, preview, log);
    const readerOf = (named: NamedTable, own: ImportLog): ValueReader => {
      if (tables.length > 1) own.locateIn(named.name, named.table);
      return this.#readerOf(named.table, optionsFor?.(named.table.columns) ?? options, own);
    };
    const { network } = activePlan(this.#planSet);
    if (kind === 'cells') {
      const ofAll = optionsFor?.(tables.flatMap(({ table }) => table.columns)) ?? options;
      const cells = cellTable(tables, { options: ofAll, network, uses, log });
      const table = forCellsOfSites(cells.table, network, optionsFor?.(cells.table.columns) ?? options, log);
      return importCells(readerOf({ ...cells, table }, log), this.#planSet);
    }

    const taken = tablesOfKind(tables, kind, given !== null);
    const parts = kind === 'traffic' ? trafficTables(taken, uses) : taken;
    for (const named of taken) uses.appended([named]);
    uses.leaveRest(() => `it holds no ${kind === 'traffic' ? 'traffic' : 'drive test'}`);
    if (kind === 'traffic') {
      const read = await this.#eachOf(parts, (named, own) => readTraffic(readerOf(named, own), network));
      const names = new Set(taken.map(({ file }) => file.replace(/(\.\w+)?(\.gz)?$/i, '')));
      return importTraffic(read, nameFrom([...names].sort().join(' + '), 'Traffic'), this.#planSet, options, log);
    }
    const tests = await this.#eachOf(parts, (named, own): NamedReadings => {
      const isOneOfMany = named.within !== undefined && (named.isChosen || parts.length > 1);
      const name = named.file.replace(/\.gz$/i, '') + (isOneOfMany ? `, ${named.within}` : '');
      return { name: nameFrom(name, 'Drive test'), readings: readReadings(readerOf(named, own)) };
    });
    preview.rowCounts[1] = tests.reduce((count, { readings }) => count + readings.lat.length, 0);
    return importDriveTests(tests, options.indoor, network, log);
  }

  /** Reads tables one by one, and counts the rows of all. */
  async #eachOf<Result>(tables: NamedTable[], read: (named: NamedTable, log: ImportLog) => Result): Promise<Result[]> {
    const results: Result[] = [];
    let [all, kept] = [0, 0];
    for (const named of tables) {
      results.push(await this.log.about(named.name, tables.length, (own) => read(named, own)));
      [all, kept] = [all + this.preview.rowCounts[0], kept + this.preview.rowCounts[1]];
    }
    this.preview.rowCounts = [all, kept];
    return results;
  }

  #antennas(files: SourceFile[]): ImportedChanges {
    const { preview, log } = this;
    const { network } = activePlan(this.#planSet);
    preview.kind = 'antennas';
    if (files.length === 0) throw new InputError('It is a workbook, not an MSI Planet pattern.');
    // Only the comments could be in another encoding.
    const texts = files.map((file) => ({ name: file.name, text: textOf(file, this.#options, new ImportLog()) }));
    preview.antennas = readAntennas(texts, network, log);
    return {
      summary: counted(preview.antennas.length, 'antenna pattern'),
      positions: [],
      assumed: (own: Network): NetworkChange[] =>
        antennaChanges(own, preview.antennas, own === network ? log : new ImportLog()),
    };
  }

  /** Maps the columns and filters the rows. */
  #readerOf(whole: Table, options: ImportOptions, log: ImportLog): ValueReader {
    const { preview } = this;
    const { columns, rowNoun } = whole;
    const show = ({ rows }: Table): void => {
      preview.rowCounts = [whole.rows.length, rows.length];
      preview.rows = rows
        .slice(0, shown.rows)
        .map(({ line, source, values }) => ({ line: source?.line ?? line, values }));
    };
    const choices = columns.flatMap((column, index) => {
      const tally = tallyOf(whole.rows, index, shown.choices);
      return tally !== null && tally.length > 1 ? { column, tally } : [];
    });
    Object.assign(preview, { columns, rowNoun, choices });
    show(whole);

    const wanted = targetsOf(preview.kind);
    const { mapping, question } =
      preview.kind === 'cells' && isOwnExport(whole)
        ? { mapping: { ...ownMapping(whole, 'new'), ...namedColumns(whole, wanted, options) }, question: undefined }
        : guessColumns(whole, wanted, options);
    preview.headers = Object.fromEntries(Object.entries(mapping).map(([target, column]) => [target, columns[column]]));
    if (whole.rows.length === 0) throw new InputError('It has a header, but no rows that fit under it.');
    const table = { ...whole, rows: rowsWhere(whole, options.where) };
    if (preview.kind === 'cells' && options.allCarriers && !options.merge && !isOwnExport(whole))
      table.rows = rowsOfUmts(table, options, log);
    show(table);
    if (question !== undefined) throw question;

    const reader = new ValueReader(table, mapping, options, log);
    preview.units = reader.units;
    if (preview.kind === 'measurements') table.rows = umtsRows(reader);
    if (preview.kind === 'traffic' && trafficShapeOf(reader) !== 'points') return reader;
    const lacking = (['lat', 'lon'] as const).filter((axis) => mapping[axis] === undefined);
    // A list of names and new settings needs no positions.
    const isUpdate =
      preview.kind === 'cells' &&
      lacking.length === 2 &&
      (mapping.name !== undefined || (mapping.site !== undefined && mapping.azimuthDeg !== undefined)) &&
      activePlan(this.#planSet).network.sites.length > 0;
    if (isUpdate) return reader;
    if (lacking.length > 0) {
      const question = whichColumn(table, lacking[0], numericColumns(table, mapping), 'No column was recognised as');
      if (preview.kind === 'cells' && lacking.length === 2)
        question.message += ' If the positions are in a table of sites, import that together with this.';
      throw question;
    }

    const readPosition = positionReader(reader);
    const located = log.readEach(table.rows, (row) => ({ row, position: readPosition(row) }));
    const inside = located.filter(({ position }) => position === undefined || isWithin(position, options.area));
    table.rows = inside.map(({ row }) => row);
    preview.positions = thinned(inside.flatMap(({ position }) => position ?? []));
    show(table);
    if (inside.length === 0)
      throw new InputError(
        located.length > 0 ? 'No row lies within the area.' : 'No row has a position that can be read.',
      );
    return reader;
  }
}

function notePassedOver(names: string[], log: ImportLog): void {
  if (names.length > 0) log.note(`${listed(names)} ${names.length === 1 ? 'is' : 'are'} passed over.`);
}
