import { freshLayerId, type Revision, replacingTraffic, scalingTraffic } from '../../../network/assumption-changes.ts';
import type { NetworkChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { activePlan } from '../../../network/plan-set.ts';
import { allPoints, enabledCells, totalUsers } from '../../../network/queries.ts';
import type { PlanSet, TrafficLayer } from '../../../network/schema.ts';
import { evenlyOver, placesAround } from '../../../network/service-area.ts';
import { counted } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';

/** The network's own traffic scaled to `users`, or if it has none, that many spread evenly. */
export function trafficOf(users: number, planSet: PlanSet, log: ImportLog): ImportedChanges {
  const { network } = activePlan(planSet);
  if (totalUsers(allPoints(network)) > 0) {
    const summary = `the traffic scaled to ${counted(users, 'user')}`;
    return { summary, positions: allPoints(network), assumed: scalingTraffic(users) };
  }
  if (enabledCells(network).length === 0)
    throw new InputError('There are no cells to spread users around. Import or add some first.');
  const points = evenlyOver(placesAround(network), users);
  return {
    assumed: withLayer(planSet, { name: 'Even traffic', points }, false, log),
    summary: `${counted(users, 'user')}, spread evenly over the network’s area`,
    positions: points,
  };
}

export function withLayer(planSet: PlanSet, given: Omit<TrafficLayer, 'id'>, keep: boolean, log: ImportLog): Revision {
  const layer = { id: freshLayerId(planSet), ...given };
  if (keep) return (): NetworkChange[] => [{ type: 'traffic-add', layer }];
  const { network } = activePlan(planSet);
  if (network.traffic.length > 0)
    log.note(`It replaces the project’s traffic, of ${counted(totalUsers(allPoints(network)), 'user')}.`);
  return replacingTraffic([layer]);
}
