import { languages } from './languages/all.ts';
import { type Language, type Terms, termsIn } from './languages/language.ts';

/** Text as it is compared: lower case, with no accents, spaces or punctuation. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The folded words of a text, parted also where a capital or another script begins. An elided one keeps its mark. */
export function wordsIn(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/\b([dl])['’](?=\p{L})/giu, "$1' ")
      .replace(/(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{sc=Han})(?=[a-zA-Z])|(?<=[a-zA-Z])(?=\p{sc=Han})/gu, ' ')
      .toLowerCase()
      .match(/\b[dl]'|[\p{L}\p{N}]+/gu) ?? []
  );
}

/** One kind of term in all languages, folded. */
export function termsOf(kind: (language: Language) => Terms): Set<string> {
  return new Set(languages.flatMap((language) => termsIn(kind(language)).map(folded)));
}

const [yeses, noes, omnis] = (['yes', 'no', 'omni'] as const).map((kind) => termsOf((language) => language[kind]));

/** Undefined if the text is neither a yes nor a no. */
export function flagFrom(text: string): boolean | undefined {
  // Folding would make 1 of −1.
  const word = /\d/.test(text) ? text : folded(text);
  return yeses.has(word) || (noes.has(word) ? false : undefined);
}

/** Undefined if the text is no yes, no or state of a cell. */
export function isOnAir(text: string): boolean | undefined {
  const state = folded(text);
  if (/^(unlocked|unblocked|up|live|working|operational)$/.test(state)) return true;
  return /^(locked|blocked|down|halted|planned|dismantled|decommissioned)$/.test(state) ? false : flagFrom(text);
}

export function saysOmni(text: string): boolean {
  return /^\p{L}/u.test(text) && omnis.has(folded(text));
}

/** The English symbol for each folded name of a unit. */
export const unitSymbols = new Map(
  languages.flatMap(({ units }) =>
    Object.entries(units).flatMap(([symbol, terms]) => termsIn(terms).map((term) => [folded(term), symbol] as const)),
  ),
);

/** In lower case and with no spaces, so that "0,1 дБм" is "0,1dbm". */
export function unitInEnglish(text: string): string {
  return text
    .toLowerCase()
    .replace(/^\s*(in|en|em|в)\s|\s/g, '')
    .replace(/\p{L}+\.?$/u, (name) => unitSymbols.get(folded(name)) ?? name);
}
