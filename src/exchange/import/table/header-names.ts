import { type Target, targets } from '../../../schemas/import-targets.ts';
import { languages } from './languages/all.ts';
import type { Facet, Headers } from './languages/language.ts';

/** A header as it is compared: lower case, with no accents, punctuation or anything in brackets. */
export function keyOf(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

const unitEnding = /(dbm|dbw|dbi|dbd|db|degrees|deg|dd|dms|mhz|watts?|mw|w|metres|meters|m|feet|ft)$/;
const ranks = ranksOf(languages.map(({ headers }) => headers));
const readingRanks = ranksOf(
  languages.flatMap(({ headers: { lat, lon, technology }, readingHeaders }) => [
    readingHeaders,
    { lat, lon, technology },
  ]),
);

function ranksOf(lists: Headers[]): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  for (const [role, text = ''] of lists.flatMap((list) => Object.entries(list))) {
    for (const [rank, tier] of text.split('|').entries())
      for (const key of tier.split(/\s+/).map(keyOf))
        if (key !== '' && !meanings.has(key)) meanings.set(key, { role: role as Target | Facet, rank });
  }
  return meanings;
}

export interface Meaning {
  role: Target | Facet;
  /** Lower is surer. */
  rank: number;
}

export function meaningOf(header: string): Meaning | undefined {
  return meaningAmong(ranks, header);
}

export function readingMeaningOf(header: string): Meaning | undefined {
  return meaningAmong(readingRanks, header);
}

function meaningAmong(meanings: Map<string, Meaning>, header: string): Meaning | undefined {
  const key = keyOf(header)
    .replace(/^pop(ulation)?\d{4}$/, 'pop')
    .replace(/^(?!.*(ul|uplink|uuarfcn)).*uarfcn.*/, 'uarfcn');
  return (
    meanings.get(key) ??
    meanings.get(key.replace(/(?<=^(lat|long?)(itude)?)(n|s|e|w|north|south|east|west)$/, '')) ??
    meanings.get(key.replace(unitEnding, ''))
  );
}

/** What a header says of its unit, in brackets or as its last word. */
export function unitTextOf(header: string): string | undefined {
  const bracketed = /\(([^()]*)\)|\[([^[\]]*)\]/.exec(header);
  if (bracketed !== null) return bracketed[1] ?? bracketed[2];
  const key = keyOf(header);
  const isKnown = (meaningOf(header) ?? readingMeaningOf(header)) !== undefined;
  return ranks.has(key) || readingRanks.has(key) || !isKnown ? undefined : unitEnding.exec(key)?.[1];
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
