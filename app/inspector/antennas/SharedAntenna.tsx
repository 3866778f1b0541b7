import type { ReactNode } from 'react';
import type { Cell, Network } from '../../../src/network/schema.ts';
import { antennasOn, mayShareAntenna } from '../../../src/network/shared-antennas.ts';
import { counted, listed } from '../../../src/network/wording.ts';

/** The other cells on the antennas of `cells`. */
function antennaMates(network: Network, cells: Cell[]): Cell[] {
  const ids = new Set(cells.map(({ id }) => id));
  const isChosen = ({ id }: Cell): boolean => ids.has(id);
  return network.sites
    .filter((site) => site.cells.some(isChosen))
    .flatMap((site) => antennasOn(network, site))
    .flatMap((antenna) => (antenna.some(isChosen) ? antenna.filter((cell) => !isChosen(cell)) : []));
}

/** Says which other cells an edit to these cells' antennas reaches. */
export function SharedAntenna({ network, cells }: { network: Network; cells: Cell[] }): ReactNode {
  const words = sharingWords(network, cells);
  return words && <p className="hint">{words}</p>;
}

function sharingWords(network: Network, cells: Cell[]): string | null {
  const mates = antennaMates(network, cells);
  const names = (some: Cell[]): string => listed(some.map(({ name }) => name));
  const together = 'Tilt, azimuth and height change together.';
  if (cells.length > 1)
    return mates.length === 0 ? null : `Shared with ${counted(mates.length, 'other cell')}. ${together}`;
  if (mates.length > 0) {
    const locked = [...cells, ...mates].filter((cell) => cell.locked);
    const held = locked.length === 0 ? '' : ` The lock on ${names(locked)} holds the antenna in a run.`;
    return `Shared with ${names(mates)}. ${together}${held}`;
  }
  const [cell] = cells;
  const others = network.sites.find((site) => site.cells.includes(cell))?.cells ?? [];
  const parted = others.filter((other) => other.tiltDeg !== cell.tiltDeg && mayShareAntenna(network, cell, other));
  return parted.length === 0 ? null : `Not shared with ${names(parted)}, whose tilt differs. One tilt would join them.`;
}
