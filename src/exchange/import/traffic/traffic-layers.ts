import { freshLayerId, type Revision, replacingTraffic, scalingTraffic } from '../../../network/assumptions.ts';
import type { NetworkChange } from '../../../network/edits.ts';
import { InputError } from '../../../network/errors.ts';
import { activePlan, type Portfolio } from '../../../network/plan-set.ts';
import { allPoints, enabledCells, totalUsers } from '../../../network/queries.ts';
import type { TrafficLayer } from '../../../network/schema.ts';
import { evenlyOver, placesAround } from '../../../network/service-area.ts';
import { counted } from '../../../network/wording.ts';
import type { Findings } from '../import-log.ts';
import type { Outcome } from '../plan-changes.ts';

/** The network's own traffic scaled to `users`, or if it has none, that many spread evenly. */
export function trafficOf(users: number, portfolio: Portfolio, findings: Findings): Outcome {
  const { network } = activePlan(portfolio);
  if (totalUsers(allPoints(network)) > 0) {
    const summary = `the traffic scaled to ${counted(users, 'user')}`;
    return { summary, positions: allPoints(network), assumed: scalingTraffic(users) };
  }
  if (enabledCells(network).length === 0)
    throw new InputError('There are no cells to spread users around. Import or add some first.');
  const points = evenlyOver(placesAround(network), users);
  return {
    assumed: withLayer(portfolio, { name: 'Even traffic', points }, false, findings),
    summary: `${counted(users, 'user')}, spread evenly over the network’s area`,
    positions: points,
  };
}

export function withLayer(
  portfolio: Portfolio,
  given: Omit<TrafficLayer, 'id'>,
  keep: boolean,
  findings: Findings,
): Revision {
  const layer = { id: freshLayerId(portfolio), ...given };
  if (keep) return (): NetworkChange[] => [{ type: 'traffic-add', layer }];
  const { network } = activePlan(portfolio);
  if (network.traffic.length > 0)
    findings.note(`It replaces the project’s traffic, of ${counted(totalUsers(allPoints(network)), 'user')}.`);
  return replacingTraffic([layer]);
}
