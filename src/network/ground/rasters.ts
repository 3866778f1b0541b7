import { metresPerDegree, type Position, radiansPerDegree } from '../geo.ts';
import type { Network } from '../schema.ts';
import { blobIn, groundOf } from './blobs.ts';
import type { GeoGrid, PathLossMap } from './schema.ts';

/** A grid with its samples. Columns and rows are fractions between them. */
export class GeoRaster<Samples extends Float32Array | Uint16Array | Uint8Array> {
  readonly grid: GeoGrid;
  readonly samples: Samples;

  constructor(grid: GeoGrid, samples: Samples) {
    this.grid = grid;
    this.samples = samples;
  }

  /** The sample whose pixel holds a position, if any does. */
  nearest(lat: number, lon: number): number | undefined {
    const { columns, rows } = this.grid;
    const column = Math.round(columnAt(this.grid, lon));
    const row = Math.round(rowAt(this.grid, lat));
    return column >= 0 && row >= 0 && column < columns && row < rows ? this.samples[row * columns + column] : undefined;
  }

  at(lat: number, lon: number): number {
    return this.between(columnAt(this.grid, lon), rowAt(this.grid, lat));
  }

  /** Bilinear. Beyond the grid, its nearest edge goes on. */
  between(column: number, row: number): number {
    const { samples } = this;
    const { columns, rows } = this.grid;
    const x = Math.max(0, Math.min(columns - 1, column));
    const y = Math.max(0, Math.min(rows - 1, row));
    const across = x - (x | 0);
    const down = y - (y | 0);
    const first = (y | 0) * columns + (x | 0);
    const right = across > 0 ? 1 : 0;
    const below = down > 0 ? first + columns : first;
    const upper = samples[first] + across * (samples[first + right] - samples[first]);
    const lower = samples[below] + across * (samples[below + right] - samples[below]);
    return upper + down * (lower - upper);
  }
}

/** A grid may lie across the date line. */
export function columnAt({ west, lonStep, columns }: GeoGrid, lon: number): number {
  const eastDeg = lon - west;
  return (eastDeg - 360 * Math.round((eastDeg - 0.5 * lonStep * columns) / 360)) / lonStep;
}

export function rowAt({ north, latStep }: GeoGrid, lat: number): number {
  return (north - lat) / latStep;
}

export function covers(grid: GeoGrid, { lat, lon }: Position): boolean {
  const [column, row] = [Math.round(columnAt(grid, lon)), Math.round(rowAt(grid, lat))];
  return column >= 0 && row >= 0 && column < grid.columns && row < grid.rows;
}

/** A pixel's sides on the ground, at a latitude. */
export function pixelM({ lonStep, latStep }: GeoGrid, lat: number): { eastM: number; northM: number } {
  return { eastM: lonStep * metresPerDegree * Math.cos(lat * radiansPerDegree), northM: latStep * metresPerDegree };
}

type Grounded = Pick<Network, 'ground' | 'blobOf'>;

export function heightsOf(network: Grounded): GeoRaster<Float32Array> | null {
  const { terrain } = groundOf(network);
  return terrain && new GeoRaster(terrain, new Float32Array(blobIn(network, terrain.blob).buffer));
}

/** Its samples are indices into the clutter's classes. */
export function landCoverOf(network: Grounded): GeoRaster<Uint8Array> | null {
  const { clutter } = groundOf(network);
  return clutter && new GeoRaster(clutter, blobIn(network, clutter.blob));
}

/** Returns a function for a map's loss at a position. It gives NaN where the map has none. */
export function lossesOf(network: Grounded, map: PathLossMap): (lat: number, lon: number) => number {
  const raster = new GeoRaster(map, new Uint16Array(blobIn(network, map.blob).buffer));
  return (lat: number, lon: number): number => (raster.nearest(lat, lon) || Number.NaN) / 100;
}
