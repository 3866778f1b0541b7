import { distanceM, normalised, offset, type Position } from './geo.ts';
import { totalUsers } from './queries.ts';
import type { TrafficPoint } from './schema.ts';

/** Fine enough that a border moves smoothly as a pilot changes by half a decibel. */
const areaSpacingM = 60;
const mostAreaPoints = 10_000;
const hotSpotPoints = 240;
const goldenAngle = Math.PI * (3 - Math.sqrt(5));

/** Where nothing else is said: enough to keep a few default sites busy. */
export const typical = { usersPerKm2: 60, areaSideM: 1500, hotSpotRadiusM: 250, hotSpotUsers: 60 };

/** `users` spread evenly over the rectangle between two corners. */
export function evenArea(corner: Position, opposite: Position, users: number): TrafficPoint[] {
  const { widthM, heightM } = areaSize(corner, opposite);
  const spacingM = Math.max(areaSpacingM, Math.sqrt((widthM * heightM) / mostAreaPoints));
  const count = (lengthM: number): number => Math.min(mostAreaPoints, Math.max(2, Math.round(lengthM / spacingM)));
  const [columns, rows] = [count(widthM), count(heightM)];
  return Array.from({ length: rows * columns }, (_, index) => ({
    ...normalised({
      lat: corner.lat + ((opposite.lat - corner.lat) * (Math.floor(index / columns) + 0.5)) / rows,
      lon: corner.lon + ((opposite.lon - corner.lon) * ((index % columns) + 0.5)) / columns,
    }),
    users: users / (rows * columns),
  }));
}

export function squareAround(centre: Position, sideM: number): [corner: Position, opposite: Position] {
  const corner = offset(centre, -sideM / 2, -sideM / 2);
  // Mirrored, not offset, so that the square doesn't wrap the long way round at the date line.
  const halfLon = (centre.lon - corner.lon + 360) % 360;
  return [
    { ...corner, lon: centre.lon - halfLon },
    { lat: 2 * centre.lat - corner.lat, lon: centre.lon + halfLon },
  ];
}

export function typicalAreaUsers(corner: Position, opposite: Position): number {
  const { widthM, heightM } = areaSize(corner, opposite);
  return Math.min(5000, Math.max(10, Number(((typical.usersPerKm2 * widthM * heightM) / 1e6).toPrecision(2))));
}

function areaSize(corner: Position, opposite: Position): { widthM: number; heightM: number } {
  const lat = (corner.lat + opposite.lat) / 2;
  return {
    widthM: distanceM({ lat, lon: corner.lon }, { lat, lon: opposite.lon }),
    heightM: distanceM(corner, { lat: opposite.lat, lon: corner.lon }),
  };
}

/** `users` in a bell around `centre`, cut off at `radiusM`, which is two standard deviations. */
export function hotSpot(centre: Position, radiusM: number, users: number): TrafficPoint[] {
  const points = sunflower(centre, radiusM, hotSpotPoints).map(({ reach, ...position }) => ({
    ...position,
    users: Math.exp(-2 * reach ** 2),
  }));
  return scaledTo(points, users);
}

/** A spiral that covers a disc evenly and lines up with no cell border. `reach` is a share of the radius. */
export function sunflower(centre: Position, radiusM: number, count: number): (Position & { reach: number })[] {
  return Array.from({ length: count }, (_, index) => {
    const reach = Math.sqrt((index + 0.5) / count);
    const angle = index * goldenAngle;
    return { ...offset(centre, radiusM * reach * Math.sin(angle), radiusM * reach * Math.cos(angle)), reach };
  });
}

/** The same points with `users` in all. */
export function scaledTo(points: TrafficPoint[], users: number): TrafficPoint[] {
  const total = totalUsers(points);
  return points.map((point) => ({ ...point, users: users * (total > 0 ? point.users / total : 1 / points.length) }));
}
