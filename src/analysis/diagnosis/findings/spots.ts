import KDBush from 'kdbush';
import type { Vector } from '../../../network/geo.ts';
import {
  distanceM,
  earthRadiusM,
  type Position,
  radiansPerDegree,
  toPosition,
  toVector,
} from '../../../network/geo.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { type Place, usersIn } from './evidence.ts';

const seedsPerCell = 24;

/** Finds the places within a distance of another. */
export function placesAround<Own extends Place>(places: Own[]): (centre: Position, radiusM: number) => Own[] {
  // Mercator keeps discs round. It is centred on the network, which may straddle the date line.
  const project = ({ lat, lon }: Position): [number, number] => [
    (((lon - places[0].lon + 540) % 360) - 180) * radiansPerDegree,
    Math.atanh(Math.sin(Math.max(-89, Math.min(89, lat)) * radiansPerDegree)),
  ];
  const index = new KDBush(places.length);
  for (const place of places) index.add(...project(place));
  index.finish();
  return (centre: Position, radiusM: number): Own[] =>
    index
      .within(...project(centre), radiusM / (earthRadiusM * Math.cos(centre.lat * radiansPerDegree)))
      .map((found) => places[found]);
}

/** Gathers places into discs, the fullest first, so that trouble between several cells is one finding. */
export function spotsOf<Own extends Place>(places: Own[], radiusAt: (place: Own) => number): Own[][] {
  if (places.length === 0) return [];
  const around = placesAround(places);
  const byServer = new Map<number, Own[]>();
  for (const place of places) if (!byServer.get(place.strong[0])?.push(place)) byServer.set(place.strong[0], [place]);
  const seeds = [...byServer.values()]
    .flatMap((own) => own.filter((_, position) => position % Math.ceil(own.length / seedsPerCell) === 0))
    .map((seed) => ({ seed, radiusM: radiusAt(seed) }))
    .map(({ seed, radiusM }) => ({ seed, radiusM, users: usersIn(around(seed, radiusM)) }))
    .sort((a, b) => b.users - a.users);

  const taken = new Set<Own>();
  return seeds.flatMap(({ seed, radiusM }) => {
    if (taken.has(seed)) return [];
    const spot = around(seed, radiusM).filter((place) => !taken.has(place));
    for (const place of spot) taken.add(place);
    return [spot];
  });
}

/** The disc round their users' centre that holds some places. */
export function discOf(places: Place[]): NetworkFinding['place'] {
  const total: Vector = [0, 0, 0];
  for (const place of places) for (const [axis, part] of toVector(place).entries()) total[axis] += place.users * part;
  const length = Math.hypot(...total);
  const centre = toPosition([total[0] / length, total[1] / length, total[2] / length]);
  return { ...centre, radiusM: places.reduce((most, place) => Math.max(most, distanceM(centre, place)), 50) };
}
