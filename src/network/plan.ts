import { applyChanges } from './apply-changes.ts';
import type { NetworkChange } from './changes.ts';
import { allCells } from './queries.ts';
import type { Cell, Network, Plan, Tuning } from './schema.ts';

/** A network, and the one that its changes are measured from. They are the same object if there is no other. */
export interface PlanPair {
  network: Network;
  baseline: Network;
}

export function differ(a: Tuning, b: Tuning): boolean {
  return a.cpichDbm !== b.cpichDbm || a.tiltDeg !== b.tiltDeg;
}

export function cellsById(network: Network): Map<number, Cell> {
  return new Map(allCells(network).map(({ cell }) => [cell.id, cell]));
}

/** The powers and tilts that `source` has for the cells of `network`. */
export function tuningsFrom(source: Network, network: Network): Plan {
  const cells = cellsById(source);
  return allCells(network).flatMap(({ cell }) => cells.get(cell.id) ?? []);
}

export function planChange(plan: Plan): NetworkChange {
  return {
    type: 'cells-update',
    updates: plan.map(({ id, cpichDbm, tiltDeg }) => ({ id, patch: { cpichDbm, tiltDeg } })),
  };
}

export function withPlan(network: Network, plan: Plan): Network {
  return applyChanges(network, [planChange(plan)]).network;
}
