import { metresPerDegree, radiansPerDegree, toVector, type Vector } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import { matchReadings } from '../../network/ground/matching.ts';
import type { FitError } from '../../network/ground/schema.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { formatCount } from '../../network/wording.ts';
import { asMeasured, readingsOf } from '../../radio/measurements.ts';
import { cellGainsOf } from '../../radio/propagation/cell-gain.ts';

/** A reading with the model's terms for it. */
export interface Observation {
  /** Its index among the enabled cells. */
  cell: number;
  place: Vector;
  isIndoor: boolean;
  measuredDbm: number;
  /** Where its drive test's levels are cut off, or −∞. */
  floorDbm: number;
  /** Measured less predicted. */
  errorDb: number;
  distanceM: number;
  /** At a weight of 1. */
  diffractionDb: number;
  clutterClass: number;
  block: number;
  fold: number;
}

/** Neighbouring readings are alike, so a fit is judged on whole blocks that it didn't see. */
export const blockM = 250;
/** Of each square of four blocks, every fold has one. */
export const foldCount = 4;
export const enough = { readings: 100, blocks: 12 };
const nearestM = 100;
/** Levels thin out towards the weakest. If so many lie within so little of it, they were cut off. */
const edge = { widthDb: 3, leastShare: 0.02, leastReadings: 20 };

/** The readings that a fit can use. What is left out, and why, is added to `notes`. */
export function observe(network: Network, notes: string[]): Observation[] {
  const cells = enabledCells(network);
  const { diffractionWeight } = network.radio;
  const blocks = new Map<number, number>();
  const eastPerDeg = (metresPerDegree * Math.cos((cells[0]?.site.lat ?? 0) * radiansPerDegree)) / blockM;
  const observations: Observation[] = [];
  const left = { unmatched: 0, near: 0, imported: 0 };

  for (const test of groundOf(network).driveTests) {
    const readings = readingsOf(network, test);
    const floorDbm = floorOf([...readings.levelDbm]);
    const heard = asMeasured(network, test);
    const gains = cellGainsOf({ ...heard, radio: { ...heard.radio, diffractionWeight: 1 } });
    matchReadings(network, readings).forEach((cell, reading) => {
      const [lat, lon, measuredDbm] = [readings.lat[reading], readings.lon[reading], readings.levelDbm[reading]];
      const place = toVector({ lat, lon });
      const link = gains[cell]?.budget(place, cells[cell].cell.tiltDeg);
      if (link === undefined) left.unmatched++;
      else if (link.distanceM < nearestM) left.near++;
      else if (link.isImported) left.imported++;
      else {
        const { distanceM, diffractionDb, clutterClass } = link;
        const errorDb =
          measuredDbm - cells[cell].cell.cpichDbm + link.couplingLossDb - (1 - diffractionWeight) * diffractionDb;
        const [column, row] = [Math.floor(lon * eastPerDeg), Math.floor((lat * metresPerDegree) / blockM)];
        const block = blocks.get(1e6 * column + row) ?? blocks.size;
        blocks.set(1e6 * column + row, block);
        const fold = 2 * (column & 1) + (row & 1);
        observations.push({
          cell,
          place,
          isIndoor: test.isIndoor,
          measuredDbm,
          floorDbm,
          errorDb,
          distanceM,
          diffractionDb,
          clutterClass,
          block,
          fold,
        });
      }
    });
  }

  const reasons = [
    left.unmatched > 0 && `${formatCount(left.unmatched)} that match no cell by name, identity or scrambling code`,
    left.near > 0 && `${formatCount(left.near)} within ${nearestM} m of their mast`,
    left.imported > 0 && `${formatCount(left.imported)} that an imported path-loss map predicts`,
  ].filter(Boolean);
  if (reasons.length > 0) notes.push(`Readings left out: ${reasons.join('; ')}.`);
  return observations;
}

function floorOf(levelsDbm: number[]): number {
  // A few strays may lie under a floor.
  const lowestDbm = quantile(levelsDbm, 0.001);
  const count = levelsDbm.filter((levelDbm) => levelDbm < lowestDbm + edge.widthDb).length;
  return count >= Math.max(edge.leastReadings, edge.leastShare * levelsDbm.length) ? lowestDbm : -Infinity;
}

export function isEnough(observations: Observation[]): boolean {
  const folds = new Set(observations.map(({ fold }) => fold)).size;
  return observations.length >= enough.readings && blockCount(observations) >= enough.blocks && folds > 1;
}

/** By the index of each cell that has some. */
export function byCell(observations: Observation[]): Map<number, Observation[]> {
  const groups = new Map<number, Observation[]>();
  for (const observation of observations) {
    const own = groups.get(observation.cell) ?? [];
    groups.set(observation.cell, own);
    own.push(observation);
  }
  return groups;
}

export function meanOf(observations: Observation[], read: (observation: Observation) => number): number {
  return observations.reduce((sum, observation) => sum + read(observation), 0) / observations.length;
}

export function blockCount(observations: Observation[]): number {
  return new Set(observations.map(({ block }) => block)).size;
}

export function errorOf(errorsDb: number[]): FitError {
  const mean = (power: number): number =>
    errorsDb.reduce((sum, errorDb) => sum + errorDb ** power, 0) / errorsDb.length;
  return { meanDb: mean(1), rmsDb: Math.sqrt(mean(2)) };
}

export function quantile(values: number[], share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
}

/** At most so many, at even steps. */
export function thinned<Item>(items: Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}
