import { applyChanges, type Change } from './edits.ts';
import { allCells } from './queries.ts';
import type { Cell, Network } from './schema.ts';

/** What a plan sets on a cell. */
export type Tuning = Pick<Cell, 'cpichDbm' | 'tiltDeg'>;
export type Plan = (Tuning & { id: number })[];

export function baselineOf(cell: Cell): Tuning {
  return { cpichDbm: cell.baselineCpichDbm ?? cell.cpichDbm, tiltDeg: cell.baselineTiltDeg ?? cell.tiltDeg };
}

export function differ(a: Tuning, b: Tuning): boolean {
  return a.cpichDbm !== b.cpichDbm || a.tiltDeg !== b.tiltDeg;
}

export function hasChanges(network: Network): boolean {
  return allCells(network).some(({ cell }) => differ(cell, baselineOf(cell)));
}

/**
 * Puts a plan into effect, and pins the baseline of each cell that has none. After any number of
 * runs and tweaks, the export then still starts from what the live network has.
 */
export function planChange(network: Network, plan: Plan): Change {
  const planned = new Map(plan.map(({ id, ...tuning }) => [id, tuning]));
  const updates = allCells(network).map(({ cell }) => ({
    id: cell.id,
    patch: { ...planned.get(cell.id), ...asBaseline(baselineOf(cell)) },
  }));
  return { type: 'cells-update', updates };
}

export function withPlan(network: Network, plan: Plan): Network {
  return applyChanges(network, [planChange(network, plan)]).network;
}

export function atBaseline(network: Network): Network {
  return withPlan(
    network,
    allCells(network).map(({ cell }) => ({ id: cell.id, ...baselineOf(cell) })),
  );
}

/** For when the live network has the present powers and tilts: they become the baseline. */
export function baselineReset(network: Network): Change {
  return {
    type: 'cells-update',
    updates: allCells(network).map(({ cell }) => ({ id: cell.id, patch: asBaseline(cell) })),
  };
}

function asBaseline({ cpichDbm, tiltDeg }: Tuning): Pick<Cell, 'baselineCpichDbm' | 'baselineTiltDeg'> {
  return { baselineCpichDbm: cpichDbm, baselineTiltDeg: tiltDeg };
}
