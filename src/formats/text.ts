import { InputError } from '../network/errors.ts';

/** Decodes a text file as UTF-8, or as UTF-16 where it starts that way, as Windows tools save it. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('It is not UTF-8 or UTF-16 text. If it is a scenario, save it again as UTF-8.');
  }
}
