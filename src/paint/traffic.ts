import type { TrafficPoint } from '../network/schema.ts';
import { trafficOpacity, trafficRgb } from './colour-scales.ts';
import { type Grid, type Pixels, toWorld } from './grid.ts';

/** A little over the usual spacing of traffic points, so that an even area looks even. */
export const finestTrafficM = 70;

/** World x, world y and users, for each point. */
export function projectTraffic(points: TrafficPoint[]): Float64Array {
  const projected = new Float64Array(3 * points.length);
  points.forEach((point, index) => {
    const { x, y } = toWorld(point);
    projected.set([x, y, point.users], 3 * index);
  });
  return projected;
}

/** Users to the square kilometre, smoothed. `stepM` is a pixel's side on the ground. */
export function trafficDensity(
  { left, top, step, columns, rows }: Grid,
  points: Float64Array,
  stepM: number,
): Float32Array {
  // Each point is shared among the four nearest pixels.
  const users = new Float32Array(columns * rows);
  for (let index = 0; index < points.length; index += 3) {
    const x = (points[index] - left) / step - 0.5;
    const y = (points[index + 1] - top) / step - 0.5;
    if (x < 0 || y < 0 || x >= columns - 1 || y >= rows - 1) continue;
    const bin = Math.floor(y) * columns + Math.floor(x);
    users[bin] += points[index + 2] * (1 - (x % 1)) * (1 - (y % 1));
    users[bin + 1] += points[index + 2] * (x % 1) * (1 - (y % 1));
    users[bin + columns] += points[index + 2] * (1 - (x % 1)) * (y % 1);
    users[bin + columns + 1] += points[index + 2] * (x % 1) * (y % 1);
  }
  return blurred(blurred(users, 1), columns).map((count) => count / (stepM / 1000) ** 2);
}

export function paintTraffic(grid: Grid, points: Float64Array, stepM: number): Pixels {
  const pixels = new Uint8ClampedArray(4 * grid.columns * grid.rows);
  trafficDensity(grid, points, stepM).forEach((density, bin) => {
    if (density === 0) return;
    pixels.set(trafficRgb, 4 * bin);
    pixels[4 * bin + 3] = 255 * trafficOpacity(density);
  });
  return pixels;
}

function blurred(values: Float32Array, stride: number): Float32Array {
  return values.map((value, index) => ((values[index - stride] ?? 0) + 2 * value + (values[index + stride] ?? 0)) / 4);
}
