import { radiansPerDegree } from '../network/geo.ts';
import type { Carrier, Cell, Site } from '../network/schema.ts';
import { toWorld } from './grid.ts';

/** How a site is drawn, at any zoom. Lengths are in world pixels. */
export interface SiteShape {
  site: Site;
  x: number;
  y: number;
  /** The distance to the nearest other site, which the shape must not overlap. */
  room: number;
  /** The median of that over the network. */
  usualRoom: number;
  /** How many carriers are drawn, each as a band of its own. */
  bandCount: number;
  /** In the order of painting. */
  sectors: Sector[];
}

/** A wedge or a whole disc, or a band of one. Angles are the canvas's: radians clockwise from east. */
export interface Sector {
  cell: Cell;
  direction: number;
  halfAngle: number;
  /** Its inner and outer radius, as shares of the site's. */
  inner: number;
  reach: number;
}

export const leastLabelledRadiusPx = 20;
/** A radius, as a share of the usual room and of a site's own. */
const [usualShare, mostShare] = [0.42, 0.47];

/** With several `carriers`, each has the same band of every sector, the first at the centre. */
export function siteShapes(sites: Site[], carriers: Carrier[] = []): SiteShape[] {
  const shapes = sites.map((site) => ({ site, ...toWorld(site), room: Infinity, sectors: sectorsOf(site, carriers) }));
  const byX = [...shapes].sort((a, b) => a.x - b.x);
  byX.forEach((shape, index) => {
    for (const step of [-1, 1]) {
      for (let other = index + step; other in byX && Math.abs(byX[other].x - shape.x) < shape.room; other += step) {
        const distance = Math.hypot(byX[other].x - shape.x, byX[other].y - shape.y);
        if (distance > 0) shape.room = Math.min(shape.room, distance);
      }
    }
  });
  const usualRoom = shapes.map(({ room }) => room).sort((a, b) => a - b)[shapes.length >> 1];
  return shapes.map((shape) => ({ ...shape, usualRoom, bandCount: Math.max(1, carriers.length) }));
}

/** The nth of `count` bands, from 0, as shares of the radius. The first is deeper, since it narrows to a point. */
export function bandOf(index: number, count: number): [inner: number, outer: number] {
  const edge = (bands: number): number => (bands === 0 ? 0 : (bands + 0.7) / (count + 0.7));
  return [edge(index), edge(index + 1)];
}

/** The largest radius, in the world's units, that is usual for the network and clears the site's neighbours. */
export function clearRadius({ usualRoom, room }: SiteShape): number {
  return Math.min(usualShare * usualRoom, mostShare * room);
}

export function radiusPx(shape: SiteShape, scale: number): number {
  // Sites shrink only where they are crowded, so that size isn't mistaken for a measure.
  const mostPx = 28 + 12 * shape.bandCount;
  const usualPx = Math.max(leastLabelledRadiusPx, Math.min(mostPx, usualShare * shape.usualRoom * scale));
  return Math.max(7, Math.min(usualPx, mostShare * shape.room * scale));
}

function sectorsOf({ cells }: Site, carriers: Carrier[]): Sector[] {
  const bandCount = Math.max(1, carriers.length);
  const indexOf = ({ carrier }: Cell): number =>
    Math.max(
      0,
      carriers.findIndex(({ name }) => name === carrier),
    );
  /** A cell's band of the radii `from` to `to`. It is shorter for each cell of its carrier that it lies on. */
  const radii = (cell: Cell, from: number, to: number): Pick<Sector, 'inner' | 'reach'> => {
    const [inner, outer] = bandOf(indexOf(cell), bandCount).map((share) => from + share * (to - from));
    const behind = cells
      .slice(0, cells.indexOf(cell))
      .filter((other) => other.azimuthDeg === cell.azimuthDeg && indexOf(other) === indexOf(cell));
    return { inner, reach: inner + (outer - inner) * 0.7 ** behind.length };
  };
  const omnis = cells.filter((cell) => cell.azimuthDeg === null);
  const azimuths = cells.flatMap((cell) => cell.azimuthDeg ?? []);
  const discReach = azimuths.length > 0 ? 0.35 : 0.7;
  const wedges = cells.flatMap((cell) => {
    const { azimuthDeg } = cell;
    if (azimuthDeg === null) return [];
    const gapsDeg = azimuths
      .map((other) => 180 - Math.abs(180 - Math.abs(other - azimuthDeg)))
      .filter((gap) => gap > 0);
    // Wider than the beam, to hold a label, but not so wide as to cover a neighbour.
    const widthDeg = Math.max(24, Math.min(98, 33 + cell.beamwidthDeg, ...gapsDeg.map((gap) => gap - 4)));
    return {
      cell,
      direction: (azimuthDeg - 90) * radiansPerDegree,
      halfAngle: (widthDeg / 2) * radiansPerDegree,
      ...radii(cell, bandCount > 1 && omnis.length > 0 ? discReach : 0, 1),
    };
  });
  const discs = omnis.map((cell) => ({
    cell,
    direction: 0,
    halfAngle: Math.PI,
    ...radii(cell, 0, discReach),
  }));
  return [...wedges, ...discs];
}

/** The topmost sector at an offset from the site, given as a share of its radius. */
export function sectorAt({ sectors }: SiteShape, dx: number, dy: number): Sector | undefined {
  const distance = Math.hypot(dx, dy);
  return sectors.findLast(({ direction, halfAngle, inner, reach }) => {
    const turn = Math.atan2(dy, dx) - direction;
    return distance >= inner && distance <= reach && Math.cos(turn) >= Math.cos(halfAngle);
  });
}
