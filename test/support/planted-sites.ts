import { offset } from '../../src/network/geo.ts';
import { hexagonalLayout } from '../../src/network/hexagons.ts';
import { withSecondCarrier } from './carriers.ts';
import { origin, shadowed, unshadowed, withTraffic } from './networks.ts';

/** Points on a grid, `stepM` apart. */
function square(centre, halfM, stepM, users) {
  const side = (2 * halfM) / stepM + 1;
  return Array.from({ length: side * side }, (_, index) => ({
    ...offset(centre, (index % side) * stepM - halfM, Math.floor(index / side) * stepM - halfM),
    users: users / side ** 2,
  }));
}

/** Quiet sites 700 m apart, and a crowd of `users` at `place`. With one ring, S4 is the middle site and S5 is east of it. */
export function gridWithCrowd(place, users, rings = 1) {
  const network = unshadowed('Grid');
  const { sites } = hexagonalLayout(network, { centre: origin, rings, spacingM: 700, usersPerSite: 1 });
  const points = [...square(origin, 700 * rings, 70, 12 * sites.length), ...square(place, 105, 70, users)];
  return { ...network, sites, traffic: [{ id: 1, name: 'Traffic', points }] };
}

export const variants = [
  ['without shadowing', (network) => network],
  ['with shadowing', (network) => shadowed(network)],
  ['with two carriers', (network) => shadowed(withSecondCarrier(withTraffic(network, 2)))],
];

/** A ring of six quiet sites, and a busy district at the origin, where the seventh is missing. */
export function gridWithGap() {
  const grid = gridWithCrowd(origin, 0);
  const traffic = [...grid.traffic, { id: 2, name: 'District', points: square(origin, 315, 70, 110) }];
  return { ...grid, sites: grid.sites.filter(({ name }) => name !== 'S4'), traffic };
}
