import type { Cell } from '../../network/schema.ts';

/** The items whose cells are among the ids in `order`, each with its step from 1, and then the rest as they were. */
export function inRolloutOrder<Item extends { cell: Cell }>(
  items: Item[],
  order: number[],
): (Item & { step?: number })[] {
  const steps = new Map(order.map((id, index) => [id, index + 1]));
  const last = order.length + 1;
  return items
    .map((item) => ({ ...item, step: steps.get(item.cell.id) }))
    .sort((a, b) => (a.step ?? last) - (b.step ?? last));
}
