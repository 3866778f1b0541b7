import { applyChanges } from './apply-changes.ts';
import { cellsById, type PlanPair } from './plan.ts';
import type { Cell, Network } from './schema.ts';

/**
 * A plan as it once was, with the values that both it and its baseline have been given since, as by a calibration or
 * an import of live settings. Those correct the cells, and are not the plan's own edits.
 */
export function withSharedCorrections(then: PlanPair, now: PlanPair): Network {
  const [olds, lives, cells] = [then.baseline, now.baseline, now.network].map(cellsById);
  const updates = [...cellsById(then.network).keys()].flatMap((id) => {
    const [old, live, cell] = [olds.get(id), lives.get(id), cells.get(id)];
    if (old === undefined || live === undefined || cell === undefined) return [];
    const shared = (Object.keys(live) as (keyof Cell)[]).filter(
      (key) => live[key] !== old[key] && live[key] === cell[key],
    );
    return shared.length === 0 ? [] : { id, patch: Object.fromEntries(shared.map((key) => [key, live[key]])) };
  });
  return applyChanges(then.network, [{ type: 'cells-update', updates }]).network;
}
