import { earthRadiusM, offset, type Position, radiansPerDegree } from '../network/geo.ts';
import type { GeoGrid } from '../network/ground/schema.ts';
import type { TrafficLayer } from '../network/schema.ts';

// The world here is Web Mercator's, 256 wide, with y running south.

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Square pixels. */
export interface Grid {
  left: number;
  top: number;
  step: number;
  columns: number;
  rows: number;
}

/** Red, green, blue and alpha for each pixel of a grid. */
export type Pixels = Uint8ClampedArray<ArrayBuffer>;

const furthestLatitude = 85.0511287798;

/** Projecting is slow, and scaling the result to any view is not. */
export function toWorld({ lat, lon }: Position): Point {
  const phi = Math.max(-furthestLatitude, Math.min(furthestLatitude, lat)) * radiansPerDegree;
  return { x: 128 * (1 + lon / 180), y: 128 * (1 - Math.atanh(Math.sin(phi)) / Math.PI) };
}

export function fromWorld({ x, y }: Point): Position {
  return { lat: Math.atan(Math.sinh(Math.PI * (1 - y / 128))) / radiansPerDegree, lon: (x / 128 - 1) * 180 };
}

/** The length of one world unit on the ground. */
export function worldUnitM(latitudeDeg: number): number {
  return (2 * Math.PI * earthRadiusM * Math.cos(latitudeDeg * radiansPerDegree)) / 256;
}

/** What holds the positions, widened by a distance and by a share of its own size. */
export function boxAround(positions: Position[], marginM: number, marginShare: number): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of positions.map(toWorld)) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  const own = toWorld(positions[0]).y - toWorld(offset(positions[0], 0, marginM)).y;
  const margin = Math.max(1e-4, own) + marginShare * Math.max(box.right - box.left, box.bottom - box.top);
  return { left: box.left - margin, top: box.top - margin, right: box.right + margin, bottom: box.bottom + margin };
}

/** Far from all sites every cell is about as strong, which makes a slow table and an empty picture. */
export function layerBox(sites: Position[]): Box {
  return boxAround(sites, 2500, 0.15);
}

/** To the outer edges of a raster's pixels. */
export function rasterBox({ west, north, lonStep, latStep, columns, rows }: GeoGrid): Box {
  const lon = west - 360 * Math.round((west + (lonStep * columns) / 2) / 360) - lonStep / 2;
  const { x: left, y: top } = toWorld({ lat: north + latStep / 2, lon });
  const { x: right, y: bottom } = toWorld({ lat: north + latStep * (0.5 - rows), lon: lon + lonStep * columns });
  return { left, top, right, bottom };
}

/** The longitudes of a grid's columns and the latitudes of its rows, at the pixels' centres. */
export function axesOf({ left, top, step, columns, rows }: Grid): { lons: number[]; lats: number[] } {
  return {
    lons: Array.from({ length: columns }, (_, column) => fromWorld({ x: left + (column + 0.5) * step, y: 0 }).lon),
    lats: Array.from({ length: rows }, (_, row) => fromWorld({ x: 0, y: top + (row + 0.5) * step }).lat),
  };
}

export function gridOver({ left, top, right, bottom }: Box, mostPlaces: number, finestStep = 0): Grid {
  const step = Math.max(finestStep, Math.sqrt(((right - left) * (bottom - top)) / mostPlaces));
  return { left, top, step, columns: Math.ceil((right - left) / step), rows: Math.ceil((bottom - top) / step) };
}

/** The pixels' centres, row by row, in the shape that the model samples. */
export function placesOf({ left, top, step, columns, rows }: Grid): TrafficLayer[] {
  const points = Array.from({ length: rows * columns }, (_, index) => ({
    ...fromWorld({ x: left + ((index % columns) + 0.5) * step, y: top + (Math.floor(index / columns) + 0.5) * step }),
    users: 1,
  }));
  return [{ id: 1, name: '', points }];
}
