import { arcM, toVector, type Vector } from '../network/geo.ts';
import type { TrafficPoint } from '../network/schema.ts';

export interface Spot {
  point: TrafficPoint;
  vector: Vector;
}

/** A disc that holds some of the traffic: either two smaller patches or a handful of points. */
export interface Patch {
  /** The users' centre of gravity, where one gain best stands for them all. */
  centre: Vector;
  radiusM: number;
  halves: Patch[];
  spots: Spot[];
}

const mostSpots = 12;

/** Halves the points along their longest side, again and again. Each must have users. */
export function patchTree(points: TrafficPoint[]): Patch {
  return patchOf(points.map((point) => ({ point, vector: toVector(point) })));
}

function patchOf(spots: Spot[]): Patch {
  const centre = centreOf(spots);
  const radiusM = spots.reduce((radius, spot) => Math.max(radius, arcM(centre, spot.vector)), 0);
  if (spots.length <= mostSpots) return { centre, radiusM, halves: [], spots };
  const axis = longestAxis(spots);
  spots.sort((a, b) => a.vector[axis] - b.vector[axis]);
  const middle = spots.length >> 1;
  return { centre, radiusM, halves: [patchOf(spots.slice(0, middle)), patchOf(spots.slice(middle))], spots: [] };
}

function centreOf(spots: Spot[]): Vector {
  const [x, y, z] = [0, 1, 2].map((axis) =>
    spots.reduce((sum, { point, vector }) => sum + point.users * vector[axis], 0),
  );
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : spots[0].vector;
}

function longestAxis(spots: Spot[]): number {
  const extents = [0, 1, 2].map((axis) => {
    const high = spots.reduce((most, spot) => Math.max(most, spot.vector[axis]), -1);
    const low = spots.reduce((least, spot) => Math.min(least, spot.vector[axis]), 1);
    return high - low;
  });
  return extents.indexOf(Math.max(...extents));
}
