import { carrierOf, hasSeveralCarriers } from './carriers.ts';
import type { Cell, Network, Site } from './schema.ts';
import { counted } from './wording.ts';

/** What the cells on one antenna have in common. */
export const antennaKeys = ['tiltDeg', 'azimuthDeg', 'heightM'] as const;

/** Carriers this close in frequency are in one band. */
const bandWidthShare = 0.1;

/** Whether two cells of a site could be on one antenna, to go by all but their tilts. */
export function mayShareAntenna(network: Network, one: Cell, other: Cell): boolean {
  const [own, others] = [carrierOf(network, one), carrierOf(network, other)];
  const bearing = ({ azimuthDeg }: Cell): number | null => azimuthDeg && azimuthDeg % 360;
  return (
    !one.ownAntenna &&
    !other.ownAntenna &&
    own.name !== others.name &&
    bearing(one) === bearing(other) &&
    one.heightM === other.heightM &&
    Math.abs(own.frequencyMhz - others.frequencyMhz) <= bandWidthShare * Math.max(own.frequencyMhz, others.frequencyMhz)
  );
}

/** A site's cells by antenna, those that are switched off included. One antenna can't have two tilts. */
export function antennasOn(network: Network, { cells }: Site): Cell[][] {
  if (!hasSeveralCarriers(network)) return cells.map((cell) => [cell]);
  const antennas: Cell[][] = [];
  for (const cell of cells) {
    const fits = (other: Cell): boolean => other.tiltDeg === cell.tiltDeg && mayShareAntenna(network, cell, other);
    const antenna = antennas.find((mates) => mates.every(fits));
    if (antenna === undefined) antennas.push([cell]);
    else antenna.push(cell);
  }
  return antennas;
}

/** The cells of each antenna that has more than one. */
export function sharedAntennas(network: Network): Cell[][] {
  if (!hasSeveralCarriers(network)) return [];
  return network.sites.flatMap((site) => antennasOn(network, site).filter(({ length }) => length > 1));
}

/** Pairs of cells that would share an antenna but for their tilts, which may be a mistake in the cell list. */
export function partedByTilt(network: Network): [Cell, Cell][] {
  if (!hasSeveralCarriers(network)) return [];
  return network.sites.flatMap((site) => {
    const antennas = antennasOn(network, site);
    const mayJoin = (one: Cell[], other: Cell[]): boolean =>
      one.every((cell) => other.every((mate) => mayShareAntenna(network, cell, mate)));
    return antennas.flatMap((one, index) =>
      antennas.slice(index + 1).flatMap((other): [Cell, Cell][] => (mayJoin(one, other) ? [[one[0], other[0]]] : [])),
    );
  });
}

export function partedWords([[one, other], ...more]: [Cell, Cell][]): string {
  return (
    `${one.name} and ${other.name} point the same way from the same height, but have different tilts, so they count as separate antennas` +
    `${more.length > 0 ? `, and so do ${counted(more.length, 'more pair')}` : ''}. If they are one, give them one tilt.`
  );
}
