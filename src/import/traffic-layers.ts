import { evenlyOver, placesAround } from '../network/area.ts';
import type { NetworkChange } from '../network/edits.ts';
import { InputError } from '../network/errors.ts';
import { activePlan, baselinePlan, type Portfolio } from '../network/portfolio.ts';
import { allPoints, enabledCells, nextId, totalUsers } from '../network/queries.ts';
import type { Network, TrafficPoint } from '../network/schema.ts';
import { counted } from '../network/words.ts';
import type { Findings } from './findings.ts';
import type { Outcome } from './outcome.ts';

/** The network's own traffic scaled to `users`, or if it has none, that many spread evenly. */
export function trafficOf(users: number, portfolio: Portfolio, findings: Findings): Outcome {
  const { network } = activePlan(portfolio);
  if (totalUsers(allPoints(network)) > 0) {
    const scaling = (own: Network): NetworkChange[] => {
      const factor = users / totalUsers(allPoints(own));
      return own.traffic
        .filter(() => Number.isFinite(factor))
        .flatMap((layer): NetworkChange[] => [
          { type: 'traffic-remove', id: layer.id },
          {
            type: 'traffic-add',
            layer: { ...layer, points: layer.points.map((point) => ({ ...point, users: factor * point.users })) },
          },
        ]);
    };
    const summary = `the traffic scaled to ${counted(users, 'user')}`;
    return {
      summary,
      positions: allPoints(network),
      plan: scaling(network),
      baseline: scaling(baselinePlan(portfolio).network),
    };
  }
  if (enabledCells(network).length === 0)
    throw new InputError('There are no cells to spread users around. Import or add some first.');
  const points = evenlyOver(placesAround(network), users);
  return {
    ...layerChanges(portfolio, { name: 'Even traffic', points }, false, findings),
    summary: `${counted(users, 'user')}, spread evenly over the network’s area`,
    positions: points,
  };
}

export function layerChanges(
  portfolio: Portfolio,
  layer: { name: string; points: TrafficPoint[] },
  keep: boolean,
  findings: Findings,
): Pick<Outcome, 'plan' | 'baseline'> {
  const id = nextId(portfolio.plans.flatMap(({ network }) => network.traffic));
  const changesTo = ({ traffic }: Network): NetworkChange[] => [
    ...(keep ? [] : traffic).map((old) => ({ type: 'traffic-remove' as const, id: old.id })),
    { type: 'traffic-add', layer: { id, ...layer } },
  ];
  const { network } = activePlan(portfolio);
  if (!keep && network.traffic.length > 0)
    findings.note(`It replaces the project’s traffic, of ${counted(totalUsers(allPoints(network)), 'user')}.`);
  return { plan: changesTo(network), baseline: changesTo(baselinePlan(portfolio).network) };
}
