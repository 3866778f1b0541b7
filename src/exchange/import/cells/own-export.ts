import { assumableKeys, carrierSchema, cellSchema, type Network } from '../../../network/schema.ts';
import { quoted } from '../../../network/wording.ts';
import { isFeatureKey } from '../../formats/geojson.ts';
import { type CarrierKey, columnOf, extraNameOf, planKeys, type RemarkKey } from '../../formats/plan-table.ts';
import type { Row, Table } from '../../formats/table.ts';
import { BadRow } from '../import-log.ts';
import type { Mapping } from '../table/column-mapping.ts';
import { unitsOf } from '../table/units.ts';
import { ValueReader } from '../table/value-reader.ts';
import type { CarrierMark } from './carrier-marks.ts';
import { type CellRow, readCellRows } from './cell-rows.ts';

// A plan that Pilotplan exported holds two networks: its old columns are the baseline.

function columnIn({ columns }: Table, name: string): number | undefined {
  const column = columns.findIndex((header) => header.toLowerCase() === name.toLowerCase());
  return column < 0 ? undefined : column;
}

export function isOwnExport(table: Table): boolean {
  return ['cell', 'oldCpichDbm', 'newCpichDbm'].every((name) => columnIn(table, name) !== undefined);
}

export function ownMapping(table: Table, side: 'old' | 'new'): Mapping {
  const entries = planKeys.map((key) => [
    key,
    columnIn(table, columnOf(key, side)) ??
      (side === 'old' && key !== 'tiltDeg' ? columnIn(table, columnOf(key, 'new')) : undefined),
  ]);
  return Object.fromEntries(
    [['name', columnIn(table, 'cell')], ...entries].filter(([, column]) => column !== undefined),
  );
}

/** `reader` is that of the new values. */
export function readOwnExport(
  reader: ValueReader,
  { antennas, carriers }: Network,
): { now: CellRow[]; old: CellRow[] } {
  const { table, log } = reader;
  const valueIn = (name: string): ((row: Row) => string) => {
    const column = columnIn(table, name) ?? -1;
    return ({ values }: Row): string => values[column] ?? '';
  };
  const [statusOf, orderOf] = [valueIn('status'), valueIn('cellOrder')];
  // The earlier cell wins a tie, so the order is part of the network.
  const rows = [...table.rows].sort((a, b) => (Number(orderOf(a)) || 1e9) - (Number(orderOf(b)) || 1e9));
  const hasCarriers = columnIn(table, 'carrierFrequencyMhz') !== undefined;
  const extras = table.columns.flatMap((header, column): [string, number][] => {
    const name = extraNameOf(header, hasCarriers);
    return name === null || (table.rowNoun === 'feature' && isFeatureKey(header)) ? [] : [[name, column]];
  });
  const units = { ...Object.fromEntries(planKeys.map((key) => [key, unitsOf(key)[0]])), ...reader.options.units };

  const [now, old] = (['new', 'old'] as const).map((side) => {
    const absent = side === 'new' ? 'removed' : 'added';
    const part = { ...table, rows: rows.filter((row) => statusOf(row).toLowerCase() !== absent) };
    const mapping = side === 'new' ? reader.mapping : ownMapping(table, 'old');
    const read = readCellRows(new ValueReader(part, mapping, { ...reader.options, units }, log), antennas, {
      extras,
      literal: true,
    });
    const cellRows = withRemarks(read, new ValueReader(part, {}, reader.options, log), side);
    if (hasCarriers) return withCarriers(cellRows, new ValueReader(part, {}, reader.options, log), side);
    // The plan was on one carrier, whatever its imported columns say.
    return carriers || reader.options.allCarriers ? cellRows : cellRows.map(({ mark, ...cellRow }) => cellRow);
  });
  const bad = new Set(log.skipped.map(({ line }) => line));
  const isGood = ({ line }: CellRow): boolean => !bad.has(line);
  return { now: now.filter(isGood), old: old.filter(isGood) };
}

function withRemarks(cellRows: CellRow[], { table, options, log }: ValueReader, side: 'old' | 'new'): CellRow[] {
  const readerOf = (key: RemarkKey): ValueReader =>
    new ValueReader(table, { carrier: columnIn(table, columnOf(key, side)) ?? columnIn(table, key) }, options, log);
  const [readAssumed, readBounds, readIsAtAntenna] = [
    readerOf('assumedFields').text('carrier'),
    readerOf('azimuthBoundsDeg').text('carrier'),
    readerOf('powersAtAntenna').flag('carrier'),
  ];
  const rows = new Map(table.rows.map((row) => [row.line, row]));
  return log.readEach(cellRows, (cellRow) => {
    const row = rows.get(cellRow.line) ?? table.rows[0];
    const powersAtAntenna = readIsAtAntenna(row);
    const bounds = readBounds(row);
    const { data: azimuthBoundsDeg, error } = cellSchema.shape.azimuthBoundsDeg.safeParse(
      bounds === '' ? undefined : bounds.split(' to ').map(Number.parseFloat),
    );
    if (error) throw new BadRow(`The azimuth bounds must read like "90 to 150", but are ${quoted(bounds)}.`);
    return {
      ...cellRow,
      values: {
        ...cellRow.values,
        ...(azimuthBoundsDeg && { azimuthBoundsDeg }),
        ...(powersAtAntenna !== undefined && { powersAtAntenna }),
      },
      guessed: assumableKeys.filter((key) => readAssumed(row).includes(key)),
    };
  });
}

function withCarriers(cellRows: CellRow[], { table, options, log }: ValueReader, side: 'old' | 'new'): CellRow[] {
  const columnFor = (key: CarrierKey): number | undefined =>
    columnIn(table, columnOf(key, side)) ?? columnIn(table, key);
  // Any target will do to read a column as text, a number or a flag.
  const readerOf = (key: CarrierKey): ValueReader => new ValueReader(table, { carrier: columnFor(key) }, options, log);
  const [readName, readIsOwn] = [readerOf('carrier').text('carrier'), readerOf('ownAntenna').flag('carrier')];
  const readNumbers = (['carrierFrequencyMhz', 'carrierWeight'] as const).map((key) =>
    readerOf(key).bare('carrier', false),
  );
  const rows = new Map(table.rows.map((row) => [row.line, row]));
  const marks = new Map<string, CarrierMark>();
  return log.readEach(cellRows, (cellRow) => {
    const row = rows.get(cellRow.line) ?? table.rows[0];
    const values = { ...cellRow.values, ownAntenna: readIsOwn(row) ?? false };
    const name = readName(row);
    if (name !== '' && !marks.has(name)) {
      const [frequencyMhz, weight = 1] = readNumbers.map((read) => read(row)?.value);
      const { data, error } = carrierSchema.safeParse({ name, frequencyMhz, weight });
      if (error) throw new BadRow(`The carrier’s ${error.issues[0].path.join()} ${error.issues[0].message}.`);
      marks.set(name, { ...data, label: name });
    }
    return { ...cellRow, values, mark: marks.get(name) };
  });
}
