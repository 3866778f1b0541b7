import { carrierOf } from './carriers.ts';
import { createCell } from './defaults.ts';
import { normalised, type Position } from './geo.ts';
import { allCells, freeName, nameAmong, nextId } from './queries.ts';
import type { Carrier, Cell, Network, Site } from './schema.ts';
import { longestName } from './schema-parts.ts';

export type SiteKind = 'three-sector' | 'omni';

/** A collinear omni has no horizontal beam to concentrate its power, so less gain than a panel. */
const omniGainDbi = 11;
const longestMark = 12;

/** A site with default cells on each of `carriers`, whose ids and names are free in `network`. */
export function newSite(
  network: Network,
  kind: SiteKind,
  position: Position,
  name: string = freeSiteName(network),
  carriers: Carrier[] = network.carriers ?? [],
): Site {
  const antennas: Partial<Cell>[] =
    kind === 'omni' ? [{ gainDbi: omniGainDbi }] : [0, 120, 240].map((azimuthDeg) => ({ azimuthDeg }));
  const site: Site = { id: nextId(network.sites), name, ...normalised(position), cells: [] };
  return { ...site, cells: newCells(network, site, onEach(carriers, antennas)) };
}

function onEach(carriers: Carrier[], antennas: Partial<Cell>[]): Partial<Cell>[] {
  if (carriers.length === 0) return antennas;
  return carriers.flatMap(({ name }) => antennas.map((antenna) => ({ ...antenna, carrier: name })));
}

/**
 * What a site gets next. For one `carrier`, that is a cell on an antenna that lacks it, if there is one. Otherwise it is
 * a new sector, on that carrier or on each of the site's.
 */
export function nextCells(network: Network, site: Site, carrier: Carrier | null): Cell[] {
  const isOn = ({ name }: Carrier, cells: Cell[]): boolean =>
    cells.some((cell) => carrierOf(network, cell).name === name);
  if (carrier !== null) {
    const isServed = ({ azimuthDeg }: Cell): boolean =>
      isOn(
        carrier,
        site.cells.filter((cell) => cell.azimuthDeg === azimuthDeg),
      );
    const free = site.cells.find((cell) => !isServed(cell));
    if (free !== undefined) return newCells(network, site, onEach([carrier], [{ ...free, locked: false }]));
  }
  const own = (network.carriers ?? []).filter((each) => site.cells.length === 0 || isOn(each, site.cells));
  return newCells(network, site, onEach(carrier === null ? own : [carrier], [{ azimuthDeg: widestGapDeg(site) }]));
}

/** The direction furthest from a site's sectors. */
function widestGapDeg(site: Site): number {
  const azimuths = site.cells.flatMap((cell) => cell.azimuthDeg ?? []).sort((a, b) => a - b);
  const gaps = azimuths.map((azimuth, index) => (azimuths[index + 1] ?? azimuths[0] + 360) - azimuth);
  const widest = gaps.indexOf(Math.max(...gaps));
  return widest < 0 ? 0 : Math.round(azimuths[widest] + gaps[widest] / 2) % 360;
}

/** A site like `original`, cell for cell, at another position. */
export function copyOfSite(network: Network, original: Site, position: Position, name = freeSiteName(network)): Site {
  const site: Site = { id: nextId(network.sites), name, ...normalised(position), cells: [] };
  return { ...site, cells: newCells(network, site, original.cells) };
}

/**
 * Cells to add to `site`, lettered after its name, and marked with any carrier but the first. Extra columns aren't
 * copied: they hold a live cell's identity.
 */
function newCells(network: Network, site: Site, antennas: Partial<Cell>[]): Cell[] {
  const existing = allCells(network).map(({ cell }) => cell);
  const taken = new Set(existing.map((cell) => cell.name));
  const firstId = nextId(existing);
  return antennas.map((antenna, index) => {
    const { carrier } = antenna;
    const isMarked = carrier !== undefined && carrier !== network.carriers?.[0].name;
    const name = freeName(
      (count) =>
        isMarked
          ? letteredName(site.name.slice(0, longestName - 8 - longestMark), count) + carrierMark(carrier)
          : letteredName(site.name, count),
      (candidate) => taken.has(candidate),
    );
    taken.add(name);
    return createCell({ ...antenna, id: firstId + index, name, extras: {} });
  });
}

/** What ends the name of a cell that Pilotplan puts on a further carrier. */
export function carrierMark(carrierName: string): string {
  return `-${carrierName}`.slice(0, longestMark).trimEnd();
}

/** The name of a site's nth cell, from 1. */
export function letteredName(siteName: string, count: number): string {
  return siteName.slice(0, longestName - 7) + (count <= 26 ? String.fromCharCode(64 + count) : `-${count}`);
}

export function freeSiteName(network: Network): string {
  return nameAmong(network.sites, (count) => `S${count}`);
}
