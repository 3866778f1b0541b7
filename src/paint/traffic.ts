import type { TrafficPoint } from '../network/schema.ts';
import { trafficOpacity, trafficRgb } from './colour-scales.ts';
import { type Grid, type Pixels, type Point, toWorld, worldUnitM } from './grid.ts';

/** A little over the usual spacing of traffic points, so that an even area looks even. */
export const finestTrafficM = 70;

/** Points further apart than the last of these stand for themselves, and not for the ground between them. */
const spacingsM = [1, 2, 4, 8, 16].map((factor) => factor * finestTrafficM);
/** Points are no further apart than a square's side if about this many lie in the nine squares around one. */
const leastInNineSquares = 9;
/** So many points are too close together on any map for their spacing to show. */
const mostSpread = 200_000;

/** World x, world y and users for each of some points, which are about `spacingM` apart. */
export interface ProjectedTraffic {
  spacingM: number;
  points: Float64Array;
}

/** The points, grouped by how much ground each stands for, so that sparse ones draw an even area and not dots. */
export function projectTraffic(points: TrafficPoint[]): ProjectedTraffic[] {
  const places = points.map((point) => ({ ...toWorld(point), users: point.users }));
  const groups = spacingsM.map((): typeof places => []);
  const unitM = worldUnitM(points[0]?.lat ?? 0);
  let sparse = places;
  for (const [level, spacingM] of (points.length > mostSpread ? [] : spacingsM).entries()) {
    const squareOf = ({ x, y }: Point): number =>
      Math.floor((x * unitM) / spacingM) * 2 ** 24 + Math.floor((y * unitM) / spacingM);
    const counts = new Map<number, number>();
    for (const place of places) counts.set(squareOf(place), (counts.get(squareOf(place)) ?? 0) + 1);
    sparse = sparse.filter((place) => {
      const square = squareOf(place);
      let count = 0;
      for (const column of [-1, 0, 1])
        for (const row of [-1, 0, 1]) count += counts.get(square + column * 2 ** 24 + row) ?? 0;
      if (count >= leastInNineSquares) groups[level].push(place);
      return count < leastInNineSquares;
    });
    if (sparse.length === 0) break;
  }
  groups[0] = groups[0].concat(sparse);
  return groups
    .map((group, level) => ({
      spacingM: spacingsM[level],
      points: Float64Array.from(group.flatMap(({ x, y, users }) => [x, y, users])),
    }))
    .filter((group) => group.points.length > 0);
}

/** Users to the square kilometre, smoothed. `stepM` is a pixel's side on the ground. */
export function trafficDensity(grid: Grid, traffic: ProjectedTraffic[], stepM: number): Float32Array {
  const density = new Float32Array(grid.columns * grid.rows);
  for (const { spacingM, points } of traffic) {
    const passes = Math.max(1, Math.round((spacingM / stepM) ** 2));
    // Points beyond the grid reach into it, by about three standard deviations of the blur.
    const pad = passes === 1 ? 0 : Math.ceil(2.2 * Math.sqrt(passes));
    const [left, top] = [grid.left, grid.top].map((edge) => edge - pad * grid.step);
    const wide = { ...grid, left, top, columns: grid.columns + 2 * pad, rows: grid.rows + 2 * pad };
    const users = blurred(blurred(binned(wide, points), 1, passes), wide.columns, passes);
    for (let pixel = 0; pixel < density.length; pixel++) {
      const own = (Math.floor(pixel / grid.columns) + pad) * wide.columns + (pixel % grid.columns) + pad;
      density[pixel] += users[own] / (stepM / 1000) ** 2;
    }
  }
  return density;
}

/** Each point is shared among the four nearest pixels. */
function binned({ left, top, step, columns, rows }: Grid, points: Float64Array): Float32Array {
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
  return users;
}

export function paintTraffic(grid: Grid, traffic: ProjectedTraffic[], stepM: number): Pixels {
  const pixels = new Uint8ClampedArray(4 * grid.columns * grid.rows);
  trafficDensity(grid, traffic, stepM).forEach((density, bin) => {
    if (density === 0) return;
    pixels.set(trafficRgb, 4 * bin);
    pixels[4 * bin + 3] = 255 * trafficOpacity(density);
  });
  return pixels;
}

/** As if each value were shared 1 : 2 : 1 with its neighbours, some number of times. */
function blurred(values: Float32Array, stride: number, passes: number): Float32Array {
  const reach = Math.min(passes, Math.ceil(2.2 * Math.sqrt(passes)));
  const weights = [1];
  for (let step = 1; step <= reach; step++) weights.push((weights[step - 1] * (passes - step + 1)) / (passes + step));
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - 1;
  const spread = new Float32Array(values.length);
  values.forEach((value, index) => {
    if (value === 0) return;
    for (let step = -reach; step <= reach; step++)
      spread[index + step * stride] += (value * weights[Math.abs(step)]) / total;
  });
  return spread;
}
