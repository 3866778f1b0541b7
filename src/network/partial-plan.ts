import { cellsById, isReoriented, tuningOf } from './plan.ts';
import type { Network, Plan } from './schema.ts';
import { sharedAntennas } from './shared-antennas.ts';

/** Some cells, and any whose change can't be parted from theirs, since the plan moves an antenna that they share. */
export function withAntennaMates(start: Network, plan: Plan, ids: number[]): number[] {
  const planned = new Map(plan.map((tuning) => [tuning.id, tuning]));
  const chosen = new Set(ids);
  for (const cells of sharedAntennas(start)) {
    const moves = cells.some((cell) => isReoriented(cell, planned.get(cell.id) ?? cell));
    if (moves && cells.some(({ id }) => chosen.has(id))) for (const { id } of cells) chosen.add(id);
  }
  return plan.flatMap(({ id }) => (chosen.has(id) ? id : []));
}

/** A plan in which some cells, and their antennas, stay as they are at its start. */
export function planWithout(start: Network, plan: Plan, ids: number[]): Plan {
  const [cells, left] = [cellsById(start), new Set(withAntennaMates(start, plan, ids))];
  return plan.map((tuning) =>
    left.has(tuning.id) ? { id: tuning.id, ...tuningOf(cells.get(tuning.id) ?? tuning) } : tuning,
  );
}
