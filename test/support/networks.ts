import seedrandom from 'seedrandom';
import { defaultRadio, defaultServices, emptyNetwork } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { allCells } from '../../src/network/queries.ts';
import { newSite } from '../../src/network/sites.ts';
import { evenArea, hotSpot } from '../../src/network/traffic.ts';

export const origin = { lat: 52, lon: 5 };

/** With no shadowing, a network's figures can be worked out point by point. */
export const unshadowed = (name) => ({ ...emptyNetwork(name), radio: defaultRadio, services: defaultServices });

export const shadowed = (network, shadowingDb = 8) => ({ ...network, radio: { ...network.radio, shadowingDb } });

/** Three three-sector sites with a hot spot beside the first. */
export function village() {
  const network = unshadowed('Village');
  for (const [east, north] of [
    [0, 0],
    [700, 0],
    [350, 600],
  ]) {
    network.sites.push(newSite(network, 'three-sector', offset(origin, east, north)));
  }
  network.traffic = [
    { id: 1, name: 'Homes', points: evenArea(offset(origin, -200, -200), offset(origin, 900, 800), 80) },
    { id: 2, name: 'Fair', points: hotSpot(offset(origin, 220, -60), 200, 50) },
  ];
  return network;
}

/** Sites and traffic thrown down at random, with cells of every kind. */
export function randomNetwork(seed, { sites = 6, points = 250, sideM = 2200, centre = origin, radio = {} } = {}) {
  const random = seedrandom(String(seed));
  const between = (low, high) => low + (high - low) * random();
  const anywhere = () => offset(centre, between(-sideM / 2, sideM / 2), between(-sideM / 2, sideM / 2));
  const network = unshadowed(`Random ${seed}`);
  network.radio = { ...network.radio, ...radio };
  for (let count = 0; count < sites; count++) {
    const site = newSite(network, random() < 0.25 ? 'omni' : 'three-sector', anywhere());
    const turn = Math.round(between(0, 119));
    for (const cell of site.cells) {
      Object.assign(cell, {
        azimuthDeg: cell.azimuthDeg === null ? null : cell.azimuthDeg + turn,
        heightM: Math.round(between(20, 40)),
        tiltDeg: Math.round(between(3, 9)),
        cpichDbm: Math.round(between(300, 350)) / 10,
        tma: random() < 0.4,
        locked: random() < 0.15,
        enabled: count === 0 || random() > 0.08,
      });
    }
    network.sites.push(site);
  }
  const traffic = Array.from({ length: points }, () => ({ ...anywhere(), users: (between(0, 60) * sites) / points }));
  network.traffic = [{ id: 1, name: 'Traffic', points: traffic }];
  return network;
}

export const cellsOf = (network) => allCells(network).map(({ cell }) => cell);

/** A copy in which `patchOf(cell, index)` is laid over each cell. */
export function withCells(network, patchOf) {
  const copy = structuredClone(network);
  for (const [index, cell] of cellsOf(copy).entries()) Object.assign(cell, patchOf(cell, index));
  return copy;
}

/** The first plan is the baseline, and the second is active. */
export function planSetOf(...networks) {
  const plans = networks.map((network, index) => ({ id: index + 1, name: `Plan ${index + 1}`, network }));
  return { plans, activeId: 2, baselineId: 1 };
}

export const withTraffic = (network, factor) => ({
  ...network,
  traffic: network.traffic.map((layer) => ({
    ...layer,
    points: layer.points.map((point) => ({ ...point, users: factor * point.users })),
  })),
});
