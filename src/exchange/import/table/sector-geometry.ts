import type { Point } from '../../formats/table.ts';

/** Where a sector that is drawn on a map stands, and which way it faces. Null is all round. */
export interface Sector {
  apex: Point;
  azimuthDeg: number | null;
  /** Whether the shape is a slice of a disc or a ring. A kite, an arrow or a line could as well be something else. */
  isWedge: boolean;
}

/** How far lengths that should be equal may differ, as a share of the longest. */
const tolerance = 0.04;
/** An outline with more corners is that of an area. */
const mostCorners = 400;

/** East and north in one unit. */
type Offset = (from: Point, to: Point) => Point;

/** Many tools draw true to the ground, and some add degrees as if those of longitude were as long as those of latitude. */
function offsetsAt([x, y]: Point): Offset[] {
  const scales = Math.abs(x) > 360 || Math.abs(y) > 90 ? [1] : [Math.cos((y * Math.PI) / 180), 1];
  return scales.map(
    (scale) =>
      (from: Point, to: Point): Point => [(to[0] - from[0]) * scale, to[1] - from[1]],
  );
}

function middleOf(points: Point[]): Point {
  const [x, y] = points.reduce((sum, point) => [sum[0] + point[0], sum[1] + point[1]], [0, 0]);
  return [x / points.length, y / points.length];
}

function bearingDeg([east, north]: Point): number {
  return ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
}

function lengthOf([east, north]: Point): number {
  return Math.sqrt(east * east + north * north);
}

function cross(one: Point, other: Point): number {
  return one[0] * other[1] - one[1] * other[0];
}

/** Either end of a line may be the site. */
export function sectorsAlong([start, end]: Point[]): Sector[] {
  const [offset] = offsetsAt(start);
  return [
    { apex: start, azimuthDeg: bearingDeg(offset(start, end)), isWedge: false },
    { apex: end, azimuthDeg: bearingDeg(offset(end, start)), isWedge: false },
  ];
}

/** Every sector that an outline could stand for, in the order of its corners. An equilateral triangle gives three. */
export function sectorsWithin(outline: Point[]): Sector[] {
  const corners = outline.filter(([x, y], index) => {
    const [nextX, nextY] = outline[(index + 1) % outline.length];
    return x !== nextX || y !== nextY;
  });
  if (corners.length < 3 || corners.length > mostCorners) return [];
  for (const find of [disc, wedges, ringSlice, mirrored]) {
    for (const offset of offsetsAt(corners[0])) {
      const found = find(corners, offset);
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The walk along the outline ends at the first corner that is off, which for most is the second. */
function areEquallyFar(centre: Point, corners: Point[], offset: Offset): boolean {
  let [least, most] = [Infinity, 0];
  return corners.every((corner) => {
    if (corner === centre) return true;
    const reach = lengthOf(offset(centre, corner));
    least = Math.min(least, reach);
    most = Math.max(most, reach);
    return least >= (1 - tolerance) * most;
  });
}

function disc(corners: Point[], offset: Offset): Sector[] {
  const apex = middleOf(corners);
  return corners.length >= 8 && areEquallyFar(apex, corners, offset)
    ? [{ apex, azimuthDeg: null, isWedge: false }]
    : [];
}

/** From a corner to the middle of those opposite. */
function aheadOf(corners: Point[], start: number, offset: Offset): Point {
  const count = corners.length;
  const opposite = [Math.floor(count / 2), Math.ceil(count / 2)].map((step) => corners[(start + step) % count]);
  return offset(corners[start], middleOf(opposite));
}

function wedges(corners: Point[], offset: Offset): Sector[] {
  return [...corners.keys()]
    .filter((start) => areEquallyFar(corners[start], corners, offset))
    .map((start) => {
      // An arc's last step is often shorter than the others, so its ends give the direction.
      const across = offset(corners[(start + 1) % corners.length], corners.at(start - 1) ?? corners[start]);
      const sign = Math.sign(cross(aheadOf(corners, start, offset), across));
      return { apex: corners[start], azimuthDeg: bearingDeg([sign * across[1], -sign * across[0]]), isWedge: true };
    });
}

/** The corners from which the shape looks the same to the left as to the right, as a kite or an arrow does. */
function mirrored(corners: Point[], offset: Offset): Sector[] {
  const count = corners.length;
  return corners.flatMap((apex, start) => {
    const ahead = aheadOf(corners, start, offset);
    const reach = (step: number): number => lengthOf(offset(apex, corners[(start + step) % count]));
    const isMirrored = corners.every(
      (_, step) => Math.abs(reach(step) - reach(count - step)) <= tolerance * lengthOf(ahead),
    );
    return isMirrored ? { apex, azimuthDeg: bearingDeg(ahead), isWedge: false } : [];
  });
}

/** Carriers are often drawn as slices of rings around their site, which is where the two straight sides would meet. */
function ringSlice(corners: Point[], offset: Offset): Sector[] {
  const count = corners.length;
  const headingDeg = (index: number): number =>
    bearingDeg(offset(corners[index % count], corners[(index + 1) % count]));
  const isSharp = (index: number): boolean =>
    Math.cos(((headingDeg(index + count - 1) - headingDeg(index)) * Math.PI) / 180) < 0.5;
  const sides = [...corners.keys()].filter((index) => isSharp(index) && isSharp(index + 1));
  if (count < 6 || sides.length !== 2) return [];
  const [[a, b], [c, d]] = sides.map((index) => [corners[index], corners[(index + 1) % count]]);
  const along = cross(offset(a, c), offset(c, d)) / cross(offset(a, b), offset(c, d));
  const apex: Point = [a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1])];
  const arcs = [
    corners.slice(sides[0] + 1, sides[1] + 1),
    [...corners.slice(sides[1] + 1), ...corners.slice(0, sides[0] + 1)],
  ];
  if (!arcs.every((arc) => areEquallyFar(apex, arc, offset))) return [];
  return wedges([apex, ...arcs[0]], offset).filter((sector) => sector.apex === apex);
}
