import type { Cell } from './schema.ts';

const highestCode = 511;

// Headers are compared in lower case, with no accents, punctuation or anything in brackets.
const abbreviated = /^(cell|umts|wcdma|3g)?(dl|downlink)?(p|pri|prim|primary)?(sc|scr(amb?)?code)(id|no|code)?$/;
const speltOut =
  /scrambl|brouillage|aleatorizacion|codigo(de)?mezcla|embaralhamento|verwurfelung|pengacak|скр[еэ]мбл|扰码|擾碼/;
const ofAnotherCode = /^ul|uplink|second|group|neighb|adj|target|上行|邻|组/;

function isCodeHeader(header: string): boolean {
  const key = header
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^\p{L}\p{N}]/gu, '');
  return abbreviated.test(key) || (speltOut.test(key) && !ofAnotherCode.test(key));
}

/** The primary scrambling code among a cell's imported columns, under a header in any language that imports read. */
export function scramblingCodeOf({ extras }: Pick<Cell, 'extras'>): number | undefined {
  return Object.entries(extras)
    .filter(([header, text]) => /^\s*\d+([.,]0+)?\s*$/.test(text) && isCodeHeader(header))
    .map(([, text]) => Number.parseInt(text, 10))
    .find((code) => code <= highestCode);
}
