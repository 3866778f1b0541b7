import { freshLayerId, type Revision, replacingTraffic, scalingTraffic } from '../../../network/assumption-changes.ts';
import type { NetworkChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { groundOf } from '../../../network/ground/blobs.ts';
import { strandedWords, weighedByClass } from '../../../network/ground/traffic-by-class.ts';
import { activePlan } from '../../../network/plan-set.ts';
import { allPoints, enabledCells, totalUsers } from '../../../network/queries.ts';
import type { Network, PlanSet, TrafficLayer, TrafficPoint } from '../../../network/schema.ts';
import { evenlyOver, placesAround } from '../../../network/service-area.ts';
import { counted } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { thinnedTraffic } from '../preview.ts';

const weighedWords =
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
  const even = evenlyOver(placesAround(network), users);
  const points = weighedWithNote(network, even, log);
  const isWeighed = points !== even;
  return {
    assumed: withLayer(planSet, { name: isWeighed ? 'Traffic by land cover' : 'Even traffic', points }, false, log),
    summary: `${counted(users, 'user')}, spread ${isWeighed ? 'by land cover' : 'evenly'} over the network’s area`,
    positions: points,
    shown: { spread: thinnedTraffic(points) },
  };
}

/** Weighs new traffic by any land cover, and says what came of it. */
export function weighedWithNote(network: Network, points: TrafficPoint[], log: ImportLog): TrafficPoint[] {
  const weighed = weighedByClass(network, points);
  if (weighed !== points) log.note(weighedWords);
  else if (groundOf(network).clutter !== null)
    log.warn('All of the traffic is on classes with a traffic weight of 0, so the land cover is ignored.');
  return weighed;
}

export function trafficByClass(planSet: PlanSet, log: ImportLog): ImportedChanges {
  const { network } = activePlan(planSet);
  requireLandCover(network);
  const points = allPoints(network);
  if (totalUsers(points) === 0)
    throw new InputError('There is no traffic to weigh by the land cover. Import some first.');
  const users = noteWeighing(network, log);
  return {
    summary: users === 0 ? 'no change to the traffic' : `${counted(users, 'user')}, weighed by land cover`,
    positions: points,
    assumed: weighingByClass,
  };
}

/** Says what `weighingByClass` will do, and gives the number of users that it weighs. */
export function noteWeighing(network: Network, log: ImportLog): number {
  const peopled = network.traffic.filter(({ points }) => totalUsers(points) > 0);
  const stranded = peopled.filter(({ points }) => weighedByClass(network, points) === points);
  if (stranded.length < peopled.length) log.note(weighedWords);
  if (stranded.length > 0) log.warn(strandedWords(stranded.map(({ name }) => name)));
  return totalUsers(peopled.flatMap((layer) => (stranded.includes(layer) ? [] : layer.points)));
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
