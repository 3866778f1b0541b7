import { requireOwnIds } from './apply-changes.ts';
import { carrierChoice, carrierOf } from './carriers.ts';
import { tidy } from './defaults.ts';
import { InputError } from './errors.ts';
import { mostDedicatedKbps } from './fields.ts';
import { blobsNeeded } from './ground/blobs.ts';
import { limits, requireAtMost } from './limits.ts';
import { problemsError } from './parse.ts';
import { allCells, enabledCells } from './queries.ts';
import type { Cell, Network, PlanSet, Service, Site } from './schema.ts';
import { isHsdpa } from './services.ts';

/** Throws unless the rules that span several fields hold. Single fields are the schemas' job. */
export function validateNetwork(network: Network): void {
  const cells = allCells(network).map(({ cell }) => cell);
  const pointCount = network.traffic.reduce((count, { points }) => count + points.length, 0);
  requireAtMost(Math.max(cells.length, network.sites.length), limits.cells, 'cells');
  requireAtMost(pointCount, limits.points, 'traffic points');
  if (blobsNeeded(network).reduce((total, { bytes }) => total + bytes, 0) > limits.groundBytes)
    throw new InputError(
      `Terrain, land cover, path loss and drive tests would take over ${limits.groundBytes / 1e6} MB, which is Pilotplan’s limit. Remove some, or take coarser rasters.`,
    );
  requireAtMost(network.antennas.length, limits.antennas, 'antenna patterns');
  requireAtMost(network.carriers?.length ?? 1, limits.carriers, 'carriers');
  for (const items of [network.sites, cells, network.traffic]) requireOwnIds(items);
  const problems = [
    ...duplicateNames('site', network.sites),
    ...duplicateNames('cell', cells),
    ...duplicateNames('service', network.services),
    ...duplicateNames('antenna pattern', network.antennas),
    ...duplicateNames('carrier', network.carriers ?? []),
    ...carrierProblems(network, cells),
    ...network.services.flatMap(serviceProblems),
    ...cells.flatMap(cellProblems),
    ...missingPatterns(network, cells),
    ...shareProblems(network.services),
  ];
  if (problems.length > 0) throw problemsError(problems);
}

/** Checks each plan that isn't as it was in `before`. */
export function validatePlanSet(planSet: PlanSet, before?: PlanSet): void {
  const problems = duplicateNames('plan', planSet.plans);
  if (problems.length > 0) throw problemsError(problems);
  const known = new Set(before?.plans.map(({ network }) => network));
  for (const { network } of planSet.plans) if (!known.has(network)) validateNetwork(network);
  if (textLength(planSet) > limits.projectText) {
    throw new InputError(
      'All plans together would be larger than Pilotplan can open. Delete a plan, or take fewer traffic points or extra columns.',
    );
  }
}

const siteLengths = new WeakMap<Site, number>();

/** About how long the plans are as JSON, which is how they reach the window. */
function textLength({ plans }: PlanSet): number {
  let length = 0;
  for (const { network } of plans) {
    for (const { points } of network.traffic) length += 80 * points.length;
    for (const site of network.sites) {
      if (!siteLengths.has(site)) siteLengths.set(site, JSON.stringify(site).length);
      length += siteLengths.get(site) ?? 0;
    }
  }
  return length;
}

/** Why a valid network has no figures yet, or null if it has. */
export function whatIsMissing(network: Network): string | null {
  if (allCells(network).length === 0) return 'The network has no cells. Add a site.';
  if (enabledCells(network).length === 0) return 'Every cell is switched off. Switch at least one on.';
  if (!network.traffic.some((layer) => layer.points.some((point) => point.users > 0))) {
    return 'The network has no traffic. Add traffic with some users.';
  }
  return null;
}

/** Returns the network if it has figures, and otherwise says what it lacks. */
export function evaluable(network: Network): Network {
  const missing = whatIsMissing(network);
  if (missing !== null) throw new InputError(missing);
  return network;
}

export const nobodyCovered =
  'No user is covered. Check that the sites and the traffic are in the same place, latitude first.';

function duplicateNames(noun: string, items: { name: string }[]): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  // Names that differ only by white space at their ends look the same everywhere.
  for (const { name } of items) (seen.has(name.trim()) ? repeated : seen).add(name.trim());
  return [...repeated].map(
    (name) => `Duplicate name: another ${noun} is already called "${name}". Give each ${noun} its own name.`,
  );
}

export function cellProblems(cell: Cell): string[] {
  const problems: string[] = [];
  type Side = [key: keyof Cell & `${string}${'Dbm' | 'Deg'}`, words: string];
  const requireOrder = ([lowKey, low]: Side, [highKey, high]: Side, unit: string): void => {
    if (Number(cell[lowKey]) <= Number(cell[highKey])) return;
    problems.push(
      `Cell "${cell.name}": the ${low} (${lowKey}, ${cell[lowKey]}${unit}) is above the ${high} ` +
        `(${highKey}, ${cell[highKey]}${unit}). Lower the first or raise the second.`,
    );
  };
  requireOrder(['cpichMinDbm', 'minimum CPICH'], ['cpichMaxDbm', 'maximum CPICH'], ' dBm');
  requireOrder(['cpichMaxDbm', 'maximum CPICH'], ['maxPowerDbm', 'cell’s maximum power'], ' dBm');
  requireOrder(['cpichDbm', 'CPICH power'], ['maxPowerDbm', 'cell’s maximum power'], ' dBm');
  requireOrder(['tiltMinDeg', 'minimum tilt'], ['tiltMaxDeg', 'maximum tilt'], '°');
  return problems;
}

function missingPatterns({ antennas }: Network, cells: Cell[]): string[] {
  const known = new Set(antennas.map(({ name }) => name));
  return cells
    .filter(({ antenna }) => antenna !== null && !known.has(antenna))
    .map(
      ({ name, antenna }) => `Cell "${name}": there is no antenna pattern "${antenna}". Import it, or choose another.`,
    );
}

function carrierProblems(network: Network, cells: Cell[]): string[] {
  const known = new Set(network.carriers?.map(({ name }) => name));
  const advice = known.size === 0 ? 'The network lists no carriers: add it to "carriers".' : carrierChoice(network);
  const strays = cells.filter(({ carrier }) => carrier !== undefined && !known.has(carrier));
  if (strays.length > 0)
    return strays.map(({ name, carrier }) => `Cell "${name}": there is no carrier "${carrier}". ${advice}`);
  const used = new Set(cells.map((cell) => carrierOf(network, cell).name));
  return [...known]
    .filter((name) => !used.has(name))
    .map((name) => `Carrier "${name}" has no cells. Put some cells on it, or remove it.`);
}

function serviceProblems(service: Service): string[] {
  const { name, share, activity, downlinkKbps } = service;
  if (isHsdpa(service) && share * activity === 0) {
    const lacking = share === 0 ? 'share' : 'activity';
    return [`Service "${name}" is on HSDPA but has no demand: its ${lacking} is 0. Raise that, or remove the service.`];
  }
  if (isHsdpa(service) || downlinkKbps <= mostDedicatedKbps) return [];
  return [
    `Service "${name}": downlinkKbps must be at most ${mostDedicatedKbps} kbit/s on a dedicated channel, but is ${downlinkKbps}. Lower it, or put the service on HSDPA.`,
  ];
}

function shareProblems(services: Service[]): string[] {
  const sum = services.reduce((total, service) => total + service.share, 0);
  if (Math.abs(sum - 1) <= 0.002) return [];
  return [`The services’ shares add up to ${tidy(sum)}. Change each "share" so that they add up to 1.`];
}
