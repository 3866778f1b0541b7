import { createCell } from './defaults.ts';
import { normalised, type Position } from './geo.ts';
import { allCells, freeName, nameAmong, nextId } from './queries.ts';
import type { Cell, Network, Site } from './schema.ts';
import { longestName } from './schema-parts.ts';

export type SiteKind = 'three-sector' | 'omni';

/** A collinear omni has no horizontal beam to concentrate its power, so less gain than a panel. */
const omniGainDbi = 11;

/** A site with default cells, whose ids and names are free in `network`. */
export function newSite(
  network: Network,
  kind: SiteKind,
  position: Position,
  name: string = freeSiteName(network),
): Site {
  const antennas: Partial<Cell>[] =
    kind === 'omni' ? [{ gainDbi: omniGainDbi }] : [0, 120, 240].map((azimuthDeg) => ({ azimuthDeg }));
  const site: Site = { id: nextId(network.sites), name, ...normalised(position), cells: [] };
  return { ...site, cells: newCells(network, site, antennas) };
}

/** A site like `original`, cell for cell, at another position. */
export function copyOfSite(network: Network, original: Site, position: Position): Site {
  const site: Site = { id: nextId(network.sites), name: freeSiteName(network), ...normalised(position), cells: [] };
  return { ...site, cells: newCells(network, site, original.cells) };
}

/** Cells to add to `site`, lettered after its name. Extra columns aren't copied: they hold a live cell's identity. */
export function newCells(network: Network, site: Site, antennas: Partial<Cell>[]): Cell[] {
  const existing = allCells(network).map(({ cell }) => cell);
  const taken = new Set(existing.map((cell) => cell.name));
  const firstId = nextId(existing);
  return antennas.map((antenna, index) => {
    const name = freeName(
      (count) => letteredName(site.name, count),
      (candidate) => taken.has(candidate),
    );
    taken.add(name);
    return createCell({ ...antenna, id: firstId + index, name, extras: {} });
  });
}

/** The name of a site's nth cell, from 1. */
export function letteredName(siteName: string, count: number): string {
  return siteName.slice(0, longestName - 7) + (count <= 26 ? String.fromCharCode(64 + count) : `-${count}`);
}

export function freeSiteName(network: Network): string {
  return nameAmong(network.sites, (count) => `S${count}`);
}
