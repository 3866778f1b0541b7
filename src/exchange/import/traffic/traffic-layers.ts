import { freshLayerId, type Revision, replacingTraffic, scalingTraffic } from '../../../network/assumption-changes.ts';
import type { NetworkChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { groundOf } from '../../../network/ground/blobs.ts';
import { weighedByClass } from '../../../network/ground/traffic-by-class.ts';
import { activePlan } from '../../../network/plan-set.ts';
import { allPoints, enabledCells, totalUsers } from '../../../network/queries.ts';
import type { Network, PlanSet, TrafficLayer } from '../../../network/schema.ts';
import { evenlyOver, placesAround } from '../../../network/service-area.ts';
import { counted } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';

export const weighedWords =
  'Users are weighed by the land cover under them, with each class’s traffic weight. Their number stays the same.';

/** The network's own traffic scaled to `users`, or if it has none, that many spread evenly. */
export function trafficOf(users: number, planSet: PlanSet, log: ImportLog): ImportedChanges {
  const { network } = activePlan(planSet);
  if (totalUsers(allPoints(network)) > 0) {
    const summary = `the traffic scaled to ${counted(users, 'user')}`;
    return { summary, positions: allPoints(network), assumed: scalingTraffic(users) };
  }
  if (enabledCells(network).length === 0)
    throw new InputError('There are no cells to spread users around. Import or add some first.');
  const points = weighedByClass(network, evenlyOver(placesAround(network), users));
  const hasLandCover = groundOf(network).clutter !== null;
  if (hasLandCover) log.note(weighedWords);
  return {
    assumed: withLayer(planSet, { name: hasLandCover ? 'Traffic by land cover' : 'Even traffic', points }, false, log),
    summary: `${counted(users, 'user')}, spread ${hasLandCover ? 'by land cover' : 'evenly'} over the network’s area`,
    positions: points,
  };
}

export function trafficByClass(planSet: PlanSet, log: ImportLog): ImportedChanges {
  const { network } = activePlan(planSet);
  requireLandCover(network);
  const points = allPoints(network);
  if (totalUsers(points) === 0)
    throw new InputError('There is no traffic to weigh by the land cover. Import some first.');
  log.note(weighedWords);
  return {
    summary: `${counted(totalUsers(points), 'user')}, weighed by land cover`,
    positions: points,
    assumed: weighingByClass,
  };
}

export function requireLandCover(network: Network): void {
  if (groundOf(network).clutter === null)
    throw new InputError('The project has no land cover to weigh the traffic by. Import some first.');
}

/** Each area and hot spot keeps its number of users. */
export function weighingByClass(network: Network): NetworkChange[] {
  return network.traffic.map(({ id, points }) => ({
    type: 'traffic-update',
    id,
    patch: { points: weighedByClass(network, points) },
  }));
}

export function withLayer(planSet: PlanSet, given: Omit<TrafficLayer, 'id'>, keep: boolean, log: ImportLog): Revision {
  const layer = { id: freshLayerId(planSet), ...given };
  if (keep) return (): NetworkChange[] => [{ type: 'traffic-add', layer }];
  const { network } = activePlan(planSet);
  if (network.traffic.length > 0)
    log.note(`It replaces the project’s traffic, of ${counted(totalUsers(allPoints(network)), 'user')}.`);
  return replacingTraffic([layer]);
}
