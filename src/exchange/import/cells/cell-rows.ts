import type { AssumableKey } from '../../../network/assumed-values.ts';
import { isIdentityHeader } from '../../../network/cell-identities.ts';
import { tidy } from '../../../network/defaults.ts';
import { cellFields, describeRange, isInRange } from '../../../network/fields.ts';
import type { Position } from '../../../network/geo.ts';
import type { Antenna, Cell, ListedAntenna } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { counted, listed } from '../../../network/wording.ts';
import type { Row } from '../../formats/table.ts';
import { BadRow } from '../import-log.ts';
import { keyOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import { positionReader } from '../table/positions.ts';
import type { Read, ValueReader } from '../table/value-reader.ts';
import { flagFrom, saysOmni } from '../table/vocabulary.ts';
import { type CarrierMark, markReader } from './carrier-marks.ts';
import { mechanicalTiltKeeper } from './mechanical-tilts.ts';
import { builtInTiltWords, Patterns, sharedModelWarnings } from './patterns.ts';
import { UnsetValues } from './unset-values.ts';

/** What one row says about a cell. What it leaves out stays as it is, or takes its default in a new cell. */
export interface CellRow {
  line: number;
  /** Empty where the row gives none. */
  name: string;
  site: string;
  position: Position | undefined;
  values: Partial<Cell>;
  /** Those of `values` that the file doesn't vouch for. */
  guessed?: AssumableKey[];
  /** An empty text takes the column off the cell. */
  extras: [header: string, text: string][];
  /** Set if the file has the tilt in parts, and this row lacks one. */
  lackingTilt?: TiltPart;
  /** Set if one part of the tilt has a code for "not set", so that the tilt is only the other. */
  hasUnsetTiltPart?: boolean;
  /** Left out where `values` are to stand as they are, whatever the pattern. */
  listedAntenna?: ListedAntenna;
  mark?: CarrierMark;
}

const tiltParts = ['mechanicalTiltDeg', 'electricalTiltDeg'] as const;
type TiltPart = (typeof tiltParts)[number];

export interface CellRowStyle {
  /** The extra columns to keep, by name and index. */
  extras: [name: string, column: number][];
  /** In our own exports every value means just what it says, and an empty azimuth is an omni. */
  literal: boolean;
}

/** The columns whose content would otherwise be lost. */
export function extraColumns({ table: { columns }, mapping }: ValueReader): CellRowStyle['extras'] {
  const { antenna, mechanicalTiltDeg, electricalTiltDeg, carrier, ...absorbed } = mapping;
  const taken = new Set(Object.values(absorbed));
  return columns.flatMap((header, column) =>
    taken.has(column) && !isIdentityHeader(header) ? [] : [[header, column]],
  );
}

export function readCellRows(reader: ValueReader, antennas: Antenna[], { extras, literal }: CellRowStyle): CellRow[] {
  const { table, mapping, log } = reader;
  const readPosition = positionReader(reader);
  const [readName, readSite] = [nameReader(reader), reader.text('site')];
  const unset = new UnsetValues(reader, literal);
  const numbers = Object.keys(cellFields).map((name) => {
    const key = name as keyof typeof cellFields;
    return [key, key === 'tiltDeg' ? tiltReader(reader, unset) : unset.number(key)] as const;
  });
  const flags = (['tma', 'locked', 'enabled'] as const).map((key) => [key, unset.flag(key)] as const);
  const [isOmni, patterns] = [omniReader(reader), new Patterns(antennas)];
  const keepMechanicalTilt = mechanicalTiltKeeper(reader);
  const readMark = markReader(table, reader.options);
  const unknownPatterns = new Set<string>();
  const lacksBuiltInTilt =
    mapping.tiltDeg === undefined &&
    (mapping.electricalTiltDeg === undefined || /^additional/i.test(reader.header('electricalTiltDeg')));

  const cellRows = log.readEach(table.rows, (row): CellRow => {
    const [name, site, pattern] = [readName(row), readSite(row), reader.text('antenna')(row)];
    if (Math.max(name.length, site.length) > longestName)
      throw new BadRow(`A name is over ${longestName} characters long.`);
    const position = readPosition(row);
    const omni = literal ? mapping.azimuthDeg !== undefined && reader.text('azimuthDeg')(row) === '' : isOmni(row);
    const antenna = patterns.called(pattern);
    const values: Partial<Cell> = literal || !antenna ? { ...antenna?.fields } : { antenna: antenna.fields.antenna };
    for (const [key, read] of [...numbers, ...flags]) {
      // An omni's direction and beamwidth are often filled with anything.
      if (omni && (key === 'azimuthDeg' || (key === 'beamwidthDeg' && !literal))) continue;
      const value = read(row);
      if (value !== undefined) Object.assign(values, { [key]: value });
    }
    if (omni || (!literal && values.beamwidthDeg === 360)) values.azimuthDeg = null;
    if (values.azimuthDeg === 360 && !literal) values.azimuthDeg = 0;
    if (literal && mapping.antenna !== undefined && pattern === '') values.antenna = null;

    const bareTiltDeg = lacksBuiltInTilt ? values.tiltDeg : undefined;
    if (bareTiltDeg !== undefined && antenna?.builtInDeg) log.note(builtInTiltWords);

    const unsetParts = tiltParts.filter((part) => unset.isCoded(part, row));
    const texts = extras
      .filter(([, column]) => !unsetParts.some((part) => mapping[part] === column))
      .map(([header, column]): [string, string] => [header, row.values[column]])
      .filter(([, text]) => literal || text !== '');
    const isUnknown = antenna === undefined && !isBlank(pattern);
    if (isUnknown) unknownPatterns.add(pattern);
    if (isUnknown && literal) texts.push(['antenna', pattern]);
    const isInParts = mapping.tiltDeg === undefined && values.tiltDeg !== undefined;
    const lackingTilt = tiltParts.find((part) => isInParts && isBlank(reader.text(part)(row)));
    const hasUnsetTiltPart = isInParts && unsetParts.length > 0;
    return {
      line: row.line,
      name,
      site,
      position,
      values,
      extras: [...texts, ...keepMechanicalTilt(row, texts, values.tiltDeg)],
      lackingTilt,
      ...(hasUnsetTiltPart && { hasUnsetTiltPart, guessed: ['tiltDeg'] }),
      ...((isUnknown || !literal) && {
        listedAntenna: { pattern: isUnknown || antenna ? pattern : undefined, bareTiltDeg },
      }),
      mark: readMark(row),
    };
  });

  unset.report();
  for (const warning of sharedModelWarnings(unknownPatterns, patterns)) log.warn(warning);
  if (mapping.antenna !== undefined && unknownPatterns.size > 0) {
    log.note(
      `The project has no pattern for ${counted(unknownPatterns.size, 'value')} under ${reader.header('antenna')} ` +
        `(${listed([...unknownPatterns], 4)}). Those cells use their beamwidths until a pattern of that name is imported.`,
      literal ? 'warning' : 'note',
    );
  }
  return cellRows;
}

/** A cell's number is unique only within its country, network and area, so OpenCelliD's names have all four. */
function nameReader(reader: ValueReader): (row: Row) => string {
  const keys = reader.table.columns.map(keyOf);
  const parts = ['mcc', 'net', 'area', 'cell'].map((key) => keys.indexOf(key));
  if (parts.includes(-1) || reader.mapping.name !== parts[3] || reader.options.columns.name) return reader.text('name');
  reader.log.note('Cells are named by their mcc, net, area and cell together.');
  return ({ values }: Row): string => parts.map((column) => values[column]).join('-');
}

function omniReader(reader: ValueReader): (row: Row) => boolean {
  const [readMark, readAzimuth, readType] = [reader.text('omni'), reader.text('azimuthDeg'), reader.text('antenna')];
  // Canada's register writes D for directional and N for non-directional.
  const isIndicator = /indicator$/.test(keyOf(reader.header('omni')));
  const isYes = (text: string): boolean =>
    /^(o|omni.*)$/i.test(text) || (isIndicator ? /^n$/i.test(text) : text !== '' && flagFrom(text) === true);
  return (row: Row): boolean => isYes(readMark(row)) || [readMark(row), readAzimuth(row), readType(row)].some(saysOmni);
}

/** Mechanical and electrical tilt add up, unless there is a column of their total. */
function tiltReader(reader: ValueReader, unset: UnsetValues): Read<number> {
  const { mapping, log } = reader;
  const parts = tiltParts.filter((part) => mapping[part] !== undefined);
  if (mapping.tiltDeg !== undefined || parts.length === 0) return unset.number('tiltDeg');
  const headers = parts.map((part) => reader.header(part));
  if (parts.length === 2) log.note(`The tilt is ${headers.join(' plus ')}. Where one is empty, it counts as 0.`);
  else log.warn(`${headers[0]} is taken as the whole tilt, besides the built-in tilt of a cell’s pattern.`);
  const reads = parts.map((part) => unset.number(part));
  return (row: Row): number | undefined => {
    const given = reads.flatMap((read) => read(row) ?? []);
    const total = tidy(given.reduce((sum, tiltDeg) => sum + tiltDeg, 0));
    if (!isInRange(total, cellFields.tiltDeg))
      throw reader.bad('tiltDeg', String(total), describeRange(cellFields.tiltDeg));
    return given.length === 0 ? undefined : total;
  };
}
