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
  return a.cpichDbm !== b.cpichDbm || isReoriented(a, b);
}

/** A sector that becomes an omni has another antenna, not a turned one. */
export function isTurned({ azimuthDeg: a }: Tuning, { azimuthDeg: b }: Tuning): boolean {
  return typeof a === 'number' && typeof b === 'number' && a % 360 !== b % 360;
}

export function isReoriented(a: Tuning, b: Tuning): boolean {
  return a.tiltDeg !== b.tiltDeg || isTurned(a, b);
}

/** "6°", or "6° → 8°" if it changes. */
export function angleWords(old: Tuning, now: Tuning, key: 'tiltDeg' | 'azimuthDeg'): string {
  const [before, after] = [old, now].map((tuning) => (typeof tuning[key] === 'number' ? `${tuning[key]}°` : 'omni'));
  return before === after ? after : `${before} → ${after}`;
}

export function tuningOf({ cpichDbm, tiltDeg, azimuthDeg }: Tuning): Tuning & { azimuthDeg?: number } {
  return { cpichDbm, tiltDeg, ...(typeof azimuthDeg === 'number' && { azimuthDeg }) };
}

export function cellsById(network: Network): Map<number, Cell> {
  return new Map(allCells(network).map(({ cell }) => [cell.id, cell]));
}

/** The powers, tilts and azimuths that `source` has for the cells of `network`. */
export function tuningsFrom(source: Network, network: Network): Plan {
  const cells = cellsById(source);
  return allCells(network).flatMap(({ cell }) => cells.get(cell.id) ?? []);
}

/** A cell that the plan leaves out, such as one that is switched off, moves with the others on its antenna. */
export function planChange(network: Network, plan: Plan): NetworkChange {
  const cells = cellsById(network);
  const patches = new Map<number, Partial<Tuning>>(
    plan.map((tuning) => {
      const { id, cpichDbm, tiltDeg, azimuthDeg } = tuning;
      return [id, { cpichDbm, tiltDeg, ...(isTurned(tuning, cells.get(id) ?? tuning) && { azimuthDeg }) }];
    }),
  );
  for (const antenna of sharedAntennas(network)) {
    const leader = antenna.map(({ id }) => patches.get(id)).find((own) => own !== undefined);
    if (leader === undefined) continue;
    const { cpichDbm: _, ...orientation } = leader;
    for (const { id } of antenna) if (!patches.has(id)) patches.set(id, orientation);
  }
  // A value that the plan leaves as it is stays assumed.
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
