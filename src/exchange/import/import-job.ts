import type { NetworkChange } from '../../network/changes.ts';
import { InputError } from '../../network/errors.ts';
import { activePlan } from '../../network/plan-set.ts';
import type { Network, PlanSet } from '../../network/schema.ts';
import { counted } from '../../network/wording.ts';
import { type ImportOptions, isRasterKind } from '../../schemas/import-options.ts';
import type { Preview } from '../../schemas/import-preview.ts';
import { targetsOf } from '../../schemas/import-targets.ts';
import { isMsi } from '../formats/msi.ts';
import { nameFrom, type Table } from '../formats/table.ts';
import { antennaChanges, readAntennas } from './antennas.ts';
import { rowsOfUmts } from './cells/carrier-questions.ts';
import { importCells } from './cells/cells.ts';
import { isOwnExport, ownMapping } from './cells/own-export.ts';
import { ImportLog, type OnProgress } from './import-log.ts';
import { importDriveTests, type NamedReadings } from './measurements/drive-tests.ts';
import { holdsLevels, readReadings, umtsRows } from './measurements/reading-rows.ts';
import type { ImportedChanges } from './plan-changes.ts';
import { blankPreview, thinned } from './preview.ts';
import { areRasters, isPrj, withoutRasters } from './rasters/raster-files.ts';
import { importRasters } from './rasters/rasters.ts';
import { guessColumns, namedColumns, numericColumns, whichColumn } from './table/column-mapping.ts';
import { type Content, filesIn, type SourceFile, tableIn, textOf, unpackedAll } from './table/file-to-table.ts';
import { meaningOf } from './table/header-names.ts';
import { isWithin, positionReader } from './table/positions.ts';
import { rowsWhere, tallyOf } from './table/row-filter.ts';
import { ValueReader } from './table/value-reader.ts';
import { importTraffic, trafficShapeOf } from './traffic/traffic.ts';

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
    const { preview, log } = this;
    const options = this.#options;
    const whole = await unpackedAll(given, log);
    if (isRasterKind(options.kind) || (options.kind === null && areRasters(filesIn(whole)))) {
      return importRasters(filesIn(whole), options, this.#planSet, this);
    }
    const tables = given.filter((file) => given.length === 1 || !isPrj(file));
    const contents = tables.map((file) => withoutRasters(whole[given.indexOf(file)]));
    const files = filesIn(contents);
    const looksLikeMsi = (file: SourceFile): boolean =>
      /\.(msi|pln)$/i.test(file.name) ||
      isMsi(new TextDecoder().decode(file.bytes.subarray(0, 20_000)).replaceAll('\0', ''));
    const arePatterns = files.length > 0 && files.every(looksLikeMsi);
    if (options.kind === 'antennas' || (options.kind === null && arePatterns)) return this.#antennas(files);
    if (arePatterns) throw new InputError('It is an antenna pattern. Import it as one.');

    const tests: NamedReadings[] = [];
    let counts: Preview['rowCounts'] = [0, 0];
    for (const [index, content] of contents.entries()) {
      const { name } = tables[index];
      const read = await log.about(name, tables.length, (own) => {
        const reader = this.#readerIn(content, own, tables.length, optionsFor);
        if (preview.kind === 'measurements') return readReadings(reader);
        return preview.kind === 'cells'
          ? importCells(reader, this.#planSet)
          : importTraffic(reader, this.#planSet, nameFrom(name.replace(/(\.\w+)?(\.gz)?$/i, ''), 'Traffic'));
      });
      if ('summary' in read) return read;
      counts = [counts[0] + preview.rowCounts[0], counts[1] + read.lat.length];
      const part = preview.sheets.length > 1 && options.sheet !== null ? `, ${options.sheet}` : '';
      tests.push({ name: nameFrom(name.replace(/\.gz$/i, '') + part, 'Drive test'), readings: read });
    }
    preview.rowCounts = counts;
    return importDriveTests(tests, options.indoor, activePlan(this.#planSet).network, log);
  }

  #readerIn(
    content: Content,
    log: ImportLog,
    count: number,
    optionsFor?: (headers: string[]) => ImportOptions,
  ): ValueReader {
    const { preview } = this;
    const options = this.#options;
    preview.sheets = ('sheets' in content ? content.sheets : content.files).map(({ name }) => name);
    const table = tableIn(content, options, log);
    preview.kind = options.kind ?? kindOf(table);
    if (count > 1 && preview.kind !== 'measurements')
      throw new InputError(
        'Only antenna patterns, rasters and drive tests can be imported several at a time. Take these files one by one.',
      );
    return this.#readerOf(table, optionsFor?.(table.columns) ?? options, log);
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
      preview.rows = rows.slice(0, shown.rows).map(({ line, values }) => ({ line, values }));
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
      mapping.name !== undefined &&
      activePlan(this.#planSet).network.sites.length > 0;
    if (isUpdate) return reader;
    if (lacking.length > 0)
      throw whichColumn(table, lacking[0], numericColumns(table, mapping), 'No column was recognised as');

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

/** A table that counts users and says nothing of antennas is traffic. */
function kindOf(table: Table): 'cells' | 'traffic' | 'measurements' {
  const roles = table.columns.flatMap((header) => meaningOf(header)?.role ?? []);
  const isAboutCells = roles.some((role) => /Deg|Db|heightM/.test(role));
  const isAboutUsers = roles.includes('users') || table.rows.some(({ polygons }) => polygons);
  if (holdsLevels(table, isAboutCells || isAboutUsers)) return 'measurements';
  return !isAboutCells && isAboutUsers ? 'traffic' : 'cells';
}
