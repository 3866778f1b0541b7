import type { Cell, Network, Site, TrafficPoint } from './schema.ts';

export interface SitedCell {
  site: Site;
  cell: Cell;
}

export function allCells(network: Network): SitedCell[] {
  return network.sites.flatMap((site) => site.cells.map((cell) => ({ site, cell })));
}

export function sitedCellsById(network: Network): Map<number, SitedCell> {
  return new Map(allCells(network).map((sited) => [sited.cell.id, sited]));
}

/** The cells that the model sees, in the order of every per-cell result. */
export function enabledCells(network: Network): SitedCell[] {
  return allCells(network).filter(({ cell }) => cell.enabled);
}

export function allPoints(network: Pick<Network, 'traffic'>): TrafficPoint[] {
  return network.traffic.flatMap((layer) => layer.points);
}

export function totalUsers(points: TrafficPoint[]): number {
  return points.reduce((sum, point) => sum + point.users, 0);
}

export function nextId(items: { id: number }[]): number {
  return items.reduce((highest, item) => Math.max(highest, item.id), 0) + 1;
}

/** The first of `name(1)`, `name(2)`, … that nothing has taken. */
export function freeName(name: (count: number) => string, isTaken: (name: string) => boolean): string {
  let count = 1;
  while (isTaken(name(count))) count++;
  return name(count);
}

/** The same among named things. */
export function nameAmong(items: { name: string }[], name: (count: number) => string): string {
  const taken = new Set(items.map((item) => item.name));
  return freeName(name, (candidate) => taken.has(candidate));
}

/** Without the extra columns, which can outweigh all that the model reads. */
export function withoutExtras(network: Network): Network {
  const sites = network.sites.map((site) => ({ ...site, cells: site.cells.map((cell) => ({ ...cell, extras: {} })) }));
  return { ...network, sites };
}
