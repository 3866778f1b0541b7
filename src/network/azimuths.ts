import { tidy } from './defaults.ts';
import type { Cell } from './schema.ts';

/** The shorter way round, clockwise, from −180° to 180°. */
export function turnBetween(fromDeg: number, toDeg: number): number {
  const turnDeg = toDeg - fromDeg;
  return tidy(turnDeg - 360 * Math.round(turnDeg / 360));
}

export function turned(azimuthDeg: number, turnDeg: number): number {
  return turnDeg === 0 ? azimuthDeg : tidy((((azimuthDeg + turnDeg) % 360) + 360) % 360);
}

/** A cell's azimuth bounds, as clockwise turns from where it points. Null if it has none, or is an omni. */
export function turnBoundsDeg({ azimuthDeg, azimuthBoundsDeg }: Cell): [least: number, most: number] | null {
  if (azimuthDeg === null || azimuthBoundsDeg === undefined) return null;
  const [from, to] = azimuthBoundsDeg;
  const width = to < from ? to + 360 - from : to - from;
  const middle = turnBetween(azimuthDeg, from + width / 2);
  return [tidy(middle - width / 2), tidy(middle + width / 2)];
}

export function isAzimuthWithinBounds(cell: Cell): boolean {
  const [least, most] = turnBoundsDeg(cell) ?? [0, 0];
  return least <= 0 && most >= 0;
}

/** The inverse of `turnBoundsDeg`. */
export function boundsOfTurns(azimuthDeg: number, [least, most]: [number, number]): [number, number] {
  return most - least >= 360 ? [0, 360] : [turned(azimuthDeg, least) % 360, turned(azimuthDeg, most) % 360];
}
