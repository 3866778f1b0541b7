import { decodeAs } from '../../formats/text-encoding.ts';
import { meaningOf, readingMeaningOf } from './header-names.ts';

/** Those of the languages whose headers are known, after the two that text is taken to be in anyway. */
const encodings = ['utf-8', 'windows-1252', 'windows-1251', 'gbk', 'big5', 'koi8-r', 'ibm866', 'macintosh'];

/** The encoding of another alphabet, if more headers are recognised in it than in any other. */
export function encodingByHeaders(bytes: Uint8Array): string | undefined {
  const scores = encodings.map((encoding) => {
    const texts = new Set(decodeAs(bytes.subarray(0, 8000), encoding).split(/[,;\t|"\r\n<>]/));
    const foreign = [...texts].filter((text) => text.length < 100 && /\P{ASCII}/u.test(text));
    return foreign.filter((text) => meaningOf(text) ?? readingMeaningOf(text)).length;
  });
  const best = scores.indexOf(Math.max(...scores));
  return best > 1 && scores[best] > 1 ? encodings[best] : undefined;
}
