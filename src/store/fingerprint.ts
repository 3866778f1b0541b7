import { createHash } from 'node:crypto';
import { carrierOf, carriersOf } from '../network/carriers.ts';
import { groundOf } from '../network/ground/blobs.ts';
import { gridKey, groundKey } from '../network/ground/status.ts';
import type { Network, TrafficPoint } from '../network/schema.ts';
import { hasHsdpa, isHsdpa } from '../network/services.ts';

const pointDigests = new WeakMap<TrafficPoint[], string>();

/** A digest of all that a run's result depends on. It ignores names and extra columns, and comes back when an edit is undone. */
export function fingerprint(network: Network): string {
  const { radio, services, antennas, sites, traffic } = network;
  const points = traffic.map((layer) => {
    const known =
      pointDigests.get(layer.points) ?? digest(layer.points.map(({ lat, lon, users }) => [lat, lon, users]));
    pointDigests.set(layer.points, known);
    return known;
  });
  const cells = sites.map((site) => [site.lat, site.lon, site.cells.map(fieldsOf)]);
  const inUse = new Set(sites.flatMap((site) => site.cells.map((cell) => cell.antenna)));
  // Earlier versions store digests that were made without these, so they count only where they are in use.
  const { offsetDb, slopeDb, diffractionWeight, hsdpaLeastShare, hsdpaControlShare, hsdpaResendShare, ...flat } = radio;
  const { shadowingDb, siteCorrelation: _, ...unshadowed } = flat;
  const [terrain, clutter] = groundKey(network);
  const maps = groundOf(network).pathLossMaps.map((map) => [
    gridKey(map),
    map.cellIds,
    map.antenna && fieldsOf(map.antenna),
  ]);
  const ground = [offsetDb, slopeDb, terrain && [terrain, diffractionWeight], clutter, ...maps];
  const atAntenna = sites.flatMap((site) => site.cells.map((cell) => cell.powersAtAntenna === true));
  return digest([
    fieldsOf(shadowingDb === 0 ? unshadowed : flat),
    services.map(fieldsOf),
    antennas.filter(({ name }) => inUse.has(name)).map(fieldsOf),
    cells,
    points,
    ...(ground.some(Boolean) ? ground : []),
    ...(hasHsdpa(network) ? [services.map(isHsdpa), hsdpaLeastShare, hsdpaControlShare, hsdpaResendShare] : []),
    ...(network.carriers === undefined ? [] : [network.carriers.map(fieldsOf), carriersOfCells(network)]),
    ...(atAntenna.includes(true) ? [atAntenna] : []),
  ]);
}

function carriersOfCells(network: Network): unknown[] {
  return network.sites.flatMap(({ cells }) =>
    cells.map((cell) => [carriersOf(network).indexOf(carrierOf(network, cell)), cell.ownAntenna === true]),
  );
}

/** Fields that change no result, or that a digest takes in apart from the rest. */
const apart = new Set([
  'name',
  'extras',
  'bearer',
  'carrier',
  'ownAntenna',
  'powersAtAntenna',
  'assumed',
  'listedAntenna',
  'model',
]);

/** In order of key, because an object read from a file and one built by an edit order theirs differently. */
function fieldsOf(item: object): unknown[] {
  const keys = Object.keys(item).filter((key) => !apart.has(key));
  return keys.sort().map((key) => Reflect.get(item, key));
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}
