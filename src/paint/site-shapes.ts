import { radiansPerDegree } from '../network/geo.ts';
import type { Cell, Site } from '../network/schema.ts';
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
  /** In the order of painting. */
  sectors: Sector[];
}

/** A wedge, or a whole disc. Angles are the canvas's: radians clockwise from east. */
export interface Sector {
  cell: Cell;
  direction: number;
  halfAngle: number;
  /** Its radius, as a share of the site's. */
  reach: number;
}

export const leastLabelledRadiusPx = 20;
/** A radius, as a share of the usual room and of a site's own. */
const [usualShare, mostShare] = [0.42, 0.47];

export function siteShapes(sites: Site[]): SiteShape[] {
  const shapes = sites.map((site) => ({ site, ...toWorld(site), room: Infinity, sectors: sectorsOf(site) }));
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
  return shapes.map((shape) => ({ ...shape, usualRoom }));
}

/** The largest radius, in the world's units, that is usual for the network and clears the site's neighbours. */
export function clearRadius({ usualRoom, room }: SiteShape): number {
  return Math.min(usualShare * usualRoom, mostShare * room);
}

export function radiusPx(shape: SiteShape, scale: number): number {
  // Sites shrink only where they are crowded, so that size isn't mistaken for a measure.
  const usualPx = Math.max(leastLabelledRadiusPx, Math.min(40, usualShare * shape.usualRoom * scale));
  return Math.max(7, Math.min(usualPx, mostShare * shape.room * scale));
}

function sectorsOf({ cells }: Site): Sector[] {
  const omnis = cells.filter((cell) => cell.azimuthDeg === null);
  const azimuths = cells.flatMap((cell) => cell.azimuthDeg ?? []);
  const wedges = cells.flatMap((cell, index) => {
    const { azimuthDeg } = cell;
    if (azimuthDeg === null) return [];
    const gapsDeg = azimuths
      .map((other) => 180 - Math.abs(180 - Math.abs(other - azimuthDeg)))
      .filter((gap) => gap > 0);
    // Wider than the beam, to hold a label, but not so wide as to cover a neighbour.
    const widthDeg = Math.max(24, Math.min(98, 33 + cell.beamwidthDeg, ...gapsDeg.map((gap) => gap - 4)));
    const behind = cells.slice(0, index).filter((other) => other.azimuthDeg === azimuthDeg).length;
    return {
      cell,
      direction: (azimuthDeg - 90) * radiansPerDegree,
      halfAngle: (widthDeg / 2) * radiansPerDegree,
      reach: 0.7 ** behind,
    };
  });
  const discs = omnis.map((cell, index) => ({
    cell,
    direction: 0,
    halfAngle: Math.PI,
    reach: (wedges.length > 0 ? 0.35 : 0.7) * 0.7 ** index,
  }));
  return [...wedges, ...discs];
}

/** The topmost sector at an offset from the site, given as a share of its radius. */
export function sectorAt({ sectors }: SiteShape, dx: number, dy: number): Sector | undefined {
  return sectors.findLast(({ direction, halfAngle, reach }) => {
    const turn = Math.atan2(dy, dx) - direction;
    return Math.hypot(dx, dy) <= reach && Math.cos(turn) >= Math.cos(halfAngle);
  });
}
