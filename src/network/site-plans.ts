import { find } from './apply-changes.ts';
import type { RequestedChange } from './changes.ts';
import { type PlanPair, planChange, withPlan } from './plan.ts';
import { activePlan, branchOff, freshIds } from './plan-set.ts';
import { nextId } from './queries.ts';
import type { Network, Plan, PlanSet, Site } from './schema.ts';
import { longestName } from './schema-parts.ts';

/** Users who lose one carrier there go to another, so the site is off for their division too. */
export function withSiteOff(network: Network, siteId: number): Network {
  const off = (sites: Site[]): Site[] =>
    sites.map((site) =>
      site.id === siteId ? { ...site, cells: site.cells.map((cell) => ({ ...cell, enabled: false })) } : site,
    );
  const { sites, baselineSites } = network;
  return { ...network, sites: off(sites), ...(baselineSites && { baselineSites: off(baselineSites) }) };
}

/** A compensation is measured from the outage, so its changes are the neighbours' alone, and roll back to `network`'s values. */
export function compensationPair(network: Network, siteId: number, compensation: Plan): PlanPair {
  const baseline = withSiteOff(network, find(network.sites, siteId).id);
  return { baseline, network: withPlan(baseline, compensation) };
}

function branchNamed(planSet: PlanSet, site: Site, nameOf: (site: string) => string): RequestedChange[] {
  const name = nameOf(site.name.slice(0, longestName - 32));
  return branchOff(planSet, (count) => (count === 1 ? name : `${name} (${count})`));
}

/** Makes the two plans of a `compensationPair` from the active one. With `isBaseline`, the outage becomes the baseline. */
export function compensationChanges(
  planSet: PlanSet,
  siteId: number,
  compensation: Plan,
  isBaseline: boolean,
): RequestedChange[] {
  const { network } = activePlan(planSet);
  const site = find(network.sites, siteId);
  const outage = { id: nextId(planSet.plans), name: '', network };
  return [
    ...branchNamed(planSet, site, (name) => `${name} off`),
    { type: 'cells-update', updates: site.cells.map(({ id }) => ({ id, patch: { enabled: false } })) },
    ...(isBaseline ? [{ type: 'plan-choose', role: 'baselineId', id: outage.id } as const] : []),
    ...branchNamed({ ...planSet, plans: [...planSet.plans, outage] }, site, (name) => `${name} off, compensated`),
    planChange(network, compensation),
  ];
}

/** Makes a new plan from the active one, with a site added and its neighbours retuned. */
export function newSiteChanges(planSet: PlanSet, site: Site, retuning: Plan): RequestedChange[] {
  return [
    ...branchNamed(planSet, site, (name) => `With ${name}`),
    { type: 'site-add', site: freshIds(planSet).site(site) },
    planChange(activePlan(planSet).network, retuning),
  ];
}
