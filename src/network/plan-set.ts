import { added, applyChanges, applyInOrder, find, patched, without } from './apply-changes.ts';
import type { Change, RequestedChange } from './changes.ts';
import { InputError } from './errors.ts';
import { pathLossMapsOf } from './ground/status.ts';
import { nameAmong, nextId } from './queries.ts';
import type { Cell, NamedPlan, Network, PlanSet, Site } from './schema.ts';

export function activePlan({ plans, activeId }: PlanSet): NamedPlan {
  return find(plans, activeId);
}

export function baselinePlan({ plans, baselineId }: PlanSet): NamedPlan {
  return find(plans, baselineId);
}

/** With a baseline, even an identical one, edits start in a second plan. */
export function newPlanSet(network: Network, baseline?: Network): PlanSet {
  const first = { id: 1, name: 'Baseline', network: baseline ?? network };
  if (baseline === undefined) return { plans: [first], activeId: 1, baselineId: 1 };
  return { plans: [first, { id: 2, name: 'Plan 1', network }], activeId: 2, baselineId: 1 };
}

export function activate(id: number): RequestedChange {
  return { type: 'plan-choose', role: 'activeId', id };
}

/** Copies the active plan, and goes on in the copy. */
export function branchOff({ plans }: PlanSet, nameOf = (count: number): string => `Plan ${count}`): RequestedChange[] {
  const id = nextId(plans);
  return [{ type: 'plan-duplicate', id, name: nameAmong(plans, nameOf) }, activate(id)];
}

/** A deleted cell's path-loss map stays for undo, and mustn't go to a new cell. */
export function nextCellId(plans: NamedPlan[]): number {
  const mapped = plans.flatMap(({ network }) => [...pathLossMapsOf(network).keys()].map((id) => ({ id })));
  return nextId([...mapped, ...plans.flatMap(({ network }) => network.sites.flatMap(({ cells }) => cells))]);
}

/** Cells are matched between plans by id, so new ones take ids that no plan has. Returns a source of them. */
export function freshIds({ plans }: PlanSet): { site: (site: Site) => Site; cell: (cell: Cell) => Cell } {
  const sites = plans.flatMap(({ network }) => network.sites);
  let [siteId, cellId] = [nextId(sites), nextCellId(plans)];
  const cell = (each: Cell): Cell => ({ ...each, id: cellId++ });
  return { cell, site: (site: Site): Site => ({ ...site, id: siteId++, cells: site.cells.map(cell) }) };
}

export function applyToPlanSet(from: PlanSet, changes: Change[]): { planSet: PlanSet; inverse: Change[] } {
  const [planSet, inverse] = applyInOrder(from, changes, applyChange);
  return { planSet, inverse };
}

function applyChange(planSet: PlanSet, change: Change): [altered: Partial<PlanSet>, undo: Change] {
  const { plans, activeId, baselineId } = planSet;
  const { network } = activePlan(planSet);
  switch (change.type) {
    case 'rename':
      return [
        { plans: plans.map((plan) => ({ ...plan, network: { ...plan.network, name: change.name } })) },
        { ...change, name: network.name },
      ];
    case 'plan-duplicate':
      return [
        { plans: added(plans, { id: change.id, name: change.name, network }) },
        { type: 'plan-remove', id: change.id },
      ];
    case 'plan-restore':
      return [{ plans: added(plans, change.plan) }, { type: 'plan-remove', id: change.plan.id }];
    case 'plan-rename':
      return [
        { plans: patched(plans, { id: change.id, patch: { name: change.name } }) },
        { ...change, name: find(plans, change.id).name },
      ];
    case 'plan-remove':
      if (change.id === activeId || change.id === baselineId) {
        throw new InputError('Neither the active plan nor the baseline can be deleted. Choose another first.');
      }
      return [{ plans: without(plans, change.id) }, { type: 'plan-restore', plan: find(plans, change.id) }];
    case 'plan-choose':
      return [{ [change.role]: find(plans, change.id).id }, { ...change, id: planSet[change.role] }];
    default: {
      const edited = applyChanges(network, [change]);
      return [{ plans: patched(plans, { id: activeId, patch: { network: edited.network } }) }, edited.inverse[0]];
    }
  }
}
