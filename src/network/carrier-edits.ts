import { inEveryPlan, type Revision, settingCarriers } from './assumption-changes.ts';
import { carrierNamed, carrierOf, carriersOf } from './carriers.ts';
import type { NetworkChange, RequestedChange } from './changes.ts';
import { tidy } from './defaults.ts';
import { groundOf } from './ground/blobs.ts';
import { activePlan, freshIds } from './plan-set.ts';
import { allCells, freeName, nameAmong } from './queries.ts';
import type { Carrier, Cell, Network, PlanSet } from './schema.ts';
import { longestName } from './schema-parts.ts';
import { carrierMark } from './sites.ts';

const carrierSpacingMhz = 5;

/** Copies a carrier's cells, or those of them in `cellIds`, onto the next free carrier above it in the active plan. */
export function addingCarrier(
  planSet: PlanSet,
  sourceName: string,
  cellIds?: Set<number>,
): { carrier: Carrier; changes: RequestedChange[] } {
  const { network } = activePlan(planSet);
  const source = carrierNamed(network, sourceName);
  const elsewhere = planSet.plans.flatMap((plan) => plan.network.carriers ?? []);
  const listed = network.carriers ?? [carrierAt(source.frequencyMhz, [], elsewhere)];
  let frequencyMhz = source.frequencyMhz;
  while (listed.some((other) => tidy(Math.abs(other.frequencyMhz - frequencyMhz)) < carrierSpacingMhz))
    frequencyMhz = tidy(frequencyMhz + carrierSpacingMhz);
  const carrier = carrierAt(frequencyMhz, listed, elsewhere);

  const fresh = freshIds(planSet);
  const taken = new Set(allCells(network).map(({ cell }) => cell.name));
  const [oldMark, mark] = [source.name, carrier.name].map(carrierMark);
  const copyIds = new Map<number, number>();
  const copyOf = (cell: Cell): Cell[] => {
    if (carrierOf(network, cell).name !== source.name || cellIds?.has(cell.id) === false) return [];
    const stem = cell.name.endsWith(oldMark) ? cell.name.slice(0, -oldMark.length) : cell.name;
    const name = freeName(
      (count) => stem.slice(0, longestName - mark.length - 7) + mark + (count === 1 ? '' : `-${count}`),
      (candidate) => taken.has(candidate),
    );
    // Extra columns hold the live cell's identity.
    const copy = fresh.cell({ ...cell, name, carrier: carrier.name, extras: {} });
    taken.add(name);
    copyIds.set(cell.id, copy.id);
    return [copy];
  };
  const sites = network.sites.map((site) => ({
    ...site,
    cells: [...site.cells.map((cell) => ({ carrier: listed[0].name, ...cell })), ...site.cells.flatMap(copyOf)],
  }));
  const changes: RequestedChange[] = [
    { type: 'carriers-set', carriers: [...listed, carrier] },
    { type: 'sites-set', sites },
    ...inEveryPlan(planSet, sharingPathLoss(copyIds)),
  ];
  return { carrier, changes };
}

/** Plans match their carriers by name, so a new one is another plan's at that frequency, or has a name that none has. */
function carrierAt(frequencyMhz: number, listed: Carrier[], elsewhere: Carrier[]): Carrier {
  const isFree = ({ name }: Carrier): boolean => listed.every((own) => own.name !== name);
  const known = elsewhere.find((other) => other.frequencyMhz === frequencyMhz && isFree(other));
  return known ?? { name: nameAmong([...listed, ...elsewhere], (count) => `F${count}`), frequencyMhz, weight: 1 };
}

/** A copy is on its original's antenna, so an imported map holds for both. */
function sharingPathLoss(copyIds: Map<number, number>): Revision {
  return (network: Network): NetworkChange[] => {
    const pathLossMaps = groundOf(network).pathLossMaps.map((map) => ({
      ...map,
      cellIds: [...map.cellIds, ...map.cellIds.flatMap((id) => copyIds.get(id) ?? [])],
    }));
    return pathLossMaps.length === 0 ? [] : [{ type: 'ground-update', patch: { pathLossMaps } }];
  };
}

export function renamingCarrier(from: string, to: string): Revision {
  return (network: Network): NetworkChange[] => {
    if (!network.carriers?.some(({ name }) => name === from)) return [];
    const carriers = network.carriers.map((carrier) => (carrier.name === from ? { ...carrier, name: to } : carrier));
    const updates = allCells(network)
      .filter(({ cell }) => cell.carrier === from)
      .map(({ cell }) => ({ id: cell.id, patch: { carrier: to } }));
    return [
      { type: 'carriers-set', carriers },
      { type: 'cells-update', updates },
    ];
  };
}

/** Sets the frequency or weight of a carrier of `active`. Where either plan has no list, carriers match by frequency. */
export function revisingCarrier(active: Network, name: string, patch: Partial<Omit<Carrier, 'name'>>): Revision {
  const carrier = carrierNamed(active, name);
  const firstLike = (network: Network): Carrier | undefined =>
    carriersOf(network).find((own) => own.frequencyMhz === carrier.frequencyMhz);
  const { frequencyMhz } = patch;
  return (network: Network): NetworkChange[] => {
    const own = active.carriers ? network.carriers?.find((each) => each.name === name) : firstLike(network);
    const isPlainFrequency =
      active.carriers === undefined ||
      (network.radio.frequencyMhz === carrier.frequencyMhz && firstLike(active) === carrier);
    return [
      ...(own ? settingCarriers([{ ...own, ...patch }])(network) : []),
      ...(isPlainFrequency && frequencyMhz ? [{ type: 'radio-update' as const, patch: { frequencyMhz } }] : []),
    ];
  };
}

/** Deletes its cells, and the sites that had no others. The carrier goes with them: see `withConsequences`. */
export function removingCarrier(network: Network, name: string): NetworkChange {
  const sites = network.sites.flatMap((site) => {
    const cells = site.cells.filter((cell) => carrierOf(network, cell).name !== name);
    return cells.length === 0 && site.cells.length > 0 ? [] : { ...site, cells };
  });
  return { type: 'sites-set', sites };
}
