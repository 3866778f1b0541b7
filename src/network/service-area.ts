import { polygonArea, polygonContains } from 'd3-polygon';
import { around } from 'geokdbush';
import {
  arcM,
  distanceM,
  earthRadiusM,
  normalised,
  type Position,
  radiansPerDegree,
  toVector,
  type Vector,
} from './geo.ts';
import { positionIndex } from './position-index.ts';
import { enabledCells } from './queries.ts';
import type { Network, TrafficPoint } from './schema.ts';
import { scaledTo, sunflower } from './traffic.ts';

/** A spot that stands for the ground around it. */
export interface Place extends Position {
  areaM2: number;
}

const reach = { share: 0.75, leastM: 300, mostM: 5000, loneM: 1000 };
const mostSpots = 600_000;

/**
 * The ground that a network is there to serve: whatever lies within three quarters of the distance from its
 * nearest site to that site's third neighbour. Places are closer together where sites are.
 */
export function placesAround(network: Network, mostPerSite?: number): Place[] {
  return placesBySite(network, mostPerSite).flatMap(({ places }) => places);
}

export function placesBySite(network: Network, mostPerSite = 400): { site: Position; places: Place[] }[] {
  const sites = [...new Map(enabledCells(network).map(({ site }) => [`${site.lat},${site.lon}`, site])).values()];
  const index = positionIndex(sites);
  const count = Math.max(12, Math.min(mostPerSite, Math.round(mostSpots / sites.length)));

  const vectors = sites.map(toVector);
  return sites.map((site, own) => {
    const third = around(index, site.lon, site.lat, 4).at(-1) ?? own;
    const spacingM = distanceM(site, sites[third]);
    const radiusM = third === own ? reach.loneM : Math.max(reach.leastM, Math.min(reach.mostM, reach.share * spacingM));
    // Only a site within twice the radius can be nearer to one of these places.
    const rivals = around(index, site.lon, site.lat, Infinity, radiusM / 490);
    const isOwn = (place: Vector): boolean => {
      const ownM = arcM(place, vectors[own]);
      return rivals.every((rival) => arcM(place, vectors[rival]) >= ownM);
    };
    const places = sunflower(site, radiusM, count)
      .filter((place) => isOwn(toVector(place)))
      .map(({ lat, lon }) => ({ lat, lon, areaM2: (Math.PI * radiusM ** 2) / count }));
    return { site, places };
  });
}

export function evenlyOver(places: Place[], users: number): TrafficPoint[] {
  return scaledTo(
    places.map(({ lat, lon, areaM2 }) => ({ lat, lon, users: areaM2 })),
    users,
  );
}

/** An outline and then its holes, as longitudes and latitudes. */
type Rings = [lon: number, lat: number][][];

export function polygonAreaM2([outline, ...holes]: Rings): number {
  const square = holes.reduce((left, hole) => left - Math.abs(polygonArea(hole)), Math.abs(polygonArea(outline)));
  return Math.max(0, square) * (earthRadiusM * radiansPerDegree) ** 2 * Math.cos(outline[0][1] * radiansPerDegree);
}

/** About `count` positions on a grid inside a polygon. One that has no inside gets a corner. */
export function positionsIn(rings: Rings, count: number): Position[] {
  const [outline, ...holes] = rings;
  const [[west, east], [south, north]] = [0, 1].map((axis) => [
    outline.reduce((least, corner) => Math.min(least, corner[axis]), Infinity),
    outline.reduce((most, corner) => Math.max(most, corner[axis]), -Infinity),
  ]);
  const widthM = distanceM({ lat: south, lon: west }, { lat: south, lon: east });
  const heightM = distanceM({ lat: south, lon: west }, { lat: north, lon: west });
  // A thin strip across its box would otherwise need a huge grid.
  const filled = Math.max(0.01, polygonAreaM2(rings) / (widthM * heightM) || 1);
  const spacingM = Math.sqrt((filled * widthM * heightM) / count);

  for (const fineness of [1, 2, 4, 8]) {
    const [columns, rows] = [widthM, heightM].map(
      (lengthM) => fineness * Math.max(1, Math.min(4 * count, Math.round(lengthM / spacingM) || 1)),
    );
    const inside = Array.from({ length: rows * columns }, (_, index): [number, number] => [
      west + ((east - west) * ((index % columns) + 0.5)) / columns,
      south + ((north - south) * (Math.floor(index / columns) + 0.5)) / rows,
    ]).filter((spot) => polygonContains(outline, spot) && !holes.some((hole) => polygonContains(hole, spot)));
    if (inside.length > 0) return inside.map(([lon, lat]) => normalised({ lat, lon }));
    if (rows * columns > 10_000) break;
  }
  return [normalised({ lon: outline[0][0], lat: outline[0][1] })];
}
