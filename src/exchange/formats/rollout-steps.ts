import { cellsById, isReoriented, type PlanPair } from '../../network/plan.ts';
import type { Cell } from '../../network/schema.ts';
import { sharedAntennas } from '../../network/shared-antennas.ts';
import { inRolloutOrder } from '../../optimize/rollout/rollout-order.ts';

/** The items in rollout order. The cells of an antenna that moves all have the step of the first, so that no cut parts them. */
export function inSteps<Item extends { cell: Cell }>(
  items: Item[],
  order: number[],
  { network, baseline }: PlanPair,
): (Item & { step?: number })[] {
  const olds = cellsById(baseline);
  const steps = new Map(order.map((id, index) => [id, index + 1]));
  for (const cells of sharedAntennas(network)) {
    const moved = cells.filter((cell) => isReoriented(cell, olds.get(cell.id) ?? cell));
    const first = Math.min(...moved.flatMap(({ id }) => steps.get(id) ?? []));
    if (Number.isFinite(first)) for (const { id } of moved) steps.set(id, first);
  }
  return inRolloutOrder(items, order)
    .map((item) => ({ ...item, step: steps.get(item.cell.id) }))
    .sort((a, b) => (a.step ?? order.length + 1) - (b.step ?? order.length + 1));
}
