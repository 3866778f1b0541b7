import { tidy } from '../network/defaults.ts';
import type { Cell } from '../network/schema.ts';

/** The powers that a cell may take, in rising order: its steps, and its present power if that is within bounds. */
export function levelsDbm(cell: Cell, stepDb: number): number[] {
  if (cell.locked) return [cell.cpichDbm];
  const steps = Math.floor(tidy((cell.cpichMaxDbm - cell.cpichMinDbm) / stepDb));
  const levels = Array.from({ length: steps + 1 }, (_, step) =>
    Math.max(cell.cpichMinDbm, Math.min(cell.cpichMaxDbm, tidy(cell.cpichMinDbm + step * stepDb))),
  );
  if (isWithinBounds(cell) && !levels.includes(cell.cpichDbm)) levels.push(cell.cpichDbm);
  return levels.sort((a, b) => a - b);
}

export function isWithinBounds(cell: Cell): boolean {
  return cell.cpichDbm >= cell.cpichMinDbm && cell.cpichDbm <= cell.cpichMaxDbm;
}

export function nearestLevel(levels: number[], dbm: number): number {
  return levels.reduce(
    (best, level, index) => (Math.abs(level - dbm) < Math.abs(levels[best] - dbm) ? index : best),
    0,
  );
}
