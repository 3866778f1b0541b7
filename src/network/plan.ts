import { applyChanges, type Change } from './edits.ts';
import { allCells } from './queries.ts';
import type { Cell, Network } from './schema.ts';

/** A pilot power for each of some cells. */
export type Plan = { id: number; cpichDbm: number }[];

export function baselineDbm(cell: Cell): number {
  return cell.baselineCpichDbm ?? cell.cpichDbm;
}

export function hasChanges(network: Network): boolean {
  return allCells(network).some(({ cell }) => cell.cpichDbm !== baselineDbm(cell));
}

/**
 * Puts a plan into effect. The first plan pins each cell's baseline, so that after any number of
 * runs and tweaks the export still starts from what the live network has.
 */
export function planChange(network: Network, plan: Plan): Change {
  const planned = new Map(plan.map(({ id, cpichDbm }) => [id, cpichDbm]));
  const updates = allCells(network).map(({ cell }) => ({
    id: cell.id,
    patch: { cpichDbm: planned.get(cell.id) ?? cell.cpichDbm, baselineCpichDbm: baselineDbm(cell) },
  }));
  return { type: 'cells-update', updates };
}

export function withPlan(network: Network, plan: Plan): Network {
  return applyChanges(network, [planChange(network, plan)]).network;
}

export function atBaseline(network: Network): Network {
  return withPlan(
    network,
    allCells(network).map(({ cell }) => ({ id: cell.id, cpichDbm: baselineDbm(cell) })),
  );
}

/** For when the operator has applied the plan: the present powers become the baseline. */
export function baselineReset(network: Network): Change {
  const updates = allCells(network).map(({ cell }) => ({ id: cell.id, patch: { baselineCpichDbm: null } }));
  return { type: 'cells-update', updates };
}
