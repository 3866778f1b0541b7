import { describeRange, type Field, isInRange } from '../../src/network/fields.ts';

/** A number as people type it: with a decimal point or comma, either kind of minus sign, and its unit or not. */
export function readNumber(text: string, spec: Field): number {
  const whole = text.trim().replace('−', '-');
  const hasUnit = spec.unit !== '' && whole.toLowerCase().endsWith(spec.unit.toLowerCase());
  const typed = hasUnit ? whole.slice(0, -spec.unit.length).trim() : whole;
  // Only a field that reaches the thousands can mean 1500 by "1,500".
  if (spec.max >= 1000 && /^[1-9]\d{0,2},\d{3}$/.test(typed)) {
    throw new Error(
      `${spec.label}: write ${typed.replace(',', '')} or ${typed.replace(',', '.')}, whichever you mean.`,
    );
  }
  const plain = typed.replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  if (!isInRange(value, spec)) throw new Error(`${spec.label} must be ${describeRange(spec)}.`);
  return value;
}

/** With a true minus sign, and none on zero. */
export function formatTenths(value: number): string {
  return (Math.abs(value) < 0.05 ? 0 : value).toFixed(1).replace('-', '−');
}

export function formatWhen(timestamp: string): string {
  return new Date(timestamp).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
