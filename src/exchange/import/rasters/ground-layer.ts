import { encode } from 'fast-png';
import { metresPerDegree } from '../../../network/geo.ts';
import { pixelM } from '../../../network/ground/rasters.ts';
import { type GeoGrid, type Ground, noGround } from '../../../network/ground/schema.ts';
import { groundWarnings } from '../../../network/ground/status.ts';
import type { Network } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { formatCount } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Box, Footprint } from '../../../schemas/import-preview.ts';
import { bytesToBase64 } from '../../formats/base64.ts';
import type { ImportLog } from '../import-log.ts';
import { boxOfGrid, type Lattice, lonNear, middleOf, overlap } from './boxes.ts';
import type { Placed } from './placement.ts';

// What the imports of rasters have in common.

export interface RasterImport {
  files: Placed[];
  needed: Box;
  network: Network;
  options: ImportOptions;
  log: ImportLog;
}

const thumbnailSide = 400;

/** The project's own terrain or land cover, if the files are to join it. */
export function joinable<Grid extends GeoGrid>(
  old: Grid | null,
  noun: string,
  { needed, options, log }: RasterImport,
): Grid | null {
  if (old === null) return null;
  const isNear = overlap(boxOfGrid({ ...old, west: lonNear(old.west, middleOf(needed).lon) }), needed) !== null;
  if (isNear && !options.replace) {
    log.note(`It joins the project’s ${noun}, from ${old.name}. Where both have values, the new ones are taken.`);
    return old;
  }
  log.note(`It replaces the project’s ${noun}, from ${old.name}${isNear ? '' : ', which lies elsewhere'}.`);
  return null;
}

export function joinedName(old: GeoGrid | null, files: Placed[]): string {
  const name = [...new Set([...(old?.name.split(', ') ?? []), ...files.map(({ raster }) => raster.name)])].join(', ');
  return name.length > longestName ? `${name.slice(0, longestName - 1).replace(/\p{Cs}$/u, '')}…` : name;
}

export function warnOfGaps(layer: Partial<Ground>, { network, log }: RasterImport): void {
  for (const warning of groundWarnings({ ...network, ground: { ...noGround, ...layer } })) log.warn(warning);
}

export function extentWords(grid: GeoGrid): string {
  const { eastM, northM } = pixelM(grid, middleOf(boxOfGrid(grid)).lat);
  const [widthKm, heightKm] = [eastM * grid.columns, northM * grid.rows].map((lengthM) => formatCount(lengthM / 1000));
  return `${widthKm} × ${heightKm} km at ${formatCount(grid.latStep * metresPerDegree)} m`;
}

/** With a small picture. `colourAt` gives a sample's red, green and blue, or nothing where it has no value. */
export function footprintOf(lattice: Lattice, colourAt: (index: number) => number[] | undefined): Footprint {
  const [width, height] = [lattice.columns, lattice.rows].map((count) => Math.min(count, thumbnailSide));
  const data = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const row = Math.floor(((Math.floor(at / width) + 0.5) * lattice.rows) / height);
    const colour = colourAt(row * lattice.columns + Math.floor((((at % width) + 0.5) * lattice.columns) / width));
    if (colour !== undefined) data.set([...colour, 255], 4 * at);
  }
  return {
    box: boxOfGrid(lattice),
    picture: `data:image/png;base64,${bytesToBase64(encode({ width, height, data }))}`,
  };
}
