import { InputError } from '../../../network/errors.ts';
import { metresPerDegree, type Position, radiansPerDegree } from '../../../network/geo.ts';
import type { GeoGrid } from '../../../network/ground/schema.ts';
import { allPoints } from '../../../network/queries.ts';
import type { PlanSet } from '../../../network/schema.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Box } from '../../../schemas/import-preview.ts';

/** A grid's place and size. */
export type Lattice = Omit<GeoGrid, 'name' | 'blob'>;

/** Room for new sites, and for the map layers to reach past the last ones. */
const margin = { m: 5000, share: 0.15 };

/** The ground that is kept: `area` if there is one, or else that around the sites and traffic of every plan. */
export function neededBox({ plans }: PlanSet, area: ImportOptions['area']): Box {
  if (area !== null) {
    const [west, south, east, north] = area;
    return { west, south, east: east < west ? east + 360 : east, north };
  }
  const positions = plans.flatMap(({ network }) => [...network.sites, ...allPoints(network)]);
  if (positions.length === 0)
    throw new InputError(
      'The project has no sites or traffic yet, so there is no telling which part of it is needed. Import the cells first.',
    );
  const { west, south, east, north } = boxAround(positions, positions[0].lon);
  const northDeg = margin.m / metresPerDegree + margin.share * (north - south);
  const eastDeg =
    margin.m / metresPerDegree / Math.cos(((north + south) / 2) * radiansPerDegree) + margin.share * (east - west);
  const spareDeg = Math.min(eastDeg, 180 - (east - west) / 2);
  return {
    west: west - spareDeg,
    south: Math.max(-90, south - northDeg),
    east: east + spareDeg,
    north: Math.min(90, north + northDeg),
  };
}

/** The same longitude, within 180° of another. Boxes run on past the date line. */
export function lonNear(lon: number, other: number): number {
  return lon - 360 * Math.round((lon - other) / 360);
}

export function boxAround(positions: Position[], nearLon: number): Box {
  return union(
    positions.map(({ lat, lon }) => ({
      west: lonNear(lon, nearLon),
      south: lat,
      east: lonNear(lon, nearLon),
      north: lat,
    })),
  );
}

export function union(boxes: Box[]): Box {
  const all = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { west, south, east, north } of boxes) {
    [all.west, all.east] = [Math.min(all.west, west), Math.max(all.east, east)];
    [all.south, all.north] = [Math.min(all.south, south), Math.max(all.north, north)];
  }
  return all;
}

export function overlap(a: Box, b: Box): Box | null {
  const [west, east] = [Math.max(a.west, b.west), Math.min(a.east, b.east)];
  const [south, north] = [Math.max(a.south, b.south), Math.min(a.north, b.north)];
  return west < east && south < north ? { west, south, east, north } : null;
}

export function middleOf({ west, south, east, north }: Box): Position {
  return { lat: (south + north) / 2, lon: (west + east) / 2 };
}

/** To the outer edges of its pixels. */
export function boxOfGrid({ west, north, lonStep, latStep, columns, rows }: Lattice): Box {
  return {
    west: west - lonStep / 2,
    south: north - (rows - 0.5) * latStep,
    east: west + (columns - 0.5) * lonStep,
    north: north + latStep / 2,
  };
}

export function placeWords(box: Box): string {
  const { lat, lon } = middleOf(box);
  const eastDeg = lonNear(lon, 0);
  return `${Math.abs(lat).toFixed(2)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(eastDeg).toFixed(2)}° ${eastDeg < 0 ? 'W' : 'E'}`;
}
