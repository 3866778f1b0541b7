import { stillAssumed } from './assumed-values.ts';
import type { CellPatch, NetworkChange } from './changes.ts';
import { InputError } from './errors.ts';
import { groundOf } from './ground/blobs.ts';
import type { Cell, Network, Site } from './schema.ts';

/** Applies changes in order. Applying the inverse to the result gives the original back. */
export function applyInOrder<State, Step>(
  original: State,
  changes: Step[],
  apply: (state: State, change: Step) => [altered: Partial<State>, undo: Step],
): [result: State, inverse: Step[]] {
  let state = original;
  const inverse = changes.map((change) => {
    const [altered, undo] = apply(state, change);
    state = { ...state, ...altered };
    return undo;
  });
  return [state, inverse.reverse()];
}

export function applyChanges(from: Network, changes: NetworkChange[]): { network: Network; inverse: NetworkChange[] } {
  const [network, inverse] = applyInOrder(from, changes, applyChange);
  return { network, inverse };
}

function applyChange(network: Network, change: NetworkChange): [altered: Partial<Network>, undo: NetworkChange] {
  const { radio, sites, traffic } = network;
  switch (change.type) {
    case 'services-set':
      return [{ services: change.services }, { ...change, services: network.services }];
    case 'carriers-set':
      return [
        { carriers: change.carriers.length === 0 ? undefined : change.carriers },
        { ...change, carriers: network.carriers ?? [] },
      ];
    case 'radio-update':
      return [{ radio: { ...radio, ...change.patch } }, { ...change, patch: overwritten(radio, change.patch) }];
    case 'ground-update': {
      const ground = { ...groundOf(network), ...change.patch };
      const isEmpty = Object.values(ground)
        .flat()
        .every((part) => part === null);
      const undo = { ...change, patch: overwritten(groundOf(network), change.patch) };
      return [isEmpty ? { ground: undefined, blobOf: undefined } : { ground }, undo];
    }
    case 'antennas-set':
      return [{ antennas: change.antennas }, { ...change, antennas: network.antennas }];
    case 'sites-set':
      return [{ sites: [...change.sites].sort((a, b) => a.id - b.id) }, { ...change, sites }];
    case 'site-add':
      return [{ sites: added(sites, change.site) }, { type: 'site-remove', id: change.site.id }];
    case 'site-remove':
      return [{ sites: without(sites, change.id) }, { type: 'site-add', site: find(sites, change.id) }];
    case 'site-update':
      return [
        { sites: patched(sites, change) },
        { ...change, patch: overwritten(find(sites, change.id), change.patch) },
      ];
    case 'cells-update':
      return updateCells(sites, new Map(change.updates.map(({ id, patch }) => [id, patch])));
    case 'traffic-add':
      return [{ traffic: added(traffic, change.layer) }, { type: 'traffic-remove', id: change.layer.id }];
    case 'traffic-remove':
      return [{ traffic: without(traffic, change.id) }, { type: 'traffic-add', layer: find(traffic, change.id) }];
    case 'traffic-update':
      return [
        { traffic: patched(traffic, change) },
        { ...change, patch: overwritten({ counters: [], ...find(traffic, change.id) }, change.patch) },
      ];
  }
}

function updateCells(sites: Site[], patches: Map<number, CellPatch>): [Partial<Network>, NetworkChange] {
  const updates: { id: number; patch: CellPatch }[] = [];
  const update = (cell: Cell): Cell => {
    const given = patches.get(cell.id);
    if (given === undefined) return cell;
    // A value that is set is no longer assumed.
    const patch = cell.assumed ? { assumed: stillAssumed(cell, given), ...given } : given;
    updates.push({ id: cell.id, patch: overwritten(cell, patch) });
    const { carrier, ownAntenna, powersAtAntenna, assumed, azimuthBoundsDeg, ...rest } = { ...cell, ...patch };
    return {
      ...rest,
      ...(carrier && { carrier }),
      ...(ownAntenna && { ownAntenna }),
      ...(typeof powersAtAntenna === 'boolean' && { powersAtAntenna }),
      ...(assumed?.length && { assumed }),
      ...(azimuthBoundsDeg && { azimuthBoundsDeg }),
    };
  };
  const updated = sites.map((site) =>
    site.cells.some((cell) => patches.has(cell.id)) ? { ...site, cells: site.cells.map(update) } : site,
  );
  if (updates.length < patches.size) throw gone();
  return [{ sites: updated }, { type: 'cells-update', updates }];
}

/** The values of `item` that `patch` replaces, with null for one that it leaves out. */
function overwritten<Patch extends object>(item: NoInfer<Patch>, patch: Patch): Patch {
  return Object.fromEntries(Object.keys(patch).map((key) => [key, item[key as keyof Patch] ?? null])) as Patch;
}

export function find<Item extends { id: number }>(items: Item[], id: number): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (item === undefined) throw gone();
  return item;
}

export function added<Item extends { id: number }>(items: Item[], item: Item): Item[] {
  requireOwnIds([...items, item]);
  return [...items, item].sort((a, b) => a.id - b.id);
}

/** An edit that gave out an id twice would overwrite what has it, and could not be undone. */
export function requireOwnIds(items: { id: number; name?: string }[]): void {
  const names = new Map<number, string | undefined>();
  for (const { id, name } of items) {
    if (names.has(id)) throw new InputError(`The id ${id} is taken, by "${names.get(id)}". Give "${name}" a free one.`);
    names.set(id, name);
  }
}

export function without<Item extends { id: number }>(items: Item[], id: number): Item[] {
  return items.filter((item) => item.id !== id);
}

export function patched<Item extends { id: number }>(
  items: Item[],
  update: { id: number; patch: Partial<Item> },
): Item[] {
  return items.map((item) => (item.id === update.id ? { ...item, ...update.patch } : item));
}

function gone(): InputError {
  return new InputError('What this edit changes has been deleted. Undo the deletion, or select something else.');
}
