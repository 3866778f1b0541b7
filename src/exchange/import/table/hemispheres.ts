import type { Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { headerCountIn, keyOf } from './header-names.ts';
import { languages } from './languages/all.ts';
import { type Hemisphere, type Language, termsIn } from './languages/language.ts';
import { degreesFrom } from './numbers.ts';
import { folded, termsOf, wordsIn } from './vocabulary.ts';

export type Axis = 'lat' | 'lon';

export const hemispheres = { lat: 'NS', lon: 'EW' };

/** For each word, the languages in which it means each hemisphere. */
const speakers = new Map<string, Partial<Record<Hemisphere, Language[]>>>();
for (const language of languages) {
  for (const side of ['N', 'S', 'E', 'W'] as const) {
    for (const word of termsIn(language.hemispheres[side]).map(folded)) {
      const known = speakers.get(word);
      speakers.set(word, { ...known, [side]: [...(known?.[side] ?? []), language] });
    }
  }
}
const angleParts = new RegExp(
  `(?<=\\d)\\s*(${[...termsOf((language) => language.angleParts)].sort((a, b) => b.length - a.length).join('|')})\\.?`,
  'giu',
);

/** Reads coordinates whose hemispheres are written in any language. */
export class HemisphereReader {
  readonly #table: Table;
  readonly #log: ImportLog;
  readonly #columns: Partial<Record<Axis, number>>;
  readonly #settled = new Map<string, Hemisphere | undefined>();

  constructor(table: Table, columns: Partial<Record<Axis, number>>, log: ImportLog) {
    this.#table = table;
    this.#columns = columns;
    this.#log = log;
  }

  /** The text with N, S, E or W for its hemisphere, and with spaces between degrees, minutes and seconds. */
  inEnglish(text: string): string {
    return withSides(text, (word) => this.sideOf(word));
  }

  sideOf(word: string): Hemisphere | undefined {
    if (!this.#settled.has(word)) {
      const meanings = speakers.get(folded(word)) ?? {};
      const [side, other] = Object.keys(meanings) as Hemisphere[];
      this.#settled.set(word, other === undefined ? side : this.#eastOrWest(word, meanings));
    }
    return this.#settled.get(word);
  }

  /** The one that a header names, as in "Longitude (W)" and "Lintang Selatan". */
  sideInHeader(axis: Axis): Hemisphere | undefined {
    const words = wordsIn(this.#table.columns[this.#columns[axis] ?? -1] ?? '');
    return [words.slice(-2).join(''), words.at(-1) ?? '', words[0] ?? '']
      .map((word) => this.sideOf(word))
      .find((side) => side !== undefined && hemispheres[axis].includes(side));
  }

  /** A column of nothing but the axis's hemispheres, or −1. */
  sideColumn(axis: Axis): number {
    const { columns, rows } = this.#table;
    const isSide = (text: string): boolean =>
      [...hemispheres[axis]].some((side) => side in (speakers.get(folded(text)) ?? {}));
    const isAbout = new RegExp(`${axis}|${axis === 'lat' ? 'ns' : 'ew|^[eo][ow]$'}|hemi`);
    return columns.findIndex(
      (header, column) =>
        isAbout.test(keyOf(header)) &&
        rows.some(({ values }) => values[column] !== '') &&
        rows.every(({ values }) => values[column] === '' || isSide(values[column])),
    );
  }

  /** O is Ost in German, and Oeste or Ouest elsewhere. The headers' language tells, or else the place. */
  #eastOrWest(word: string, { E = [], W = [] }: Partial<Record<Hemisphere, Language[]>>): Hemisphere {
    const { columns, rows } = this.#table;
    const [east, west] = [E, W].map((group) => Math.max(...group.map((language) => headerCountIn(language, columns))));
    const [lat, lon] = (['lat', 'lon'] as const).map((axis) => {
      const texts = rows
        .slice(0, 100)
        .map(({ values }) => withSides(values[this.#columns[axis] ?? -1] ?? '', () => hemispheres[axis][0]));
      return texts.map((text) => degreesFrom(text, hemispheres[axis])).find((degrees) => Math.abs(degrees) > 0) ?? 0;
    });
    // To the west, the same figures would be in the Atlantic or in Ireland.
    const isCentralEurope = lat > 45.5 && lat < 55.5 && lon > 5.5 && lon < 17.5;
    const isEast = east === west ? isCentralEurope : east > west;
    const letter = word.toUpperCase();
    const reading = `${letter} in a longitude is read as ${isEast ? 'east (Ost)' : 'west (Oeste, Ouest)'}`;
    if (east !== west) this.#log.note(`${reading}, by the language of the headers.`);
    else this.#log.warn(`${reading}. If it means ${isEast ? 'west, write W' : 'east, write E'} instead.`);
    return isEast ? 'E' : 'W';
  }
}

function withSides(text: string, sideOf: (word: string) => string | undefined): string {
  if (!/\p{L}/u.test(text) || Number.isFinite(Number(text))) return text;
  return text
    .replace(/º/g, '°')
    .replace(angleParts, ' ')
    .replace(/\p{L}+([.\s]+\p{L}+)*\.?/gu, (word) => sideOf(word) ?? word)
    .replace(/^(\d{1,3})([NSEW])(\d\d)\s?(\d\d(?:[.,]\d+)?)$/, '$1 $3 $4 $2');
}
