import { serviceMixes } from '../../src/network/services.ts';
import { cellsOf } from './networks.ts';

/** The network on F1, with a copy on F2 of each cell that `isCopied`. The copies' names end in "2". */
export function withSecondCarrier(network, second = {}, isCopied = () => true) {
  const { frequencyMhz } = network.radio;
  const shift = Math.max(...cellsOf(network).map(({ id }) => id));
  const sites = network.sites.map((site) => ({
    ...site,
    cells: [
      ...site.cells.map((cell) => ({ ...cell, carrier: 'F1' })),
      ...site.cells
        .filter((cell) => isCopied(cell, site))
        .map((cell) => ({ ...cell, id: cell.id + shift, name: `${cell.name}2`, carrier: 'F2' })),
    ],
  }));
  const carriers = [
    { name: 'F1', frequencyMhz, weight: 1 },
    { name: 'F2', frequencyMhz, weight: 1, ...second },
  ];
  return { ...network, carriers, sites };
}

export const withHsdpa = (network) => ({ ...network, services: serviceMixes['voice and HSDPA'] });
