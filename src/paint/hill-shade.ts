import { columnAt, type GeoRaster, pixelM, rowAt } from '../network/ground/rasters.ts';
import type { Terrain } from '../network/ground/schema.ts';
import { axesOf, type Grid, gridOver, type Pixels, rasterBox } from './grid.ts';

const mostPixels = 3e6;
/** Gentle hills are steepened until they show, but not so far that the noise of a plain does. */
const mostSteepening = 9;
const leastReliefM = 80;
/** The share of each side over which the shading fades out, so that the end of the data is no cliff. */
const fadingShare = 0.1;
const shadow = { rgb: [10, 16, 28], alpha: 0.42 };
const light = { rgb: [255, 255, 255], alpha: 0.42 };
/** High ground is tinted. Without that, a light map would show only a hill's dark side, and a dark map its lit one. */
const upland = { rgb: [140, 134, 116], alpha: 0.5 };

/** A whole terrain, lit from the north-west. Low, level ground is clear, so it suits any map under it, light or dark. */
export function paintHillShade(
  heights: GeoRaster<Float32Array>,
  { lowestM, highestM }: Pick<Terrain, 'lowestM' | 'highestM'>,
): { grid: Grid; pixels: Pixels } {
  const grid = gridOver(rasterBox(heights.grid), Math.min(mostPixels, 4 * heights.samples.length));
  const { columns, rows } = grid;
  const { slopes, heightsM } = reliefOn(grid, heights);
  let squares = 0;
  for (let place = 0; place < slopes.length; place++) squares += slopes[place] ** 2;
  const steepening = Math.min(mostSteepening, 0.45 / Math.sqrt(squares / slopes.length));
  const reliefM = Math.max(leastReliefM, highestM - lowestM);

  const [across, down] = [columns, rows].map(fadingAlong);
  const pixels = new Uint8ClampedArray(4 * rows * columns);
  for (let row = 0, place = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, place++) {
      const slope = steepening * slopes[place];
      const face = slope > 0 ? light : shadow;
      const over = (face.alpha * Math.abs(slope)) / Math.sqrt(1 + slope * slope);
      const under = (upland.alpha * (1 - over) * (heightsM[place] - lowestM)) / reliefM;
      for (let channel = 0; channel < 3; channel++)
        pixels[4 * place + channel] = (over * face.rgb[channel] + under * upland.rgb[channel]) / (over + under);
      pixels[4 * place + 3] = 255 * across[column] * down[row] * (over + under);
    }
  }
  return { grid, pixels };
}

function fadingAlong(length: number): Float32Array {
  return Float32Array.from({ length }, (_, index) => {
    const inward = Math.min(1, Math.min(index, length - 1 - index) / (fadingShare * length));
    return inward * inward * (3 - 2 * inward);
  });
}

/** For each pixel, its height and its rise per metre to the south-east. A slope that faces the light is positive. */
function reliefOn(grid: Grid, heights: GeoRaster<Float32Array>): { slopes: Float32Array; heightsM: Float32Array } {
  const { lons, lats } = axesOf(grid);
  const xs = lons.map((lon) => columnAt(heights.grid, lon));
  const { eastM, northM } = pixelM(heights.grid, lats[lats.length >> 1]);
  // A sample each way, or a pixel where that is more.
  const reachM = Math.max(eastM, northM, (eastM * heights.grid.columns) / grid.columns);
  const [across, down] = [reachM / eastM, reachM / northM];
  const [slopes, heightsM] = [0, 1].map(() => new Float32Array(grid.rows * grid.columns));
  for (let row = 0, place = 0; row < grid.rows; row++) {
    const y = rowAt(heights.grid, lats[row]);
    for (const x of xs) {
      const fromM = heights.between(x - across, y - down);
      const toM = heights.between(x + across, y + down);
      heightsM[place] = (fromM + toM) / 2;
      slopes[place++] = (toM - fromM) / (2 * Math.SQRT2 * reachM);
    }
  }
  return { slopes, heightsM };
}
