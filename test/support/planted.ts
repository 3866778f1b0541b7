import { offset } from '../../src/network/geo.ts';
import { hexagonalLayout } from '../../src/network/hexagons.ts';
import { hotSpot } from '../../src/network/traffic.ts';
import { origin, unshadowed, withCells } from './networks.ts';

/** A regular network with nothing wrong. Of its 19 sites, S10 is in the middle, S11 east of it, and S5 and S6 north. */
export function honeycomb() {
  const network = unshadowed('Honeycomb');
  const { sites, points } = hexagonalLayout(network, { centre: origin, rings: 2, spacingM: 700, usersPerSite: 30 });
  return { ...network, sites, traffic: [{ id: 1, name: 'Homes', points }] };
}

export const withCrowd = (network, eastM, northM, users, radiusM = 120) => ({
  ...network,
  traffic: [
    ...network.traffic,
    { id: network.traffic.length + 1, name: 'Crowd', points: hotSpot(offset(origin, eastM, northM), radiusM, users) },
  ],
});

/** `patches` are by cell name. */
export const patched = (network, patches) => withCells(network, ({ name }) => patches[name]);
