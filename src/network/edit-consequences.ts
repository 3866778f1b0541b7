import { carrierOf } from './carriers.ts';
import type { CellPatch, NetworkChange, RequestedChange } from './changes.ts';
import { InputError } from './errors.ts';
import { cellFields } from './fields.ts';
import { activate, activePlan, applyToPlanSet } from './plan-set.ts';
import { allCells, sitedCellsById } from './queries.ts';
import type { Network, PlanSet } from './schema.ts';
import { antennaKeys, sharedAntennas } from './shared-antennas.ts';

/**
 * An edit's changes, and those that follow: the cells on one antenna move together, and a carrier goes with its last cell.
 * A drag keeps to the antennas at its `start`, so that it doesn't pick up a cell that it passes.
 */
export function withConsequences(
  before: PlanSet,
  changes: RequestedChange[],
  start: PlanSet = before,
): RequestedChange[] {
  if (before.plans.every(({ network }) => network.carriers === undefined)) return changes;
  const after = applyToPlanSet(before, changes).planSet;
  const following = after.plans.flatMap(({ id, network }) => {
    const [old, first] = [before, start].map(
      (set) => (set.plans.find((plan) => plan.id === id) ?? activePlan(set)).network,
    );
    const own =
      old.sites === network.sites ? [] : [...followingAntennas(first, old, network), ...emptiedCarriers(old, network)];
    return own.length === 0 || id === after.activeId ? own : [activate(id), ...own, activate(after.activeId)];
  });
  return [...changes, ...following];
}

function followingAntennas(start: Network, before: Network, after: Network): NetworkChange[] {
  const [olds, now] = [before, after].map(sitedCellsById);
  const patches = new Map<number, CellPatch>();
  for (const antenna of sharedAntennas(start)) {
    const cells = antenna.flatMap(({ id }) => now.get(id)?.cell ?? []).filter((cell) => !cell.ownAntenna);
    for (const key of antennaKeys) {
      const moved = cells.filter((cell) => cell[key] !== olds.get(cell.id)?.cell[key]);
      const other = moved.find((cell) => cell[key] !== moved[0][key]);
      if (other !== undefined) {
        throw new InputError(
          `Cells "${moved[0].name}" and "${other.name}" share an antenna, so they can have only one ${cellFields[key].label.toLowerCase()}. Give them the same, or give one its own antenna.`,
        );
      }
      for (const cell of moved.length === 0 ? [] : cells)
        if (!moved.includes(cell)) patches.set(cell.id, { ...patches.get(cell.id), [key]: moved[0][key] });
    }
  }
  return patches.size === 0
    ? []
    : [{ type: 'cells-update', updates: [...patches].map(([id, patch]) => ({ id, patch })) }];
}

/** With one carrier left, the network goes back to having no list. */
function emptiedCarriers(before: Network, after: Network): NetworkChange[] {
  const [had, has] = [before, after].map(
    (network) => new Set(allCells(network).map(({ cell }) => carrierOf(network, cell).name)),
  );
  const carriers = after.carriers?.filter(({ name }) => has.has(name) || !had.has(name)) ?? [];
  if (carriers.length === (after.carriers?.length ?? 0)) return [];
  if (carriers.length > 1) return [{ type: 'carriers-set', carriers }];
  const updates = allCells(after).map(({ cell }) => ({ id: cell.id, patch: { carrier: null } }));
  return [
    { type: 'cells-update', updates },
    { type: 'carriers-set', carriers: [] },
    ...carriers.map(({ frequencyMhz }) => ({ type: 'radio-update' as const, patch: { frequencyMhz } })),
  ];
}
