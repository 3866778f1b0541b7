import { isAzimuthWithinBounds } from '../../network/azimuths.ts';
import { cellsById, differ, type PlanPair } from '../../network/plan.ts';
import type { Cell } from '../../network/schema.ts';
import { counted, listed } from '../../network/wording.ts';
import { isTiltWithinBounds, isWithinBounds } from '../../optimize/problem/bounds.ts';

/** Which of a cell's values lie outside its bounds, in words. Empty if none does. */
export function outOfBounds(cell: Cell, among = ['pilot', 'tilt', 'azimuth']): string {
  const { cpichDbm, cpichMinDbm, cpichMaxDbm, tiltDeg, tiltMinDeg, tiltMaxDeg } = cell;
  return [
    among.includes('pilot') &&
      !isWithinBounds(cell) &&
      `pilot ${cpichDbm} dBm is outside ${cpichMinDbm} to ${cpichMaxDbm} dBm`,
    among.includes('tilt') &&
      !isTiltWithinBounds(cell) &&
      `tilt ${tiltDeg}° is outside ${tiltMinDeg} to ${tiltMaxDeg}°`,
    among.includes('azimuth') &&
      !isAzimuthWithinBounds(cell) &&
      `azimuth ${cell.azimuthDeg}° is outside ${cell.azimuthBoundsDeg?.join(' to ')}°`,
  ]
    .filter(Boolean)
    .join(', and ');
}

/** One note, which names the changed cells first, or none. */
export function boundsNotes({ network, baseline }: PlanPair): string[] {
  const olds = cellsById(baseline);
  const isChanged = (cell: Cell): number => Number(differ(cell, olds.get(cell.id) ?? cell));
  const cells = [...cellsById(network).values()]
    .filter((cell) => outOfBounds(cell) !== '')
    .sort((a, b) => isChanged(b) - isChanged(a));
  if (cells.length === 0) return [];
  const named = cells.map((cell) => `${cell.name} (${outOfBounds(cell)})`);
  return [
    `${counted(cells.length, 'cell')} ${cells.length === 1 ? 'has' : 'have'} a value outside its bounds: ${listed(named, 5)}.`,
  ];
}
