import { columnAt, type GeoRaster, pixelM, rowAt } from '../network/ground/rasters.ts';
import { axesOf, type Grid, gridOver, type Pixels, rasterBox } from './grid.ts';

const mostPixels = 3e6;
const mostAlpha = 110;
/** Gentle hills are steepened until they show, but not so far that the noise of a plain does. */
const mostSteepening = 9;
/** The share of each side over which the shading fades out, so that the end of the data is no cliff. */
const fadingShare = 0.12;
const [shadow, light] = [
  [16, 24, 38],
  [255, 255, 255],
];

/** A whole terrain, lit from the north-west. Level ground is clear, so it suits any map under it, light or dark. */
export function paintHillShade(heights: GeoRaster<Float32Array>): { grid: Grid; pixels: Pixels } {
  const grid = gridOver(rasterBox(heights.grid), Math.min(mostPixels, 4 * heights.samples.length));
  const { columns, rows } = grid;
  const slopes = slopesToLight(heights, grid);
  let squares = 0;
  for (let place = 0; place < slopes.length; place++) squares += slopes[place] ** 2;
  const steepening = Math.min(mostSteepening, 0.45 / Math.sqrt(squares / slopes.length));

  const [across, down] = [columns, rows].map((length) =>
    Float32Array.from({ length }, (_, index) => {
      const inward = Math.min(1, Math.min(index, length - 1 - index) / (fadingShare * length));
      return inward * inward * (3 - 2 * inward);
    }),
  );
  const pixels = new Uint8ClampedArray(4 * rows * columns);
  for (let row = 0, place = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, place++) {
      const slope = steepening * slopes[place];
      const colour = slope > 0 ? light : shadow;
      for (let channel = 0; channel < 3; channel++) pixels[4 * place + channel] = colour[channel];
      pixels[4 * place + 3] = (mostAlpha * across[column] * down[row] * Math.abs(slope)) / Math.sqrt(1 + slope * slope);
    }
  }
  return { grid, pixels };
}

/** For each pixel, the rise per metre towards the south-east. A slope that faces the light is positive. */
function slopesToLight(heights: GeoRaster<Float32Array>, grid: Grid): Float32Array {
  const { lons, lats } = axesOf(grid);
  const xs = lons.map((lon) => columnAt(heights.grid, lon));
  const { eastM, northM } = pixelM(heights.grid, lats[lats.length >> 1]);
  // A sample each way, or a pixel where that is more.
  const reachM = Math.max(eastM, northM, (eastM * heights.grid.columns) / grid.columns);
  const [across, down] = [reachM / eastM, reachM / northM];
  const slopes = new Float32Array(grid.rows * grid.columns);
  for (let row = 0, place = 0; row < grid.rows; row++) {
    const y = rowAt(heights.grid, lats[row]);
    for (const x of xs) {
      const riseM = heights.between(x + across, y + down) - heights.between(x - across, y - down);
      slopes[place++] = riseM / (2 * Math.SQRT2 * reachM);
    }
  }
  return slopes;
}
