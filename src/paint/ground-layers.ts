import { groundOf } from '../network/ground/blobs.ts';
import { heightsOf, landCoverOf } from '../network/ground/rasters.ts';
import { noClass } from '../network/ground/schema.ts';
import type { Network } from '../network/schema.ts';
import { heightScale, paletteOf, shadesOf } from './colour-scales.ts';
import { axesOf, type Grid, type Pixels } from './grid.ts';

const alpha = 160;

export function paintHeights(grid: Grid, network: Network): Pixels {
  const [heights, { terrain }] = [heightsOf(network), groundOf(network)];
  const shadeOf = terrain && shadesOf(heightScale(terrain), alpha);
  return paintPlaces(grid, (lat, lon) =>
    heights?.nearest(lat, lon) === undefined ? undefined : shadeOf?.(heights.at(lat, lon)),
  );
}

export function paintLandCover(grid: Grid, network: Network): Pixels {
  const landCover = landCoverOf(network);
  const palette = paletteOf(groundOf(network).clutter?.classes.map(({ colour }) => colour) ?? [], alpha);
  return paintPlaces(grid, (lat, lon) => palette[landCover?.nearest(lat, lon) ?? noClass]);
}

function paintPlaces(grid: Grid, colourAt: (lat: number, lon: number) => number[] | undefined): Pixels {
  const { lons, lats } = axesOf(grid);
  const pixels = new Uint8ClampedArray(4 * grid.rows * grid.columns);
  let place = 0;
  for (const lat of lats) {
    for (const lon of lons) {
      const colour = colourAt(lat, lon);
      if (colour !== undefined) pixels.set(colour, 4 * place);
      place++;
    }
  }
  return pixels;
}
