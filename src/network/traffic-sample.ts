import { around } from 'geokdbush';
import type KDBush from 'kdbush';
import { distanceM, offset } from './geo.ts';
import { positionIndex } from './position-index.ts';
import type { TrafficPoint } from './schema.ts';

const mostJitterM = 250;

function indexOf(points: TrafficPoint[]): KDBush {
  // Small leaves, so that the index's order keeps neighbours together.
  return positionIndex(points, 4);
}

/** How far users stray: the radius of a disc as large as the square that a point stands for, at the median spacing. */
export function usualJitterM(points: TrafficPoint[], index: KDBush = indexOf(points)): number {
  const stride = Math.ceil(points.length / 500);
  const spacingsM = points
    .filter((_, position) => position % stride === 0)
    .map((point) => distanceM(point, points[around(index, point.lon, point.lat, 2).at(-1) ?? 0]))
    .sort((a, b) => a - b);
  return Math.min(mostJitterM, Math.round(spacingsM[spacingsM.length >> 1] / Math.sqrt(Math.PI)));
}

/** Multiples of these two steps fill a square evenly: they are powers of the plastic number. */
const [radiusStep, angleStep] = [0.7548776662466927, 0.5698402909980532];

/**
 * `count` places with equal shares of the users, each strayed from its traffic point. They are taken at even steps
 * through the points, neighbour after neighbour, so every district gets its due. `phase`, from 0 to 1, picks one such sample.
 */
export function scatter(traffic: TrafficPoint[], count: number, phase: number): TrafficPoint[] {
  const points = traffic.filter(({ users }) => users > 0);
  const index = indexOf(points);
  const jitterM = usualJitterM(points, index);
  const users = points.reduce((total, point) => total + point.users, 0) / count;
  let [passed, usersPassed] = [0, 0];
  return Array.from({ length: count }, (_, place) => {
    while (usersPassed <= (place + phase) * users && passed < points.length)
      usersPassed += points[index.ids[passed++]].users;
    const radiusM = jitterM * Math.sqrt((phase + place * radiusStep) % 1);
    const angle = 2 * Math.PI * (phase + place * angleStep);
    const { lat, lon } = offset(points[index.ids[passed - 1]], radiusM * Math.cos(angle), radiusM * Math.sin(angle));
    return { lat, lon, users };
  });
}
