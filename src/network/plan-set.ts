import { z } from 'zod';
import { added, applyChanges, find, networkChangeSchemas, patched, without } from './edits.ts';
import { InputError } from './errors.ts';
import { freeName, nextId } from './queries.ts';
import { type Cell, idSchema, type Network, nameSchema, type Site } from './schema.ts';

/** A what-if is free to change anything, so a named plan is a whole network. */
export interface NamedPlan {
  id: number;
  name: string;
  network: Network;
}

/** All of a project's plans. Edits go to the active one, and changes are measured from the baseline. */
export interface Portfolio {
  plans: NamedPlan[];
  activeId: number;
  baselineId: number;
}

/** Projects store changes for undo, so these shapes are part of the file format. */
const changeSchema = z.discriminatedUnion('type', [
  ...networkChangeSchemas,
  z.strictObject({ type: z.literal('rename'), name: nameSchema }),
  z.strictObject({ type: z.literal('plan-duplicate'), id: idSchema, name: nameSchema }),
  z.strictObject({ type: z.literal('plan-rename'), id: idSchema, name: nameSchema }),
  z.strictObject({ type: z.literal('plan-remove'), id: idSchema }),
  z.strictObject({ type: z.literal('plan-choose'), role: z.enum(['activeId', 'baselineId']), id: idSchema }),
]);

/** One step of undo. Its label completes "Undo …". Edits in a row with the same `gesture`, such as a drag's, share a step. */
export const editSchema = z.strictObject({
  label: z.string().max(500),
  changes: z.array(changeSchema).min(1),
  gesture: z.string().optional(),
});

export type Edit = z.infer<typeof editSchema>;
export type RequestedChange = Edit['changes'][number];
/** Only undo brings a plan back whole. */
export type Change = RequestedChange | { type: 'plan-restore'; plan: NamedPlan };

export function activePlan({ plans, activeId }: Portfolio): NamedPlan {
  return find(plans, activeId);
}

export function baselinePlan({ plans, baselineId }: Portfolio): NamedPlan {
  return find(plans, baselineId);
}

/** With a baseline, even an identical one, edits start in a second plan. */
export function newPortfolio(network: Network, baseline?: Network): Portfolio {
  const first = { id: 1, name: 'Baseline', network: baseline ?? network };
  if (baseline === undefined) return { plans: [first], activeId: 1, baselineId: 1 };
  return { plans: [first, { id: 2, name: 'Plan 1', network }], activeId: 2, baselineId: 1 };
}

export function activate(id: number): RequestedChange {
  return { type: 'plan-choose', role: 'activeId', id };
}

/** Copies the active plan, and goes on in the copy. */
export function branchOff(
  { plans }: Portfolio,
  nameOf = (count: number): string => `Plan ${count}`,
): RequestedChange[] {
  const id = nextId(plans);
  const name = freeName(nameOf, (candidate) => plans.some((plan) => plan.name === candidate));
  return [{ type: 'plan-duplicate', id, name }, activate(id)];
}

/** Cells are matched between plans by id, so new ones take ids that no plan has. Returns a source of them. */
export function freshIds({ plans }: Portfolio): { site: (site: Site) => Site; cell: (cell: Cell) => Cell } {
  const sites = plans.flatMap(({ network }) => network.sites);
  let [siteId, cellId] = [nextId(sites), nextId(sites.flatMap(({ cells }) => cells))];
  const cell = (each: Cell): Cell => ({ ...each, id: cellId++ });
  return { cell, site: (site: Site): Site => ({ ...site, id: siteId++, cells: site.cells.map(cell) }) };
}

/** Applies changes in order. Applying the inverse to the result gives the original back. */
export function applyToPortfolio(original: Portfolio, changes: Change[]): { portfolio: Portfolio; inverse: Change[] } {
  let portfolio = original;
  const inverse: Change[] = [];
  for (const change of changes) {
    const [altered, undo] = applyChange(portfolio, change);
    portfolio = { ...portfolio, ...altered };
    inverse.push(undo);
  }
  return { portfolio, inverse: inverse.reverse() };
}

function applyChange(portfolio: Portfolio, change: Change): [altered: Partial<Portfolio>, undo: Change] {
  const { plans, activeId, baselineId } = portfolio;
  const { network } = activePlan(portfolio);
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
      return [{ [change.role]: find(plans, change.id).id }, { ...change, id: portfolio[change.role] }];
    default: {
      const edited = applyChanges(network, [change]);
      return [{ plans: patched(plans, { id: activeId, patch: { network: edited.network } }) }, edited.inverse[0]];
    }
  }
}
