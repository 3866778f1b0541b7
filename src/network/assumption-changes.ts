import { find } from './apply-changes.ts';
import type { NetworkChange, RequestedChange } from './changes.ts';
import { groundOf } from './ground/blobs.ts';
import type { Ground } from './ground/schema.ts';
import { otherDifferences } from './plan-differences.ts';
import { activate, baselinePlan } from './plan-set.ts';
import { allPoints, nextId, totalUsers } from './queries.ts';
import type { Assumptions, Carrier, Network, PlanSet, Radio, TrafficLayer } from './schema.ts';

/** A change of assumption, as the changes that it makes to any one plan. */
export type Revision = (network: Network) => NetworkChange[];

/** An edit goes to the active plan, so each plan takes its turn as that. */
export function inEveryPlan({ plans, activeId }: PlanSet, revise: Revision): RequestedChange[] {
  return [...plans.flatMap(({ id, network }) => [activate(id), ...revise(network)]), activate(activeId)];
}

export function settingRadio(patch: Partial<Radio>): Revision {
  return (): NetworkChange[] => [{ type: 'radio-update', patch }];
}

/** Gives a plan's carriers the frequencies and weights of their namesakes. */
export function settingCarriers(namesakes: Carrier[]): Revision {
  const revised = (own: Carrier): Carrier => namesakes.find(({ name }) => name === own.name) ?? own;
  return ({ carriers }: Network): NetworkChange[] =>
    carriers === undefined ? [] : [{ type: 'carriers-set', carriers: carriers.map(revised) }];
}

export function settingGround(patch: Partial<Ground>): Revision {
  return (): NetworkChange[] => [{ type: 'ground-update', patch }];
}

/** Scales every area and hot spot alike, to `users` in all. */
export function scalingTraffic(users: number): Revision {
  return (network: Network): NetworkChange[] => {
    const factor = users / totalUsers(allPoints(network));
    if (!Number.isFinite(factor)) return [];
    return network.traffic.map(({ id, points }) => ({
      type: 'traffic-update',
      id,
      patch: { points: points.map((point) => ({ ...point, users: factor * point.users })) },
    }));
  };
}

/** An id that no plan's traffic has. */
export function freshLayerId({ plans }: PlanSet): number {
  return nextId(plans.flatMap(({ network }) => network.traffic));
}

/** Changes `layer` where a plan has it. Plans that got their layers one by one can have other places under its id. */
export function changingLayer(layer: TrafficLayer, change: NetworkChange): Revision {
  const isSame = ({ id, points }: TrafficLayer): boolean =>
    id === layer.id &&
    points.length === layer.points.length &&
    points.every(({ lat, lon }, index) => lat === layer.points[index].lat && lon === layer.points[index].lon);
  return ({ traffic }: Network): NetworkChange[] => (traffic.some(isSame) ? [change] : []);
}

export function replacingTraffic(layers: TrafficLayer[]): Revision {
  return ({ traffic }: Network): NetworkChange[] => [
    ...traffic.map(({ id }) => ({ type: 'traffic-remove' as const, id })),
    ...layers.map((layer) => ({ type: 'traffic-add' as const, layer })),
  ];
}

/** Takes over all of another plan's assumptions. Patterns that only one of the two has are part of its cells, and stay. */
export function adopting(source: Assumptions): Revision {
  const patterns = new Map(source.antennas.map((antenna) => [antenna.name, antenna]));
  return (network: Network): NetworkChange[] => [
    { type: 'radio-update', patch: source.radio },
    { type: 'services-set', services: source.services },
    ...settingCarriers(source.carriers ?? [])(network),
    { type: 'antennas-set', antennas: network.antennas.map((own) => patterns.get(own.name) ?? own) },
    ...(network.ground === source.ground ? [] : settingGround(groundOf(source))(network)),
    ...(network.traffic === source.traffic ? [] : replacingTraffic(source.traffic)(network)),
  ];
}

/** The names of the plans that a change has brought closer to the baseline's assumptions. */
export function endedWhatIfs(before: PlanSet, after: PlanSet): string[] {
  const count = (planSet: PlanSet, id: number): number =>
    otherDifferences(baselinePlan(planSet).network, find(planSet.plans, id).network).length;
  return before.plans.filter(({ id }) => count(after, id) < count(before, id)).map(({ name }) => name);
}
