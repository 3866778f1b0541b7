import { enabledCells, type SitedCell } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { asMeasured } from '../../radio/measurements.ts';
import { cellGainsOf } from '../../radio/propagation/cell-gain.ts';
import { toDb } from '../../radio/units.ts';
import type { Suspect } from '../../schemas/calibration.ts';
import { blockCount, byCell, foldCount, type Observation, thinned } from './observations.ts';
import { errorAfter } from './regression.ts';
import type { ChosenTerms } from './terms.ts';

/** A cell is judged on at least so much, and on no more than it needs. */
const judged = { leastReadings: 40, leastBlocks: 6, mostReadings: 1000 };
const turn = { stepDeg: 5, leastDeg: 30, leastGainDb: 1.5, leastShare: 0.15 };
/** Of a cell's mean error, against its spread. Cells differ a little for their surroundings alone. */
const meanWeight = 0.3;
/** Crossed sectors fit each other's direction nearly as well as they fit any. */
const crossedSlackDb = 0.75;

/** A cell's readings, and their errors if it pointed elsewhere. */
interface Sector extends SitedCell {
  observations: Observation[];
  errorsAt: (azimuthDeg: number | null) => number[];
}

/** Each cell that has enough readings to be judged, with those readings. */
export function judgedCells(network: Network, observations: Observation[]): (SitedCell & { all: Observation[] })[] {
  const groups = byCell(observations);
  return enabledCells(network)
    .map((sited, index) => ({ ...sited, all: groups.get(index) ?? [] }))
    .filter(({ all }) => all.length >= judged.leastReadings && blockCount(all) >= judged.leastBlocks);
}

/** The cells that point elsewhere than listed, by the best fit so far. */
export function findTurned(network: Network, observations: Observation[], { terms, changes }: ChosenTerms): Suspect[] {
  const errorOf = (observation: Observation): number => errorAfter(observation, terms, changes);
  const sectors = judgedCells(network, observations).map(({ all, ...sited }) =>
    sectorOf(network, sited, thinned(all, judged.mostReadings), errorOf),
  );

  const turns = new Map(sectors.map((sector) => [sector, bestTurn(sector)]));
  const suspects = new Map<Sector, Suspect>();
  for (const [sector, found] of turns) {
    if (found?.isClear !== true || suspects.has(sector)) continue;
    const partner = sectors.find((other) => !suspects.has(other) && areCrossed(sector, other, turns));
    if (partner === undefined) suspects.set(sector, turned(sector, found));
    else suspects.set(sector, crossed(sector, partner)).set(partner, crossed(partner, sector));
  }
  return [...suspects.values()];
}

function sectorOf(
  network: Network,
  { site, cell }: SitedCell,
  observations: Observation[],
  errorOf: (observation: Observation) => number,
): Sector {
  // Only the antenna turns, so one cell with no extra loss will do.
  const levelsDb = (azimuthDeg: number | null): number[] => {
    const alone = { ...network, sites: [{ ...site, cells: [{ ...cell, azimuthDeg }] }] };
    const [gain] = cellGainsOf(asMeasured(alone, { isIndoor: false }));
    return observations.map(({ place }) => toDb(gain.at(place, cell.tiltDeg)));
  };
  const asListed = levelsDb(cell.azimuthDeg).map((levelDb, index) => levelDb + errorOf(observations[index]));
  return {
    site,
    cell,
    observations,
    errorsAt: (azimuthDeg) => levelsDb(azimuthDeg).map((levelDb, index) => asListed[index] - levelDb),
  };
}

interface Turn {
  azimuthDeg: number;
  /** The spread of the errors on held-out ground, about the cell's own mean: as listed, and once it is turned. */
  listedDb: number;
  turnedDb: number;
  isClear: boolean;
}

function bestTurn(sector: Sector): Turn | null {
  const listedDeg = sector.cell.azimuthDeg;
  if (listedDeg === null) return null;
  const azimuths = Array.from({ length: 360 / turn.stepDeg }, (_, step) => step * turn.stepDeg);
  const trials = azimuths.map((azimuthDeg) => sumsOf(sector, azimuthDeg));
  const best = bestTrial(trials, -1);
  const [listedDb, turnedDb] = [heldOutSpreadDb([sumsOf(sector, listedDeg)]), heldOutSpreadDb(trials)];
  const isClear =
    angleBetween(azimuths[best], listedDeg) >= turn.leastDeg &&
    listedDb - turnedDb >= Math.max(turn.leastGainDb, turn.leastShare * listedDb);
  return { azimuthDeg: azimuths[best], listedDb, turnedDb, isClear };
}

/** By fold: the number of errors, their sum and the sum of their squares. */
type FoldSums = [count: number, sum: number, squares: number][];

function sumsOf({ observations, errorsAt }: Sector, azimuthDeg: number | null): FoldSums {
  const sums: FoldSums = Array.from({ length: foldCount }, () => [0, 0, 0]);
  for (const [index, errorDb] of errorsAt(azimuthDeg).entries())
    for (let power = 0; power < 3; power++) sums[observations[index].fold][power] += errorDb ** power;
  return sums;
}

function without(sums: FoldSums, heldOut: number): { mean: number; variance: number } {
  const [count, sum, squares] = [0, 1, 2].map((power) =>
    sums.reduce((total, own, fold) => total + (fold === heldOut ? 0 : own[power]), 0),
  );
  const mean = sum / (count || 1);
  return { mean, variance: squares / (count || 1) - mean * mean };
}

/** An antenna that is turned away from all its readings predicts them evenly too, but far too low. So the mean counts as well. */
function bestTrial(trials: FoldSums[], heldOut: number): number {
  const costs = trials
    .map((sums) => without(sums, heldOut))
    .map(({ mean, variance }) => variance + meanWeight * mean * mean);
  return costs.indexOf(Math.min(...costs));
}

/** Each fold is judged by the trial and the mean that suit the others best. */
function heldOutSpreadDb(trials: FoldSums[]): number {
  let [all, total] = [0, 0];
  for (let fold = 0; fold < foldCount; fold++) {
    const sums = trials[bestTrial(trials, fold)];
    const [{ mean }, [count, sum, squares]] = [without(sums, fold), sums[fold]];
    all += count;
    total += squares - 2 * mean * sum + count * mean * mean;
  }
  return Math.sqrt(Math.max(0, total) / all);
}

function angleBetween(aDeg: number, bDeg: number): number {
  return 180 - Math.abs(180 - (Math.abs(aDeg - bDeg) % 360));
}

function areCrossed(first: Sector, second: Sector, turns: Map<Sector, Turn | null>): boolean {
  const fitsOther = (own: Sector, other: Sector): boolean => {
    const [found, swappedDb] = [turns.get(own), heldOutSpreadDb([sumsOf(own, other.cell.azimuthDeg)])];
    return !!found && swappedDb <= found.turnedDb + crossedSlackDb && swappedDb < found.listedDb - crossedSlackDb;
  };
  return first !== second && first.site === second.site && fitsOther(first, second) && fitsOther(second, first);
}

function turned({ cell }: Sector, { azimuthDeg, listedDb, turnedDb }: Turn): Suspect {
  const text = `${cell.name} seems to point at ${azimuthDeg}°, not the ${cell.azimuthDeg}° that is listed. Turned there, the spread of its errors falls from ${listedDb.toFixed(1)} to ${turnedDb.toFixed(1)} dB.`;
  const correction = { patch: { azimuthDeg }, text: `Set the azimuth of ${cell.name} to ${azimuthDeg}°` };
  return { cell: cell.name, cellId: cell.id, kind: 'direction', azimuthDeg, text, correction };
}

function crossed({ cell }: Sector, { cell: other }: Sector): Suspect {
  const azimuthDeg = other.azimuthDeg ?? 0;
  const text = `${cell.name} is heard towards ${azimuthDeg}°, where ${other.name} should be, and ${other.name} in its place. Their feeders may be crossed.`;
  const correction = { patch: { azimuthDeg }, text: `Swap the azimuths of ${cell.name} and ${other.name}` };
  return { cell: cell.name, cellId: cell.id, kind: 'crossed', azimuthDeg, crossedWith: other.name, text, correction };
}
