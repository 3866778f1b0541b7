import { totalUsers } from '../queries.ts';
import type { Network, TrafficPoint } from '../schema.ts';
import { scaledTo } from '../traffic.ts';
import { listed } from '../wording.ts';
import { groundOf } from './blobs.ts';
import { landCoverOf } from './rasters.ts';
import { noClass } from './schema.ts';

/** For traffic that `weighedByClass` has nowhere to put. */
export function strandedWords(names: string[]): string {
  return `All the users of ${listed(names.map((name) => `“${name}”`))} are on classes with a traffic weight of 0, so they stay where they are.`;
}

/** The same number of users, with each point's share multiplied by the traffic weight of its land cover. If that leaves nobody, it gives `points` itself. */
export function weighedByClass(network: Pick<Network, 'ground' | 'blobOf'>, points: TrafficPoint[]): TrafficPoint[] {
  const [landCover, classes = []] = [landCoverOf(network), groundOf(network).clutter?.classes];
  if (landCover === null) return points;
  const weights = points.map(({ lat, lon }) => classes[landCover.nearest(lat, lon) ?? noClass]?.trafficWeight);
  // Where the land cover is unknown, users are as dense as they are on average where it is known.
  const known = weights.filter((weight) => weight !== undefined);
  const usual = known.reduce((sum, weight) => sum + weight, 0) / known.length || 1;
  const peopled = points
    .map((point, index) => ({ ...point, users: point.users * (weights[index] ?? usual) }))
    .filter(({ users }) => users > 0);
  return peopled.length === 0 ? points : scaledTo(peopled, totalUsers(points));
}
