import { tidy } from '../../../network/defaults.ts';
import { describeRange, isInRange } from '../../../network/fields.ts';
import { quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { labelOf, type NumberTarget, numberTargets, type Target, type Unit } from '../../../schemas/import-targets.ts';
import type { Row, Table } from '../../formats/table.ts';
import { BadRow, type ImportLog, Question } from '../import-log.ts';
import type { Mapping } from './column-mapping.ts';
import { unitTextOf } from './header-names.ts';
import { type Decimal, decimalShownBy, isBlank, isTwoWay, numberFrom, splitNumber } from './numbers.ts';
import { plausibleUnits, unitSpelt, units, unitsOf } from './units.ts';
import { flagFrom, isOnAir } from './vocabulary.ts';

const foreignUnits = /^\s*(%|percent|[cmk]m|in(ch(es)?)?|rad(ians?)?|gon|mils?|kw|db)\s*$/i;

/** Undefined for an empty value, or where there is no column. It throws a `BadRow` for a bad one. */
export type Read<Value> = (row: Row) => Value | undefined;

/** Reads a table's values. Units and decimal signs are settled a column at a time, since real files mix them. */
export class ValueReader {
  readonly table: Table;
  readonly mapping: Mapping;
  readonly options: ImportOptions;
  readonly log: ImportLog;
  /** Those settled so far. */
  readonly units: Partial<Record<Target, Unit>> = {};

  constructor(table: Table, mapping: Mapping, options: ImportOptions, log: ImportLog) {
    this.table = table;
    this.mapping = mapping;
    this.options = options;
    this.log = log;
  }

  header(target: Target): string {
    return this.table.columns[this.mapping[target] ?? -1] ?? labelOf(target);
  }

  /** As it is written: a cell may well be called "NA". */
  text(target: Target): (row: Row) => string {
    const column = this.mapping[target];
    return ({ values }: Row): string => (column === undefined ? '' : values[column]);
  }

  flag(target: Target): Read<boolean> {
    const read = this.text(target);
    return (row: Row): boolean | undefined => {
      const text = read(row);
      if (isBlank(text)) return undefined;
      // A planning tool names the amplifier's model.
      const flag =
        (target === 'enabled' ? isOnAir(text) : flagFrom(text)) ??
        (target === 'tma' && /equip|type|model/i.test(this.header(target))
          ? !/^(no|without)\b/i.test(text)
          : undefined);
      if (flag === undefined) throw this.bad(target, text, 'yes or no');
      return flag;
    };
  }

  /** In the model's unit, and within its range. Only the rows that `showsUnit` picks out count towards the column's unit. */
  number(target: NumberTarget, showsUnit = (_row: Row): boolean => true): Read<number> {
    const read = this.bare(target, target === 'users');
    const [among, spec] = [unitsOf(target), numberTargets[target]];
    const unit =
      among.length === 0 || this.mapping[target] === undefined
        ? undefined
        : this.#unitOf(target, (row) => (showsUnit(row) ? read(row) : undefined));
    return (row: Row): number | undefined => {
      const given = read(row);
      if (given === undefined) return undefined;
      const own = given.rest === '' ? unit : unitSpelt(given.rest, among);
      const converted =
        own === undefined ? (given.rest === '' ? given.value : Number.NaN) : units[own].convert(given.value);
      const value = target === 'azimuthDeg' && converted < 0 && converted >= -180 ? tidy(converted + 360) : converted;
      if (!isInRange(value, spec)) throw this.bad(target, this.text(target)(row), describeRange(spec));
      // Adding 0 turns −0 into 0.
      return value + 0;
    };
  }

  /** A number as it stands, NaN if there is none, and any text after it. Only a large one can have thousands. */
  bare(target: Target, mayBeLarge: boolean): Read<{ value: number; rest: string }> {
    const read = this.text(target);
    const decimal = mayBeLarge ? this.#decimalOf(target) : undefined;
    return (row: Row): { value: number; rest: string } | undefined => {
      if (isBlank(read(row))) return undefined;
      const [digits, rest] = splitNumber(read(row)) ?? ['?', ''];
      return { value: numberFrom(digits, decimal), rest };
    };
  }

  bad(target: Target, text: string, rule: string): BadRow {
    return new BadRow(`${this.header(target)} must be ${rule}, but is ${quoted(text)}.`);
  }

  #decimalOf(target: Target): Decimal | undefined {
    if (this.options.decimal !== null) return this.options.decimal;
    const digitsIn = (texts: string[]): string[] => texts.flatMap((text) => splitNumber(text)?.[0] ?? []);
    const signsIn = (digits: string[]): Set<Decimal> => new Set(digits.flatMap((each) => decimalShownBy(each) ?? []));
    const own = digitsIn(this.table.rows.map(this.text(target)));
    const doubtful = own.find(isTwoWay);
    const signs = signsIn(own);
    if (doubtful === undefined || signs.size === 1) return [...signs][0];
    // A point is the decimal sign unless something in the file says otherwise.
    const others = this.table.rows
      .slice(0, 200)
      .flatMap(({ values }) => values.filter((text) => /^[-\d.,]+$/.test(text)));
    const isPlain = this.table.decimal === '.' || !signsIn(others.filter((text) => text.includes(','))).has(',');
    if (isPlain && !own.some((digits) => digits.includes(','))) return '.';
    const answers = (['.', ','] as const).map((decimal) => ({
      label: `It is ${numberFrom(doubtful, decimal)}`,
      options: { decimal },
    }));
    throw new Question(
      `Under ${this.header(target)}, ${quoted(doubtful)} could be thousands or a fraction. Which is it?`,
      'decimal',
      answers,
    );
  }

  #unitOf(target: NumberTarget, read: Read<{ value: number; rest: string }>): Unit {
    const [header, among] = [this.header(target), unitsOf(target)];
    const said = unitTextOf(header);
    const spelt = said === undefined ? undefined : unitSpelt(said, among);
    const values = this.table.rows.flatMap((row) => {
      const given = read(row);
      return given?.rest === '' && !Number.isNaN(given.value) ? given.value : [];
    });
    const plausible = plausibleUnits(target, values);
    // "Degrees" doesn't say which way is down.
    const stated = spelt === 'deg' && plausible[0] === 'deg-up' && !header.endsWith('Deg') ? undefined : spelt;
    // Loggers often write dB for dBm.
    const isForeign = foreignUnits.test(said ?? '') && !(target === 'levelDbm' && /db/i.test(said ?? ''));
    if (this.options.units[target] === undefined && spelt === undefined && isForeign) {
      const answers = [{ label: 'Leave it unread', options: { columns: { [target]: '' } } }];
      const known = among.map((each) => units[each].label).join(', ');
      throw new Question(
        `${header} is in a unit that ${labelOf(target)} can’t be read in. Convert it to one of: ${known}.`,
        'units',
        answers,
      );
    }
    const unit = this.options.units[target] ?? stated ?? (plausible.length === 1 ? plausible[0] : undefined);
    if (unit === undefined || !among.includes(unit)) {
      const examples = [...new Set(values)].slice(0, 4).join(', ');
      const answers = (unit === undefined ? plausible : among).map((each) => ({
        label: units[each].label,
        options: { units: { [target]: each } },
      }));
      throw new Question(`What unit is ${header} in? It has values such as ${examples}.`, 'units', answers);
    }
    if (this.options.units[target] === undefined && stated === undefined && values.length > 0) {
      if (said !== undefined)
        this.log.warn(`${header} is read as ${units[unit].label}: ${quoted(said)} isn’t a unit that it can be in.`);
      else if (among[0] === 'dBm')
        this.log.note(`${header} has no unit. From its values, it is read as ${units[unit].label}.`);
    }
    this.units[target] = unit;
    return unit;
  }
}
