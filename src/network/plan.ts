import { applyChanges } from './apply-changes.ts';
import type { NetworkChange } from './changes.ts';
import { allCells } from './queries.ts';
import type { Cell, Network, Plan, Tuning } from './schema.ts';
import { sharedAntennas } from './shared-antennas.ts';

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

/** A cell that the plan leaves out, such as one that is switched off, tilts with the others on its antenna. */
export function planChange(network: Network, plan: Plan): NetworkChange {
  const patches = new Map<number, Partial<Tuning>>(
    plan.map(({ id, cpichDbm, tiltDeg }) => [id, { cpichDbm, tiltDeg }]),
  );
  for (const cells of sharedAntennas(network)) {
    const tiltDeg = cells.map(({ id }) => patches.get(id)?.tiltDeg).find((own) => own !== undefined);
    for (const { id } of cells) if (tiltDeg !== undefined && !patches.has(id)) patches.set(id, { tiltDeg });
  }
  // A value that the plan leaves as it is stays assumed.
  const cells = cellsById(network);
  const updates = [...patches].map(([id, patch]) => {
    const cell = cells.get(id);
    const assumed = cell?.assumed?.filter((key) => (Reflect.get(patch, key) ?? cell[key]) === cell[key]);
    return { id, patch: assumed ? { ...patch, assumed } : patch };
  });
  return { type: 'cells-update', updates };
}

export function withPlan(network: Network, plan: Plan): Network {
  return applyChanges(network, [planChange(network, plan)]).network;
}
