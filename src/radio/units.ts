export const chipRateKcps = 3840;

/** Levels within this factor are equal. Exact ties are common, because antenna patterns have a floor. */
export const tie = 1 + 1e-9;

/** Decibels to a ratio, or dBm to milliwatts. */
export function fromDb(db: number): number {
  return Math.exp(db * (Math.LN10 / 10));
}

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/** Thermal noise, −174 dBm/Hz, over the chip rate. */
export function noiseMw(noiseFigureDb: number): number {
  return fromDb(-174 + noiseFigureDb) * chipRateKcps * 1000;
}

export type Interval = [low: number, high: number];
