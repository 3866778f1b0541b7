import { carrierOf, carriersOf } from '../../../network/carriers.ts';
import type { NetworkChange } from '../../../network/changes.ts';
import { cellsById } from '../../../network/plan.ts';
import { allCells } from '../../../network/queries.ts';
import type { Carrier, Cell, Network } from '../../../network/schema.ts';

// While rows are laid over a network, it lists every carrier that they name, and each of its cells names its own.

export function withEachCell(network: Network, revise: (cell: Cell) => Cell): Network {
  return { ...network, sites: network.sites.map((site) => ({ ...site, cells: site.cells.map(revise) })) };
}

/** `carriers` start with the network's own, in their order. */
export function listing(network: Network, carriers: Carrier[]): Network {
  const olds = carriersOf(network).map(({ name }) => name);
  const nameOf = (cell: Cell): string => carriers[olds.indexOf(carrierOf(network, cell).name)].name;
  return { ...withEachCell(network, (cell) => ({ ...cell, carrier: nameOf(cell) })), carriers };
}

/** The baseline under the names that the plan has for the same carriers and cells. `before` is the plan as it was. */
export function listingLike(baseline: Network, before: Network, plan: Network): Network {
  const [olds, news, carriers] = [cellsById(before), cellsById(plan), carriersOf(plan)];
  const cells = allCells(baseline).map(({ cell }) => cell);
  const own = cells.length === 0 ? [] : carriersOf(baseline);
  const names = new Set(own.map(({ name }) => name));
  const renamed = own.map((carrier) => {
    const shared = cells.find((cell) => news.has(cell.id) && carrierOf(baseline, cell).name === carrier.name);
    const other = shared && carrierOf(plan, news.get(shared.id) ?? shared);
    if (other === undefined || names.has(other.name) || carriers.some(({ name }) => name === carrier.name))
      return carrier;
    names.add(other.name);
    const isAlike = baseline.carriers === undefined && carrier.frequencyMhz === before.radio.frequencyMhz;
    return isAlike ? other : { ...carrier, name: other.name };
  });
  return withEachCell(listing(baseline, [...renamed, ...carriers.filter(({ name }) => !names.has(name))]), (cell) =>
    cell.name === olds.get(cell.id)?.name ? { ...cell, name: (news.get(cell.id) ?? cell).name } : cell,
  );
}

/** Those with cells. New ones put the list in order of frequency, so that the order of imports doesn't show. */
export function carriersInUse(before: Network, after: Network): Carrier[] {
  const used = new Set(allCells(after).map(({ cell }) => carrierOf(after, cell).name));
  const carriers = carriersOf(after).filter(({ name }) => used.has(name));
  if (carriers.every(({ name }) => before.carriers?.some((old) => old.name === name))) return carriers;
  return carriers.sort(
    (a, b) => a.frequencyMhz - b.frequencyMhz || a.name.localeCompare(b.name, 'en', { numeric: true }),
  );
}

/** The changes that give `before` the cells of `after`. With one carrier left, it has no list. */
export function changesTo(before: Network, after: Network): NetworkChange[] {
  if (after.carriers === undefined) return [{ type: 'sites-set', sites: after.sites }];
  const carriers = carriersInUse(before, after);
  const isListed = carriers.length > 1 || before.carriers?.length === 1;
  const { sites } = withEachCell(after, ({ carrier, ownAntenna, ...cell }) => ({
    ...cell,
    ...(isListed && { carrier: carrierOf(after, { carrier }).name }),
    ...(ownAntenna && { ownAntenna }),
  }));
  return [
    { type: 'sites-set', sites },
    { type: 'carriers-set', carriers: isListed ? carriers : [] },
    ...(isListed ? [] : carriers).map(({ frequencyMhz }) => ({
      type: 'radio-update' as const,
      patch: { frequencyMhz },
    })),
  ];
}
