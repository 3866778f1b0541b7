import { BaseStations } from '../../src/analysis/snapshots/base-stations.ts';
import { MeanGains } from '../../src/analysis/snapshots/mean-gains.ts';
import { Terminals } from '../../src/analysis/snapshots/terminals.ts';
import { emptyNetwork } from '../../src/network/defaults.ts';
import { offset, toVector } from '../../src/network/geo.ts';
import { newSite } from '../../src/network/sites.ts';
import { origin } from './networks.ts';

const voice = {
  name: 'voice',
  share: 1,
  activity: 1,
  uplinkKbps: 12.2,
  uplinkEbNoDb: 5,
  downlinkKbps: 12.2,
  downlinkEbNoDb: 7.5,
};

/** Omnis along a line to the east, with voice users who always talk. */
export function omnis(eastsM, radio = {}) {
  const network = { ...emptyNetwork('Line'), services: [voice] };
  network.radio = { ...network.radio, ...radio };
  for (const eastM of eastsM) network.sites.push(newSite(network, 'omni', offset(origin, eastM, 0)));
  return network;
}

export function stationsOf(network, linkPercent = 100) {
  const siteIndex = new Map(network.sites.map(({ id }, index) => [id, index]));
  return new BaseStations(network, { services: network.services, siteIndex, linkPercent, meanGains: new MeanGains() });
}

/** A line of users, each so far to the east. */
export function terminalsAt(stations, eastsM, chance = 0.5) {
  const terminals = new Terminals(stations);
  for (const eastM of eastsM) {
    const place = toVector(offset(origin, eastM, 0));
    const user = { place, service: 0, shadowing: new Float64Array(99).fill(1), chance };
    terminals.add(user);
  }
  return terminals;
}
