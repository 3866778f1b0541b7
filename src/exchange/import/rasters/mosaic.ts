import { InputError } from '../../../network/errors.ts';
import { metresPerDegree } from '../../../network/geo.ts';
import { limits } from '../../../network/limits.ts';
import { formatCount } from '../../../network/wording.ts';
import type { Box } from '../../../schemas/import-preview.ts';
import type { RasterWindow } from '../../formats/raster.ts';
import type { ImportLog } from '../import-log.ts';
import { boxOfGrid, type Lattice, lonNear, middleOf, overlap, union } from './boxes.ts';
import type { Placed } from './placement.ts';
import type { NamedRaster } from './raster-files.ts';

/** Samples on a WGS 84 grid, with NaN where there is none. */
export interface Mosaic {
  lattice: Lattice;
  samples: Float32Array;
}

export interface Recipe {
  /** Heights are interpolated. A class or a loss is that of the nearest pixel. */
  isSmooth: boolean;
  /** Turns a file's values into those that are kept, in place. */
  convert: (samples: Float32Array, raster: NamedRaster, log: ImportLog) => void;
  /** What the project has, which shows wherever the files have nothing. */
  under?: Mosaic;
}

/** WorldCover's 10 m pixels are 9.3 m high. */
const finestM = 9;
/** In pixels. Files round their steps, and a sample this near to another is that one. */
const hair = 2e-3;
/** A projection is worked out for every so many samples of a row, and is straight between them. */
const exactEvery = 16;

/** Joins rasters on the grid of the finest, over the ground that is needed and that any has values for. Later ones win. */
export async function mosaicOf(files: Placed[], needed: Box, recipe: Recipe, log: ImportLog): Promise<Mosaic> {
  const old = recipe.under && asPlaced(recipe.under, needed);
  const boxes = [...files.flatMap(({ box }) => overlap(box, needed) ?? []), ...(old ? [old.box] : [])];
  const lattice = latticeFor([...files, ...(old ? [old] : [])], union(boxes), log);
  const mosaic = { lattice, samples: new Float32Array(lattice.columns * lattice.rows).fill(Number.NaN) };
  if (old) await paint(mosaic, old, recipe.isSmooth, () => {});
  let painted = 0;
  for (const [index, file] of files.entries()) {
    log.progress('Reading the raster', index / files.length);
    painted += await log.about(file.raster.name, files.length, (own) =>
      paint(mosaic, file, recipe.isSmooth, (samples) => recipe.convert(samples, file.raster, own)),
    );
  }
  if (painted === 0)
    throw new InputError(
      `${files.length === 1 ? 'It has' : 'They have'} no values where the network is. Take a raster that covers it.`,
    );
  return cropped(mosaic);
}

function asPlaced({ lattice: own, samples }: Mosaic, needed: Box): Placed {
  const lattice = { ...own, west: lonNear(own.west, middleOf(needed).lon) };
  const { west, north, lonStep, latStep, columns, rows } = lattice;
  const read = async ({ left, top, stride, ...size }: RasterWindow): Promise<Float32Array> =>
    size.columns * size.rows === samples.length
      ? samples
      : new Float32Array(size.columns * size.rows).map(
          (_, at) =>
            samples[(top + stride * Math.floor(at / size.columns)) * columns + left + stride * (at % size.columns)],
        );
  const georeference = { x0: west, xAcross: lonStep, xDown: 0, y0: north, yAcross: 0, yDown: -latStep };
  return {
    raster: { name: '', columns, rows, georeference, read },
    box: boxOfGrid(lattice),
    origin: { lat: north, lon: west },
    lonStep,
    latStep,
    isResampled: false,
    pixelAt: (lon: number, lat: number): [number, number] => [(lon - west) / lonStep, (north - lat) / latStep],
  };
}

/** Every so many samples of the finest raster, so that it keeps its own values. */
function latticeFor(all: Placed[], box: Box, log: ImportLog): Lattice {
  const finest = all.reduce((best, each) => (each.latStep < 0.99 * best.latStep ? each : best));
  const { origin } = finest;
  const sideM = finest.latStep * metresPerDegree;
  if (Math.max(finest.lonStep, finest.latStep) > 0.5)
    throw new InputError(
      `Its pixels are ${formatCount(sideM / 1000)} km wide, which is too coarse to plan with. Check the projection.`,
    );
  const latticeAt = (stride: number): Lattice => {
    const [lonStep, latStep] = [stride * finest.lonStep, stride * finest.latStep];
    const [left, right] = [
      Math.round((box.west - origin.lon) / lonStep + hair),
      Math.round((box.east - origin.lon) / lonStep - hair),
    ];
    const top = Math.max(Math.round((origin.lat - box.north) / latStep + hair), Math.ceil((origin.lat - 90) / latStep));
    const bottom = Math.round((origin.lat - box.south) / latStep - hair);
    const [columns, rows] = [Math.max(1, right - left + 1), Math.max(1, bottom - top + 1)];
    return { west: origin.lon + left * lonStep, north: origin.lat - top * latStep, lonStep, latStep, columns, rows };
  };
  const sizeAt = (stride: number): number => latticeAt(stride).columns * latticeAt(stride).rows;
  const least = Math.ceil(finestM / sideM);
  let stride = Math.max(least, Math.floor(Math.sqrt(sizeAt(1) / limits.samples)));
  while (sizeAt(stride) > limits.samples) stride++;
  const kept = `It is kept at ${formatCount(stride * sideM)} m, not at its own ${formatCount(sideM)} m`;
  if (stride > least) log.note(`${kept}, to stay within ${formatCount(limits.samples)} samples.`);
  else if (stride > 1) log.note(`${kept}: the model has no use for anything finer.`);
  return latticeAt(stride);
}

/** Returns how many samples it gave a value. */
async function paint(
  { lattice, samples }: Mosaic,
  file: Placed,
  isSmooth: boolean,
  convert: (samples: Float32Array) => void,
): Promise<number> {
  const { west, north, lonStep, latStep, columns, rows } = lattice;
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  const [left, right] = [
    Math.ceil((file.box.west - west) / lonStep - hair),
    Math.floor((file.box.east - west) / lonStep + hair),
  ].map((at) => within(at, columns));
  const [top, bottom] = [
    Math.ceil((north - file.box.north) / latStep - hair),
    Math.floor((north - file.box.south) / latStep + hair),
  ].map((at) => within(at, rows));
  const pixelAt = (column: number, row: number): number[] =>
    file.pixelAt(west + column * lonStep, north - row * latStep);
  const corners = Array.from({ length: 33 * 33 }, (_, at) =>
    pixelAt(left + ((right - left) * (at % 33)) / 32, top + ((bottom - top) * Math.floor(at / 33)) / 32),
  );
  const window = windowOver(file, corners, latStep / file.latStep);
  if (window === null) return 0;
  const patch = await file.raster.read(window);
  convert(patch);

  const valueAt = samplerOf(patch, window, file.raster, isSmooth);
  const run = file.isResampled ? exactEvery : 1;
  let painted = 0;
  for (let row = top; row <= bottom; row++) {
    let [x, y] = pixelAt(left, row);
    for (let start = left; start <= right; start += run) {
      const [nextX, nextY] = pixelAt(start + run, row);
      for (let step = 0; step < run && start + step <= right; step++) {
        const value = valueAt(x + ((nextX - x) * step) / run, y + ((nextY - y) * step) / run);
        if (Number.isNaN(value)) continue;
        samples[row * columns + start + step] = value;
        painted++;
      }
      [x, y] = [nextX, nextY];
    }
  }
  return painted;
}

/** The part of a file that holds some pixels, read no finer than the mosaic, which is `coarser` times as coarse. */
function windowOver({ raster, isResampled }: Placed, pixels: number[][], coarser: number): RasterWindow | null {
  const known = pixels.filter(([x, y]) => Number.isFinite(x + y));
  // An outline bends between the points at which it was worked out.
  const spare = isResampled ? 2 : -hair;
  const [[left, right], [top, bottom]] = [raster.columns, raster.rows].map((count, axis) => [
    Math.max(0, Math.floor(Math.min(...known.map((pixel) => pixel[axis])) - spare)),
    Math.min(count - 1, Math.ceil(Math.max(...known.map((pixel) => pixel[axis])) + spare)),
  ]);
  if (!(left <= right && top <= bottom)) return null;
  const leastStride = Math.ceil(Math.sqrt(((right - left + 1) * (bottom - top + 1)) / (2 * limits.samples)));
  const stride = Math.max(Math.floor(coarser + hair), leastStride);
  return {
    left,
    top,
    stride,
    columns: Math.floor((right - left) / stride) + 1,
    rows: Math.floor((bottom - top) / stride) + 1,
  };
}

/** Returns a function for the value at a column and a row of the whole file. */
function samplerOf(
  patch: Float32Array,
  { left, top, columns, rows, stride }: RasterWindow,
  whole: NamedRaster,
  isSmooth: boolean,
): (column: number, row: number) => number {
  const snapped = (at: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.abs(at - Math.round(at)) < hair ? Math.round(at) : at));
  const edge = 0.5 + hair;
  return (column: number, row: number): number => {
    if (!(column >= -edge && row >= -edge && column <= whole.columns - 1 + edge && row <= whole.rows - 1 + edge))
      return Number.NaN;
    const x = snapped((column - left) / stride, columns);
    const y = snapped((row - top) / stride, rows);
    const nearest = patch[Math.round(y) * columns + Math.round(x)];
    if (!isSmooth) return nearest;
    const along = (start: number): number =>
      patch[start + Math.floor(x)] + (x % 1) * (patch[start + Math.ceil(x)] - patch[start + Math.floor(x)]);
    const upper = along(Math.floor(y) * columns);
    const between = upper + (y % 1) * (along(Math.ceil(y) * columns) - upper);
    // Beside a void, so that it doesn't grow.
    return Number.isNaN(between) ? nearest : between;
  };
}

function cropped({ lattice, samples }: Mosaic): Mosaic {
  let [left, right, top, bottom] = [lattice.columns, 0, lattice.rows, 0];
  for (let at = 0; at < samples.length; at++) {
    if (Number.isNaN(samples[at])) continue;
    left = Math.min(left, at % lattice.columns);
    right = Math.max(right, at % lattice.columns);
    bottom = Math.floor(at / lattice.columns);
    top = Math.min(top, bottom);
  }
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  const kept = columns * rows === samples.length ? samples : new Float32Array(columns * rows);
  for (let row = 0; kept !== samples && row < rows; row++) {
    const start = (top + row) * lattice.columns + left;
    kept.set(samples.subarray(start, start + columns), row * columns);
  }
  const [west, north] = [lonNear(lattice.west + left * lattice.lonStep, 0), lattice.north - top * lattice.latStep];
  return { lattice: { ...lattice, west, north, columns, rows }, samples: kept };
}
