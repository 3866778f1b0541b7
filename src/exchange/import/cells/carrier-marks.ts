import type { Cell } from '../../../network/schema.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { nameFrom, type Row, type Table } from '../../formats/table.ts';
import { columnCalled } from '../table/column-mapping.ts';
import { carrierHeaderKind, isPlainHeader, isUplinkHeader, keyOf, meaningOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import { tallyOf } from '../table/row-filter.ts';
import { technologyColumns } from '../table/technologies.ts';
import { downlinkMhzOf, pairedChannel, pairedMhz } from './channels.ts';

/** What a row says of its carrier. */
export interface CarrierMark {
  name: string;
  /** The operator's own word for it, such as F1. */
  label?: string;
  channel?: number;
  frequencyMhz?: number;
  /** Set if the frequency is only the middle of a band. */
  isBand?: boolean;
  /** Only our own exports have one. */
  weight?: number;
}

type Rows = Pick<Table, 'columns' | 'rows'>;
type Reading = Omit<CarrierMark, 'name'>;

/** The middle of the downlink, by the name of the band. */
const bandsMhz: Record<string, number> = { 850: 881.5, 900: 942.5, 1700: 2132.5, 1900: 1960, 2100: 2140 };

const bareNumber = /^(u|umts|w|wcdma)?[ _-]?\d{3,5}([.,]\d+)? ?(mhz)?$/i;
const layerName = /^(f|c|u|umts|carrier)[ _-]?\d/i;

/** Maps and drawings have layers too, so that header counts only over values such as F1. */
export function carrierColumns({ columns, rows }: Rows, options: ImportOptions): number[] {
  const named = options.columns.carrier;
  if (named === '') return [];
  const namesCarriers = (column: number): boolean =>
    rows.every(({ values }) => isBlank(values[column]) || layerName.test(values[column]));
  // "Träger" is also a mast, and "Canal" a way to sell.
  const holdsWords = (column: number): boolean =>
    rows.every(({ values }) => isBlank(values[column]) || /^\D{3,}$/.test(values[column]));
  const chosen = named === undefined ? -1 : columnCalled(columns, named);
  const all = [...columns.keys()].filter(
    (column) =>
      column === chosen ||
      (meaningOf(columns[column])?.role === 'carrier' && (isPlainHeader(columns[column]) || !holdsWords(column))) ||
      (keyOf(columns[column]) === 'layer' && namesCarriers(column)),
  );
  return all.filter((column) => !all.some((other) => other !== column && holdsUplinkOf(rows, column, other)));
}

/** Whatever two columns are called, one holds the uplink if it lies a duplex distance below the other. */
function holdsUplinkOf(rows: Row[], column: number, other: number): boolean {
  return rows.slice(0, 200).some(({ values }) => {
    const [up, down] = [values[column], values[other]].map((text) => Number(ungrouped(text).replace(',', '.')));
    return pairedChannel(up) === down || pairedMhz(up) === down;
  });
}

/** A spreadsheet may have grouped the thousands, as in 10,612. */
function ungrouped(text: string): string {
  return text.replace(/^(\d{1,2})[.,'\s](?=\d{3}\b)/, '$1');
}

/** Registers give frequencies in hertz or kilohertz, and some lists in gigahertz. */
function inMhz(text: string): string {
  const value = Number(text.replace(/ ?[kg]?hz$/i, '').replace(',', '.'));
  const mhz = [1e-6, 1e-3, 1e3].map((scale) => scale * value).find((each) => each >= 700 && each <= 2700);
  return mhz === undefined || (Number.isInteger(value) && value < 3) ? text : String(Number(mhz.toFixed(3)));
}

/** A code for "not set" names no carrier. */
export function isUnsetCarrier(header: string, text: string): boolean {
  const isChannel = carrierHeaderKind(header) === 'channel' || carrierHeaderKind(header) === 'frequency';
  return /^(-1|65535|32767|2147483647|4294967295)$/.test(text) || (isChannel && text === '0');
}

function valueIn(header: string, text: string): string {
  return carrierHeaderKind(header) === 'frequency' ? inMhz(ungrouped(text)) : ungrouped(text);
}

function readingOf(header: string, written: string): Reading {
  const text = valueIn(header, written);
  const digits = /\d{3,5}([.,]\d+)?/.exec(text)?.[0] ?? '';
  const [value, kind] = [Number(digits.replace(',', '.')), carrierHeaderKind(header)];
  const label = bareNumber.test(text) ? undefined : text;
  const isUplink = isUplinkHeader(header);
  const channel =
    (isUplink || (kind === 'channel' && !downlinkMhzOf(value)) ? pairedChannel(value) : undefined) ?? value;
  const channelMhz = kind === 'band' || !Number.isInteger(value) ? undefined : downlinkMhzOf(channel);
  if (channelMhz !== undefined) return { label, channel, frequencyMhz: channelMhz };
  if (kind === 'channel' && Number.isInteger(value)) return label === undefined ? { channel } : { label };
  if (digits in bandsMhz) return { label, frequencyMhz: bandsMhz[digits], isBand: true };
  const isFrequency = kind === 'frequency' || kind === 'channel' || /mhz$/i.test(text);
  const frequencyMhz = isUplink ? pairedMhz(value) : value;
  return isFrequency && frequencyMhz !== undefined && frequencyMhz >= 400 && frequencyMhz <= 2700
    ? { label, frequencyMhz }
    : { label: text };
}

/** The frequency that all rows are on, if the file says. */
export function carrierMhzOf(table: Table, options: ImportOptions): number | undefined {
  const { columns, rows } = table;
  return [...carrierColumns(table, options), ...technologyColumns(table)]
    .map((column) => {
      const set = (tallyOf(rows, column, 6) ?? []).filter(([text]) => !isUnsetCarrier(columns[column], text));
      return readingOf(columns[column], set.length === 1 ? set[0][0] : '').frequencyMhz;
    })
    .find((frequencyMhz) => frequencyMhz !== undefined);
}

/** Rows that say the same get the same object. Of a technology, such as UMTS 900, only the band counts. */
export function markReader(table: Rows, options: ImportOptions): (row: Row) => CarrierMark | undefined {
  const own = carrierColumns(table, options);
  const columns = [...new Set([...own, ...(options.columns.carrier === '' ? [] : technologyColumns(table))])];
  const known = new Map<string, CarrierMark | undefined>();
  const markOf = (texts: string[]): CarrierMark | undefined => {
    const readings = texts.flatMap((text, index) => {
      const header = table.columns[columns[index]];
      if (isBlank(text) || isUnsetCarrier(header, text)) return [];
      const reading = readingOf(header, text);
      return { ...reading, text: valueIn(header, text), ...(index >= own.length && { label: undefined }) };
    });
    const label = readings.flatMap((reading) => reading.label ?? []).join(' ') || undefined;
    const channel = readings.find((reading) => reading.channel !== undefined)?.channel;
    const tuned = readings.filter(({ frequencyMhz }) => frequencyMhz !== undefined);
    const { frequencyMhz, isBand, text } = tuned.find((reading) => !reading.isBand) ?? tuned[0] ?? {};
    const name = label ?? channel?.toString() ?? text?.replace(/^(\d+)[.,]?(\d*?)0*$/, '$1.$2 MHz').replace('. ', ' ');
    return name === undefined
      ? undefined
      : { name: nameFrom(name.slice(0, 40), ''), label, channel, frequencyMhz, isBand };
  };
  return ({ values }: Row): CarrierMark | undefined => {
    const texts = columns.map((column) => values[column]);
    const key = texts.join('\n');
    if (!known.has(key)) known.set(key, markOf(texts));
    return known.get(key);
  };
}

/** What cells' imported columns say of their carrier. */
export function marksOfCells(cells: Cell[], options: ImportOptions): CarrierMark[] {
  const columns = [...new Set(cells.flatMap(({ extras }) => Object.keys(extras)))];
  const rows = cells.map(({ extras }) => ({ line: 0, values: columns.map((header) => extras[header] ?? '') }));
  return [...new Set(rows.map(markReader({ columns, rows }, options)))].filter((mark) => mark !== undefined);
}

/** By the surest thing that both tell. Undefined if they tell nothing in common. */
export function isSameCarrier(one: Reading, other: Reading): boolean | undefined {
  if (one.channel !== undefined && other.channel !== undefined) return one.channel === other.channel;
  // Carriers are 5 MHz wide, and a band is narrower than the gap to the next.
  const isNear =
    one.frequencyMhz === undefined || other.frequencyMhz === undefined
      ? undefined
      : Math.abs(one.frequencyMhz - other.frequencyMhz) < (one.isBand || other.isBand ? 0.06 * one.frequencyMhz : 2);
  if (one.label === undefined || other.label === undefined || isNear === false) return isNear;
  return one.label.toLowerCase() === other.label.toLowerCase();
}
