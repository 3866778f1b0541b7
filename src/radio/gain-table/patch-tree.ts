import { arcM, toVector, type Vector } from '../../network/geo.ts';
import type { TrafficPoint } from '../../network/schema.ts';
import type { Region } from '../propagation/cell-gain.ts';

/** Some of the traffic: either two smaller patches or a handful of points. */
export interface Patch extends Region {
  /** The points that it holds itself are those from `first` up to this. None if it is split. */
  end: number;
  carrier: number;
}

/**
 * Traffic as a tree of patches. Points are numbered so that neighbours are together. Each carrier has a copy of the
 * tree, after that of the one before, and only its own cells have links there. So carriers never interfere.
 */
export interface PatchTree {
  carrierCount: number;
  /** Each comes after its parent. */
  patches: Patch[];
  /** −1 for the patch that holds all of a carrier's points. */
  parentPatch: Int32Array;
  patchOfPoint: Int32Array;
  /** Each point's place in the list that was given. */
  inputIndex: Int32Array;
  vectors: Vector[];
  users: Float64Array;
}

interface Spot {
  index: number;
  users: number;
  vector: Vector;
}

const mostSpots = 12;

/** Halves the points along their longest side, again and again. Points without users are left out. */
export function patchTreeOf(points: TrafficPoint[], carrierCount = 1): PatchTree {
  const patches: Patch[] = [];
  const parents: number[] = [];
  const places = { vectors: [] as Vector[], users: [] as number[] };
  const inputIndex: number[] = [];
  const patchOfPoint: number[] = [];

  const add = (spots: Spot[], parent: number): void => {
    const centre = centreOf(spots);
    const radiusM = spots.reduce((radius, spot) => Math.max(radius, arcM(centre, spot.vector)), 0);
    const isSplit = spots.length > mostSpots;
    const index = parents.push(parent) - 1;
    const [first, count] = [inputIndex.length, spots.length];
    const end = isSplit ? first : first + count;
    patches.push({ centre, radiusM, places, first, count, isWhole: parent < 0, end, carrier: 0 });
    if (isSplit) {
      const axis = longestAxis(spots);
      spots.sort((a, b) => a.vector[axis] - b.vector[axis]);
      add(spots.slice(0, spots.length >> 1), index);
      add(spots.slice(spots.length >> 1), index);
      return;
    }
    for (const spot of spots) {
      inputIndex.push(spot.index);
      places.vectors.push(spot.vector);
      places.users.push(spot.users);
      patchOfPoint.push(index);
    }
  };
  add(
    points
      .map((point, index) => ({ index, users: point.users, vector: toVector(point) }))
      .filter(({ users }) => users > 0),
    -1,
  );

  const [patchCount, pointCount] = [patches.length, inputIndex.length];
  for (let carrier = 1; carrier < carrierCount; carrier++) {
    const [patchShift, pointShift] = [carrier * patchCount, carrier * pointCount];
    for (let index = 0; index < patchCount; index++) {
      const patch = patches[index];
      patches.push({ ...patch, first: patch.first + pointShift, end: patch.end + pointShift, carrier });
      parents.push(index === 0 ? -1 : parents[index] + patchShift);
    }
    for (let point = 0; point < pointCount; point++) {
      inputIndex.push(inputIndex[point]);
      places.vectors.push(places.vectors[point]);
      places.users.push(places.users[point]);
      patchOfPoint.push(patchOfPoint[point] + patchShift);
    }
  }

  return {
    carrierCount,
    patches,
    parentPatch: Int32Array.from(parents),
    patchOfPoint: Int32Array.from(patchOfPoint),
    inputIndex: Int32Array.from(inputIndex),
    vectors: places.vectors,
    users: Float64Array.from(places.users),
  };
}

function centreOf(spots: Spot[]): Vector {
  const sum: Vector = [0, 0, 0];
  for (const { users, vector } of spots) {
    for (let axis = 0; axis < 3; axis++) sum[axis] += users * vector[axis];
  }
  const length = Math.hypot(...sum);
  return length > 0 ? [sum[0] / length, sum[1] / length, sum[2] / length] : spots[0].vector;
}

function longestAxis(spots: Spot[]): number {
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [1, -1];
    for (const { vector } of spots) {
      low = Math.min(low, vector[axis]);
      high = Math.max(high, vector[axis]);
    }
    return high - low;
  });
  return extents.indexOf(Math.max(...extents));
}

/** For each patch, the sum of a value over all the points inside it. */
export function sumOverPatches({ parentPatch, patchOfPoint }: PatchTree, perPoint: Float64Array): Float64Array {
  const perPatch = new Float64Array(parentPatch.length);
  for (let point = 0; point < perPoint.length; point++) perPatch[patchOfPoint[point]] += perPoint[point];
  for (let patch = perPatch.length - 1; patch > 0; patch--)
    if (parentPatch[patch] >= 0) perPatch[parentPatch[patch]] += perPatch[patch];
  return perPatch;
}
