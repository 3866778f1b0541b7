import { tidy } from './defaults.ts';
import type { Antenna, Cell } from './schema.ts';

/** Where a cut is strongest, from −180° to 180°. Where it is flat on top, that is the middle of the flat. */
export function peakDeg(cutDb: number[], reachDeg = 180): number {
  const angles = Array.from({ length: Math.min(360, 2 * reachDeg + 1) }, (_, index) => index - reachDeg);
  const least = Math.min(...angles.map((angle) => cutAt(cutDb, angle)));
  const first = angles.filter((angle) => cutAt(cutDb, angle) === least).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
  const [from, to] = spanWithin(cutDb, first, 0);
  return to - from >= 180 ? 0 : (from + to) / 2;
}

/** The tilt that a pattern was measured at: the peak of the front half of its vertical cut. */
export function builtInTiltDeg({ verticalDb }: Antenna): number {
  return peakDeg(verticalDb, 90);
}

/** A cut's loss at any angle, along straight lines between whole degrees. */
export function cutAt(cutDb: number[], angleDeg: number): number {
  const turned = ((angleDeg % 360) + 360) % 360;
  const below = Math.floor(turned);
  const lossDb = cutDb[below];
  return lossDb + (turned - below) * (cutDb[(below + 1) % 360] - lossDb);
}

/** The fields that a cell takes from its pattern. Of the numbers, the model then reads only the gain. */
export function fieldsFrom(
  antenna: Antenna,
): Pick<Cell, 'antenna' | 'gainDbi' | 'beamwidthDeg' | 'verticalBeamwidthDeg'> {
  return {
    antenna: antenna.name,
    gainDbi: antenna.gainDbi,
    beamwidthDeg: widthDeg(antenna.horizontalDb, peakDeg(antenna.horizontalDb), 360),
    verticalBeamwidthDeg: widthDeg(antenna.verticalDb, builtInTiltDeg(antenna), 180),
  };
}

function widthDeg(cutDb: number[], centreDeg: number, mostDeg: number): number {
  const [from, to] = spanWithin(cutDb, centreDeg, 3, 0.1);
  return Math.max(1, Math.min(mostDeg, tidy(to - from)));
}

/** The unbroken run of angles around a centre that lose at most `marginDb` more than it does. */
function spanWithin(cutDb: number[], centreDeg: number, marginDb: number, stepDeg = 1): number[] {
  const limitDb = cutAt(cutDb, centreDeg) + marginDb;
  return [-stepDeg, stepDeg].map((step) => {
    let steps = 0;
    while (steps * stepDeg < 180 && cutAt(cutDb, centreDeg + (steps + 1) * step) <= limitDb) steps++;
    return centreDeg + steps * step;
  });
}
