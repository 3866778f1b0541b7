import { counted, listed, quoted } from '../../../network/wording.ts';
import type { NumberTarget, Target } from '../../../schemas/import-targets.ts';
import type { Row } from '../../formats/table.ts';
import { BadRow } from '../import-log.ts';
import { isBlank } from '../table/numbers.ts';
import type { Read, ValueReader } from '../table/value-reader.ts';

/** The ends of the integer types, whole or in tenths, and rows of nines. No cell has such a value in any unit. */
const codes = new Set([
  ...[2 ** 15, 2 ** 16, 2 ** 31, 2 ** 32]
    .flatMap((end) => [end, end - 1, end - 2, (end - 1) / 10])
    .flatMap((code) => [code, -code]),
  ...[9999, 99_999, 999_999, -999, -9999, -99_999, -999_999],
]);

/** These are real in some fields and units, such as an azimuth of 255°. */
const smallCodes = new Set([0, -1, 99, -99, 127, -127, -128, 254, 255, 999, 999.9]);

const words = new RegExp(
  `^(${[
    String.raw`[?*/\\_.]+|#\p{L}[\p{L}\d/]*[!?]?|n\.? ?[/.] ?[acd]\.?|n[cd]|nil|tb[acd]|void|empty|blank|invalid|default|auto`,
    'un(known|defined|set|specified|used|available)|not?[ _-]?(set|defined|used|available|applicable|configured|known|value|data|ret)',
    // An indoor system has no one direction, height or tilt.
    'in[ -]?(door|building)s?|i?das|ibs|ibc|int[eé]rieur|interior|innen|室内|室分',
    // The kind of mount or of tilt, in the place of its value.
    'out[ -]?door|roof[ -]?(top)?|tunnel|micro|pico|femto|repeater|ret|fixed|variable|various|multiple|pending|missing|unassigned',
    `n[aã]o (definido|informado|se aplica)|no (aplica|definido)|non (d[eé]fini|renseign[eé])e?|sans objet|nicht gesetzt|keine?|не (задано?|указано?)|未(设置|配置)|暂无|kosong|belum ada`,
    String.raw`k\.? ?a\.?|unbekannt|inconnue?|n[eé]ant|desconocido|desconhecido|s/[di]|sin datos?|tidak ada|нет( данных)?|н/?д|无|未知|空`,
  ].join('|')})$`,
  'iu',
);

/** "30/210": one cell on several antennas, for which the model has a single value. */
const severalValues = /^-?\d+([.,]\d+)?°?(\s*[/;|&+\\]\s*-?\d+([.,]\d+)?°?)+$/;

function isUnsetText(text: string): boolean {
  const bare = text.replace(/^[<([](.*)[>)\]]$/, '$1');
  return isBlank(bare) || words.test(bare);
}

/** Reads a cell's fields so that a value which means "not set" counts as empty, and keeps a tally of those. */
export class UnsetValues {
  readonly #reader: ValueReader;
  readonly #isLiteral: boolean;
  readonly #found = new Map<Target, Map<number, string>>();

  /** With `isLiteral`, every value means what it says. */
  constructor(reader: ValueReader, isLiteral: boolean) {
    this.#reader = reader;
    this.#isLiteral = isLiteral;
  }

  number(target: NumberTarget): Read<number> {
    const reader = this.#reader;
    if (this.#isLiteral || reader.mapping[target] === undefined) return reader.number(target);
    const [readText, readBare] = [reader.text(target), reader.bare(target, false)];
    const bareOf = (row: Row): number => readBare(row)?.value ?? Number.NaN;
    const ordinary = reader.table.rows
      .map(bareOf)
      .filter((value) => !Number.isNaN(value) && !codes.has(value) && !smallCodes.has(value));
    const implausible = implausibleCodes(target, ordinary);
    const isUnset = (row: Row): boolean =>
      isUnsetText(readText(row)) ||
      severalValues.test(readText(row)) ||
      codes.has(bareOf(row)) ||
      implausible.includes(bareOf(row)) ||
      // With a separator of thousands.
      /^-?(65[.,]535|32[.,]76[78])$/.test(readText(row));
    // A code must have no say in the column's unit.
    const isDoubtful = (value: number): boolean => ordinary.length > 0 && Math.abs(value) > 1 && smallCodes.has(value);
    const read = reader.number(target, (row) => !isUnset(row) && !isDoubtful(bareOf(row)));
    // Among antennas in tunnels, 0 m and −1 m are real.
    const isReal = (value: number): boolean => Math.abs(value) <= 1 && ordinary.some((other) => other < 0);
    return this.#tallied(target, read, isUnset, (row) => smallCodes.has(bareOf(row)) && !isReal(bareOf(row)));
  }

  flag(target: Target): Read<boolean> {
    const [read, readText] = [this.#reader.flag(target), this.#reader.text(target)];
    if (this.#isLiteral) return read;
    const isCode = (row: Row): boolean =>
      isUnsetText(readText(row)) || codes.has(Number(readText(row))) || smallCodes.has(Number(readText(row)));
    return this.#tallied(target, read, (row) => isBlank(readText(row)), isCode);
  }

  /** Whether a row that has been read had more than a dash or the like. */
  isCoded(target: Target, { line }: Row): boolean {
    return !isBlank(this.#found.get(target)?.get(line) ?? '');
  }

  report(): void {
    const { log, table } = this.#reader;
    for (const [target, found] of this.#found) {
      const texts = [...new Set(found.values())];
      const lines = `${table.rowNoun} ${listed(
        [...found.keys()].map((line) => this.#reader.log.placeOf(line)),
        20,
      )}`;
      const hasSeveral = texts.some((text) => severalValues.test(text));
      log.note(
        `Under ${this.#reader.header(target)}, ${listed(texts.map(quoted), 5)} ${texts.length === 1 ? 'is' : 'are'} taken as not set in ${counted(found.size, 'cell')}, on ${lines}.` +
          (hasSeveral ? ' A cell has one antenna here, so give each antenna a row of its own.' : ''),
        hasSeveral ? 'warning' : 'note',
      );
    }
  }

  /** `mayBeUnset` is asked only about a value that can't be read. */
  #tallied<Value>(
    target: Target,
    read: Read<Value>,
    isUnset: (row: Row) => boolean,
    mayBeUnset: (row: Row) => boolean,
  ): Read<Value> {
    const readText = this.#reader.text(target);
    return (row: Row): Value | undefined => {
      if (readText(row) === '') return undefined;
      try {
        if (!isUnset(row)) return read(row);
      } catch (error) {
        if (!(error instanceof BadRow && mayBeUnset(row))) throw error;
      }
      this.#found.set(target, (this.#found.get(target) ?? new Map()).set(row.line, readText(row)));
      return undefined;
    };
  }
}

/** The small codes that a field's range may allow, but that aren't meant as values in a column with these others. */
function implausibleCodes(target: NumberTarget, ordinary: number[]): number[] {
  if (/tilt/i.test(target)) return [254, 255, 999, 999.9, -127, -128];
  const negative = ordinary.some((value) => value < 0) ? [] : [-1];
  if (target === 'azimuthDeg') return negative;
  if (target === 'heightM') return [...negative, 999, 999.9];
  if (target === 'maxPowerDbm') return [-1, 0, ...(ordinary.some((value) => value > 100) ? [] : [255, 999])];
  // In tenths or in dBm, no pilot among these is as weak as 1 mW.
  if (target === 'cpichDbm' && ordinary.length > 0 && ordinary.every((value) => value >= 24)) return [-1, 0];
  if (/beamwidth/i.test(target)) return [255];
  return negative;
}
