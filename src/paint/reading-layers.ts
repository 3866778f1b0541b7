import { interpolateMagma, interpolatePuOr } from 'd3-scale-chromatic';
import type { Position } from '../network/geo.ts';
import { groundOf } from '../network/ground/blobs.ts';
import { matchReadings } from '../network/ground/matching.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { type ComparedReadings, compareWithModel, readingsOf } from '../radio/measurements.ts';
import { type Scale, shadesOf } from './colour-scales.ts';
import { type Grid, type Pixels, type Point, toWorld, worldUnitM } from './grid.ts';

export const levelScale: Scale = { unit: 'dBm', ticks: [-115, -90, -65, -40], ramp: interpolateMagma };
export const errorScale: Scale = {
  unit: 'dB, measured less predicted',
  ticks: [-20, -10, 0, 10, 20],
  ramp: (position) => interpolatePuOr(0.1 + 0.8 * position),
};

/** Readings this near to each other are of one spot. */
const spotM = 10;
const dotRadiusPx = 4;
const dotSpacingPx = 6;
/** It shows a pale dot on a light map, and a dark one on a dark map. */
const rimColour = [120, 128, 140];

interface Spot extends Point {
  /** What its colour shows, and of how many readings that is the mean. */
  value: number;
  count: number;
}

/** A plan's drive tests with the baseline's cells and model, as those are what was on the air. */
export function asDriven(baseline: Network, plan: Pick<Network, 'ground' | 'blobOf'>): Network {
  return { ...baseline, blobOf: plan.blobOf, ground: { ...groundOf(baseline), driveTests: groundOf(plan).driveTests } };
}

export function readingPositions(network: Network): Position[] {
  return groundOf(network).driveTests.flatMap((test) => {
    const { lat, lon } = readingsOf(network, test);
    return Array.from(lat, (_, reading) => ({ lat: lat[reading], lon: lon[reading] }));
  });
}

/** Paints drive tests as dots. Predicting them is slow, so it is done again only for another network. */
export class ReadingPainter {
  #compared: { key: string; tests: ComparedReadings[] } | undefined;
  #spots: { key: string; spots: Spot[] } | undefined;

  /** With `cellIds`, it shows only those cells' readings. */
  paint(grid: Grid, network: Network, showsErrors: boolean, cellIds: number[]): Pixels {
    const key = showsErrors + JSON.stringify(network);
    if (this.#compared?.key !== key) this.#compared = { key, tests: testsOf(network, showsErrors) };
    if (this.#spots?.key !== key + cellIds) {
      const wanted = new Set(cellIds);
      const isShown = enabledCells(network).map(({ cell }) => wanted.has(cell.id));
      const shows = (cell: number): boolean => (wanted.size > 0 ? isShown[cell] : cell >= 0 || !showsErrors);
      this.#spots = { key: key + cellIds, spots: spotsOf(this.#compared.tests, shows, showsErrors) };
    }
    return paintDots(grid, this.#spots.spots, showsErrors ? errorScale : levelScale);
  }
}

/** Each pixel's mean over the spots within it, or NaN. */
export function readingValues(
  { left, top, step, columns, rows }: Grid,
  network: Network,
  showsErrors: boolean,
): Float32Array {
  const [sums, counts] = [new Float32Array(rows * columns), new Float32Array(rows * columns)];
  for (const { x, y, value } of spotsOf(
    testsOf(network, showsErrors),
    (cell) => cell >= 0 || !showsErrors,
    showsErrors,
  )) {
    const [column, row] = [Math.floor((x - left) / step), Math.floor((y - top) / step)];
    if (column < 0 || row < 0 || column >= columns || row >= rows) continue;
    sums[row * columns + column] += value;
    counts[row * columns + column]++;
  }
  return sums.map((sum, pixel) => sum / counts[pixel]);
}

/** A level is its difference from 0 dBm, which spares the prediction. */
function testsOf(network: Network, showsErrors: boolean): ComparedReadings[] {
  return groundOf(network).driveTests.map((test) => {
    if (showsErrors) return compareWithModel(network, test);
    const readings = readingsOf(network, test);
    return { ...readings, cell: matchReadings(network, readings), predictedDbm: new Float32Array(test.readings) };
  });
}

/** A spot has its strongest level, but its mean error: the strongest reading is mostly one that is above its prediction. */
function spotsOf(tests: ComparedReadings[], shows: (cell: number) => boolean, showsErrors: boolean): Spot[] {
  const spots = new Map<number, Spot>();
  const side = spotM / worldUnitM(tests[0]?.lat[0] ?? 0);
  for (const { lat, lon, levelDbm, cell, predictedDbm } of tests) {
    for (let reading = 0; reading < lat.length; reading++) {
      if (!shows(cell[reading])) continue;
      const { x, y } = toWorld({ lat: lat[reading], lon: lon[reading] });
      const key = Math.floor(y / side) * 2 ** 23 + Math.floor(x / side);
      const value = levelDbm[reading] - predictedDbm[reading];
      const spot = spots.get(key) ?? { x, y, value, count: 0 };
      spots.set(key, spot);
      spot.count++;
      spot.value = showsErrors ? spot.value + (value - spot.value) / spot.count : Math.max(spot.value, value);
    }
  }
  return [...spots.values()];
}

/** Spots that would hide each other share a dot, with their mean. */
function paintDots({ left, top, step, columns, rows }: Grid, spots: Spot[], scale: Scale): Pixels {
  const bins = new Map<number, { x: number; y: number; value: number; count: number }>();
  for (const spot of spots) {
    const [x, y] = [(spot.x - left) / step, (spot.y - top) / step];
    if (x < 0 || y < 0 || x >= columns || y >= rows) continue;
    const key = Math.floor(y / dotSpacingPx) * columns + Math.floor(x / dotSpacingPx);
    const bin = bins.get(key) ?? { x: 0, y: 0, value: 0, count: 0 };
    bins.set(key, { x: bin.x + x, y: bin.y + y, value: bin.value + spot.value, count: bin.count + 1 });
  }

  const pixels = new Uint8ClampedArray(4 * rows * columns);
  const disc = (x: number, y: number, radius: number, colour: number[]): void => {
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(rows, y + radius); row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(columns, x + radius); column++) {
        const cover = Math.min(1, radius - Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2));
        if (cover <= 0) continue;
        const at = 4 * (row * columns + column);
        const under = (pixels[at + 3] / 255) * (1 - cover);
        for (let channel = 0; channel < 3; channel++)
          pixels[at + channel] = (cover * colour[channel] + under * pixels[at + channel]) / (cover + under);
        pixels[at + 3] = 255 * (cover + under);
      }
    }
  };
  const shadeOf = shadesOf(scale, 255);
  for (const { x, y, count } of bins.values()) disc(x / count, y / count, dotRadiusPx + 0.8, rimColour);
  for (const { x, y, value, count } of bins.values()) disc(x / count, y / count, dotRadiusPx, shadeOf(value / count));
  return pixels;
}
