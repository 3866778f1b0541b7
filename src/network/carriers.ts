import { InputError } from './errors.ts';
import type { PlanPair } from './plan.ts';
import { enabledCells } from './queries.ts';
import type { Carrier, Cell, Network, Radio, Site } from './schema.ts';

type WithCarriers = Pick<Network, 'radio' | 'carriers'>;

/** A network without a list has one, which is named after its frequency. */
export function carriersOf({ carriers, radio: { frequencyMhz } }: WithCarriers): Carrier[] {
  return carriers ?? [{ name: `${frequencyMhz} MHz`, frequencyMhz, weight: 1 }];
}

export function hasSeveralCarriers({ carriers }: Pick<Network, 'carriers'>): boolean {
  return carriers !== undefined && carriers.length > 1;
}

export function carrierOf(network: WithCarriers, { carrier }: Pick<Cell, 'carrier'>): Carrier {
  const carriers = carriersOf(network);
  return carriers.find(({ name }) => name === carrier) ?? carriers[0];
}

/** Those with a cell that is switched on. Only they have users and figures. */
export function carriersOnAir(network: Network): Carrier[] {
  const names = new Set(enabledCells(network).map(({ cell }) => carrierOf(network, cell).name));
  return carriersOf(network).filter(({ name }) => names.has(name));
}

/** For a name that the user gave. */
export function carrierNamed(network: WithCarriers, wanted: string): Carrier {
  const carrier = carriersOf(network).find(({ name }) => name === wanted);
  if (carrier !== undefined) return carrier;
  throw new InputError(`There is no carrier "${wanted}". ${carrierChoice(network)}`);
}

export function carrierChoice(network: WithCarriers): string {
  const names = carriersOf(network).map(({ name }) => `"${name}"`);
  return `The network has ${new Intl.ListFormat('en-GB').format(names)}.`;
}

/** The settings at a carrier's frequency. */
export function radioOn({ radio }: WithCarriers, { frequencyMhz }: Carrier): Radio {
  return frequencyMhz === radio.frequencyMhz ? radio : { ...radio, frequencyMhz };
}

/** One carrier's cells as a network of their own, for its levels. It keeps every site, and all the traffic. */
export function onCarrier(network: Network, carrier: Carrier): Network {
  if (network.carriers === undefined) return network;
  const { carriers, baselineSites, ...rest } = network;
  const sites = keepingCells(network.sites, (cell) => carrierOf(network, cell).name === carrier.name);
  return { ...rest, radio: radioOn(network, carrier), sites };
}

/**
 * Users divide among the carriers as the baseline's pilots would have them, so that a plan can't shed users by it.
 * A carrier that the baseline lacks draws them by the plan's own cells.
 */
export function dividedByBaseline({ network, baseline }: PlanPair): Network {
  if (!hasSeveralCarriers(network)) return network;
  const carriers = carriersOf(network);
  const counterpartOf = ({ name, frequencyMhz }: Carrier): string | undefined =>
    (carriers.find((own) => own.name === name) ?? carriers.find((own) => own.frequencyMhz === frequencyMhz))?.name;
  const live = baseline.sites.map((site) => ({
    ...site,
    cells: site.cells.flatMap((cell) => {
      const carrier = counterpartOf(carrierOf(baseline, cell));
      return cell.enabled && carrier !== undefined ? { ...cell, carrier, extras: {} } : [];
    }),
  }));
  const known = new Set(live.flatMap(({ cells }) => cells.map(({ carrier }) => carrier)));
  const sites = new Map<number, Site>(live.map((site) => [site.id, site]));
  for (const site of keepingCells(network.sites, (cell) => !known.has(carrierOf(network, cell).name))) {
    const old = sites.get(site.id);
    if (site.cells.length > 0) sites.set(site.id, old ? { ...old, cells: [...old.cells, ...site.cells] } : site);
  }
  return { ...network, baselineSites: [...sites.values()] };
}

function keepingCells(sites: Site[], isKept: (cell: Cell) => boolean): Site[] {
  return sites.map((site) => ({ ...site, cells: site.cells.filter(isKept) }));
}
