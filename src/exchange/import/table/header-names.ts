import { type Target, targets } from '../../../schemas/import-targets.ts';
import { languages } from './languages/all.ts';
import { english } from './languages/english.ts';
import { type Facet, type Headers, type Language, termsIn } from './languages/language.ts';
import { folded, termsOf, unitSymbols, wordsIn } from './vocabulary.ts';

export interface Meaning {
  role: Target | Facet;
  /** Lower is surer. */
  rank: number;
}

type Meanings = Map<string, Meaning>;

const brackets = /\(([^()]*)\)|\[([^[\]]*)\]|【([^【】]*)】/g;

/** With full-width brackets as plain ones. An ordinal's º stands for a degree sign, and would become a letter. */
function normalised(header: string): string {
  return header.replace(/º/g, '°').normalize('NFKC');
}

function unbracketed(header: string): string {
  return normalised(header).replace(brackets, ' ');
}

/** A header as it is compared: lower case, with no accents, punctuation or anything in brackets. */
export function keyOf(header: string): string {
  return folded(unbracketed(header));
}

const ranks = ranksOf(languages.map(({ headers }) => headers));
const readingRanks = ranksOf(
  languages.flatMap(({ headers: { lat, lon, technology }, readingHeaders }) => [
    readingHeaders,
    { lat, lon, technology },
  ]),
);

function ranksOf(lists: Headers[]): Meanings {
  const meanings: Meanings = new Map();
  for (const [role, text = ''] of lists.flatMap((list) => Object.entries(list))) {
    for (const [rank, tier] of text.split('|').entries())
      for (const key of termsIn(tier).map(folded))
        if (!meanings.has(key)) meanings.set(key, { role: role as Target | Facet, rank });
  }
  return meanings;
}

const fillers = new Set(languages.flatMap((language) => termsIn(language.fillers)));
const uplinkWords = termsOf(({ uplink }) => uplink);
const sides = termsOf(({ hemispheres }) => Object.values(hemispheres).join(' '));
const unitEndings = [...'dbm dbw dbi dbd db deg dd dms mhz mw w m feet ft erl'.split(' '), ...unitSymbols.keys()].sort(
  (a, b) => b.length - a.length,
);
/** Every order of a header's words is tried, up to this many. */
const mostWords = 5;

export function meaningOf(header: string): Meaning | undefined {
  return read(ranks, header)?.meaning;
}

export function readingMeaningOf(header: string): Meaning | undefined {
  return read(readingRanks, header)?.meaning;
}

const plainKeys = new Set([
  ...ranksOf([english.headers]).keys(),
  ...termsIn(`cellule nomcellule zelle nomsite standort latitud breite breitengrad longitud lange langengrad azimut azimute
    azimutantenne altitudeantenne hauteurantenne antennenhohe hauteur hohe altura hba technologie tecnologia`),
]);

/** Whether it is an English header with its words in their usual order, or one of the few others that are as sure. */
export function isPlainHeader(header: string): boolean {
  const key = keyOf(header);
  const stems = unitEndings.flatMap((ending) => (key.endsWith(ending) ? key.slice(0, -ending.length) : []));
  return key.includes('uarfcn') || [key, ...stems].some((each) => plainKeys.has(each));
}

/** What a header says of its unit, in brackets or as its last word. */
export function unitTextOf(header: string): string | undefined {
  const known = read(ranks, header) ?? read(readingRanks, header);
  return known === undefined ? asidesIn(header)[0] : known.unitText;
}

function asidesIn(header: string): string[] {
  return [...normalised(header).matchAll(brackets)].map((match) => match[1] ?? match[2] ?? match[3]);
}

interface Reading {
  meaning: Meaning;
  unitText?: string;
}

function read(meanings: Meanings, header: string): Reading | undefined {
  // Values are tried as headers too, and most are numbers.
  if (!/\p{L}/u.test(header)) return undefined;
  const [main, asides] = [unbracketed(header), asidesIn(header)];
  // What is in brackets may be part of the name, as in "Tilt (mech.)".
  const qualified = /\p{L}/u.test(asides[0] ?? '') ? inAnyOrder(meanings, wordsIn(`${main} ${asides[0]}`)) : undefined;
  const plain = withUnit(meanings, main) ?? translated(meanings, main);
  const isAbout = (aside: string): boolean => inAnyOrder(meanings, wordsIn(aside))?.role === plain?.meaning.role;
  const reading =
    qualified !== undefined
      ? { meaning: qualified, unitText: asides[1] }
      : plain && {
          ...plain,
          unitText: asides.find((aside) => /^dbm$/i.test(aside) || !isAbout(aside)) ?? plain.unitText,
        };
  const role = reading?.meaning.role;
  return (role === 'carrier' || role === 'uarfcn') && isUplinkHeader(header) ? undefined : reading;
}

function withUnit(meanings: Meanings, text: string): Reading | undefined {
  const [words, key] = [wordsIn(text), folded(text)];
  const whole = meanings.get(key.replace(/^pop(ulation)?\d{4}$/, 'pop').replace(/.*uarfcn.*/, 'uarfcn'));
  const meaning = whole ?? inAnyOrder(meanings, words) ?? withHemisphere(meanings, words);
  if (meaning !== undefined) return { meaning };

  const [, name, scaled] = /^(.*)\b(0[.,]1\s*\S+)\s*$/.exec(text) ?? [];
  const inTenths = name === undefined ? undefined : inAnyOrder(meanings, wordsIn(name));
  if (inTenths !== undefined) return { meaning: inTenths, unitText: scaled };
  for (const unitText of unitEndings.filter((ending) => key.endsWith(ending))) {
    const before = words.slice(0, /^(in|en|em|в|dalam)$/.test(words.at(-2) ?? '') ? -2 : -1);
    const meaning =
      meanings.get(key.slice(0, -unitText.length)) ??
      (words.at(-1) === unitText ? inAnyOrder(meanings, before) : undefined);
    if (meaning !== undefined) return { meaning, unitText };
  }
  return undefined;
}

/** "Altura de la antena" is "altura antena", and "Lat_Site" is "site lat". */
function inAnyOrder(meanings: Meanings, words: string[]): Meaning | undefined {
  const after = (start: string, left: string[]): Meaning | undefined => {
    if (left.length === 0) return meanings.get(start);
    for (const [index, word] of left.entries()) {
      const meaning = after(
        start + word,
        left.filter((_, other) => other !== index),
      );
      if (meaning !== undefined) return meaning;
    }
    return undefined;
  };
  const telling = words.filter((word, index) => !fillers.has(word) || index === 0 || index === words.length - 1);
  return telling.length > mostWords ? undefined : after('', telling);
}

/** As in "LatN", "Longitud Oeste" and "Северная широта". */
function withHemisphere(meanings: Meanings, words: string[]): Meaning | undefined {
  const glued = /^(lat|long?)(itude)?(?=(n|s|e|w|north|south|east|west)$)/.exec(words.join(''))?.[0];
  const rest = glued === undefined ? words.filter((word) => !sides.has(word) && word.length > 1) : [glued];
  const meaning =
    glued !== undefined || words.some((word) => sides.has(word)) ? meanings.get(rest.join('')) : undefined;
  return meaning?.role === 'lat' || meaning?.role === 'lon' ? meaning : undefined;
}

/** A header in two languages, as in "Azimut / Azimuth" and "方位角 Azimuth". */
function translated(meanings: Meanings, text: string): Reading | undefined {
  const halves = text.split(/\/|(?<=\p{sc=Han})[\s_]*(?=[a-z])|(?<=[a-z])[\s_]*(?=\p{sc=Han})/iu);
  const [first, second] = halves.length === 2 ? halves.map((half) => withUnit(meanings, half)) : [];
  return first?.meaning.role === second?.meaning.role ? first : undefined;
}

export function isUplinkHeader(header: string): boolean {
  return (
    /^(ul?|uplink)uarfcn|uarfcn(ul?|uplink)$/.test(folded(header)) ||
    wordsIn(header).some((word) => uplinkWords.has(word) || uplinkWords.has(/^\p{sc=Han}{2}/u.exec(word)?.[0] ?? ''))
  );
}

/** What the numbers under a header of carriers are. */
export function carrierHeaderKind(header: string): 'channel' | 'frequency' | 'band' | undefined {
  if (keyOf(header).includes('uarfcn')) return 'channel';
  const meaning = meaningOf(header);
  if (meaning?.role === 'carrier') return (['channel', 'frequency', 'band'] as const)[meaning.rank];
  return /band/.test(keyOf(header)) ? 'band' : /freq(uency)?(mhz)?$/.test(keyOf(header)) ? 'frequency' : undefined;
}

/** Inhabitants or subscribers, of whom only some are connected at once. */
export function countsPeople(header: string): boolean {
  const meaning = meaningOf(header);
  return meaning?.role === 'users' && meaning.rank === 2 && !keyOf(header).startsWith('weight');
}

/** How many of the headers a language has. */
export function headerCountIn({ headers, readingHeaders }: Language, columns: string[]): number {
  const meanings = ranksOf([headers, readingHeaders]);
  return columns.filter((header) => read(meanings, header) !== undefined).length;
}

/** The target that a word on the command line names: its own name, or any header that is read as it. */
export function targetCalled(word: string): Target | undefined {
  const { role } = meaningOf(word) ?? readingMeaningOf(word) ?? {};
  return targets.find((target) => target.toLowerCase() === word.toLowerCase() || target === role);
}

/** Grid coordinates are the last resort, unless a projection has been named. */
export function isGridHeader(header: string): boolean {
  const meaning = meaningOf(header);
  return (meaning?.role === 'lat' || meaning?.role === 'lon') && meaning.rank === 2;
}

export function isRadiatedPower(header: string): boolean {
  return /^((max)?(eirp|erp)(dbm|dbw|w)?|powerdbw|maxpwrdb[mw])$/.test(keyOf(header));
}
