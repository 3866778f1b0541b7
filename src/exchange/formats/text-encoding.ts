import { InputError } from '../../network/errors.ts';
import { quoted } from '../../network/wording.ts';

/** Decodes UTF-8, or UTF-16 where it starts that way, as Windows tools save it. Null if it is neither. */
export function decodeUnicode(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

export function decodeText(bytes: Uint8Array): string {
  const text = decodeUnicode(bytes);
  if (text === null)
    throw new InputError('It is not UTF-8 or UTF-16 text. If it is a scenario, save it again as UTF-8.');
  return text;
}

/** `encoding` is any name that the WHATWG Encoding Standard knows. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    // Streaming keeps Node off a short cut that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(`There is no encoding called ${quoted(encoding)}. Try windows-1252, windows-1251 or gbk.`);
  }
}
