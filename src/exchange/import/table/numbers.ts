export type Decimal = '.' | ',';

export function isBlank(text: string): boolean {
  return text === '' || /^(#?n\/?a|null|none|nan|[-–—]+|\\N)$/i.test(text);
}

/** Chinese keyboards type digits and signs at full width. */
function narrowed(text: string): string {
  return text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
}

/** Splits "1 234,5 m" into its digits, with any signs between them, and what follows. */
export function splitNumber(text: string): [digits: string, rest: string] | null {
  const bare = narrowed(text)
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/^[−–]/, '-')
    .replace(/(?<=^-?\d{1,3}([\s'’]\d{3}){0,4})[\s'’](?=\d{3}(\D|$))/g, '');
  const parts = /^([-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?)\s*(.*)$/i.exec(bare);
  return parts && [parts[1], parts[2]];
}

/** Whether the digits could as well be thousands as a fraction, as in "1,250". */
export function isTwoWay(digits: string): boolean {
  return /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(digits);
}

/** The decimal sign that the digits prove, if they prove one. */
export function decimalShownBy(digits: string): Decimal | undefined {
  const signs = digits.match(/[.,]/g) as Decimal[] | null;
  if (signs === null || isTwoWay(digits)) return undefined;
  const last = signs[signs.length - 1];
  if (signs.length === 1 || signs[0] !== last) return last;
  return last === '.' ? ',' : '.';
}

/** `decimal` settles only the digits that could be read both ways. NaN if they make no number. */
export function numberFrom(digits: string, decimal: Decimal | undefined): number {
  const sign = decimalShownBy(digits) ?? decimal ?? (digits.includes(',') ? ',' : '.');
  const [whole, fraction, ...more] = digits.split(sign);
  const isGrouped = /^[-+]?\d{1,3}([.,]\d{3})+$/.test(whole);
  if (more.length > 0 || (/[.,]/.test(whole) && !isGrouped)) return Number.NaN;
  const integer = whole.replace(/[.,]/g, '');
  return Number(fraction === undefined ? integer : `${integer}.${fraction}`);
}

/** Degrees in decimals, or with minutes and seconds, signed or with one of two hemisphere letters. NaN otherwise. */
export function degreesFrom(text: string, [positive, negative]: string): number {
  const plain = Number(text);
  if (Number.isFinite(plain) && !/^0[xob]/i.test(text)) return plain;
  const bare = narrowed(text)
    .toUpperCase()
    .replace(/^'/, '')
    .replace(/^[−–]/, '-')
    .replace(/(\d)D\s*(\d+)M\s*([\d.,]+)S/, '$1 $2 $3 ');
  const letters = bare.match(/[A-Z]/g) ?? [];
  const isSigned = bare.startsWith('-');
  const [letter] = letters;
  if (letters.length > 1 || (letter !== undefined && letter !== negative && (letter !== positive || isSigned)))
    return Number.NaN;
  const body = bare.replace(/^[-+]|[A-Z]/g, ' ').trim();
  if (!/^[\d.,\s°º˚'’′"”″:-]+$/.test(body)) return Number.NaN;
  const packed = letter === undefined ? null : /^(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$/.exec(body);
  const parts = packed?.slice(1) ?? body.match(/[\d.,]+/g) ?? [];
  const [degrees, minutes = 0, seconds = 0] = parts.map((part) => Number(part.replace(',', '.')));
  const hasEarlyFraction = parts.slice(0, -1).some((part) => /[.,]/.test(part));
  if (parts.length > 3 || hasEarlyFraction || minutes >= 60 || seconds > 60) return Number.NaN;
  const size = parts.length === 1 ? degrees : Number((degrees + minutes / 60 + seconds / 3600).toFixed(7));
  return isSigned || letter === negative ? -size : size;
}
