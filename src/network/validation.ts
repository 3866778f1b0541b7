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
import { listed } from './wording.ts';

/** A file's author needs the keys' names, and someone at the window has never seen them. */
type Words = 'file' | 'window';

/** Its message lists every problem, for a file's author. */
export class BrokenRule extends InputError {
  /** The first problem alone, with fields called by their labels. */
  readonly inWindowWords: string;

  constructor(message: string, inWindowWords: string) {
    super(message);
    this.inWindowWords = inWindowWords;
  }
}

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
  const problemsIn = (words: Words): string[] => [
    ...duplicateNames('site', network.sites),
    ...duplicateNames('cell', cells),
    ...duplicateNames('service', network.services),
    ...duplicateNames('antenna pattern', network.antennas),
    ...duplicateNames('carrier', network.carriers ?? []),
    ...carrierProblems(network, cells),
    ...network.services.flatMap((service) => serviceProblems(service, words)),
    ...orderProblems(cells, words),
    ...missingPatterns(network, cells),
    ...shareProblems(network.services, words),
  ];
  const problems = problemsIn('file');
  if (problems.length > 0) throw new BrokenRule(problemsError(problems).message, problemsIn('window')[0]);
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

/** One message for all the cells that break a rule, in the first one's values. */
function aboutCells([first, ...more]: Cell[], describe: (cell: Cell) => string): string[] {
  if (first === undefined) return [];
  const names = listed(
    more.map(({ name }) => name),
    3,
  );
  const others = more.length === 0 ? '' : ` The same goes for ${names}.`;
  return [`Cell "${first.name}": ${describe(first)}${others}`];
}

type Side = [key: keyof Cell & `${string}${'Dbm' | 'Deg'}`, words: string];

const orders: [low: Side, high: Side, unit: string][] = [
  [['cpichMinDbm', 'minimum CPICH'], ['cpichMaxDbm', 'maximum CPICH'], ' dBm'],
  [['cpichMaxDbm', 'maximum CPICH'], ['maxPowerDbm', 'cell’s maximum power'], ' dBm'],
  [['cpichDbm', 'CPICH power'], ['maxPowerDbm', 'cell’s maximum power'], ' dBm'],
  [['tiltMinDeg', 'minimum tilt'], ['tiltMaxDeg', 'maximum tilt'], '°'],
];

function orderProblems(cells: Cell[], words: Words): string[] {
  return orders.flatMap(([low, high, unit]) => {
    const side = (cell: Cell, [key, label]: Side): string =>
      `the ${label} (${words === 'file' ? `${key}, ` : ''}${cell[key]}${unit})`;
    return aboutCells(
      cells.filter((cell) => !(Number(cell[low[0]]) <= Number(cell[high[0]]))),
      (cell) => `${side(cell, low)} is above ${side(cell, high)}. Lower the first or raise the second.`,
    );
  });
}

export function cellProblems(cell: Cell): string[] {
  return orderProblems([cell], 'file');
}

function missingPatterns({ antennas }: Network, cells: Cell[]): string[] {
  const known = new Set(antennas.map(({ name }) => name));
  return aboutUnknown(
    cells.filter(({ antenna }) => antenna !== null && !known.has(antenna)),
    ({ antenna }) => `there is no antenna pattern "${antenna}". Import it, or choose another.`,
  );
}

/** One message for each thing that some cells name and the network lacks. */
function aboutUnknown(cells: Cell[], describe: (cell: Cell) => string): string[] {
  const alike = new Map<string, Cell[]>();
  for (const cell of cells) {
    const group = alike.get(describe(cell)) ?? [];
    group.push(cell);
    alike.set(describe(cell), group);
  }
  return [...alike.values()].flatMap((group) => aboutCells(group, describe));
}

function carrierProblems(network: Network, cells: Cell[]): string[] {
  const known = new Set(network.carriers?.map(({ name }) => name));
  const advice = known.size === 0 ? 'The network lists no carriers: add it to "carriers".' : carrierChoice(network);
  const strays = cells.filter(({ carrier }) => carrier !== undefined && !known.has(carrier));
  if (strays.length > 0) return aboutUnknown(strays, ({ carrier }) => `there is no carrier "${carrier}". ${advice}`);
  const used = new Set(cells.map((cell) => carrierOf(network, cell).name));
  return [...known]
    .filter((name) => !used.has(name))
    .map((name) => `Carrier "${name}" has no cells. Put some cells on it, or remove it.`);
}

function serviceProblems(service: Service, words: Words): string[] {
  const { name, share, activity, downlinkKbps } = service;
  if (isHsdpa(service) && share * activity === 0) {
    const lacking = share === 0 ? 'share' : 'activity';
    return [`Service "${name}" is on HSDPA but has no demand: its ${lacking} is 0. Raise that, or remove the service.`];
  }
  if (isHsdpa(service) || downlinkKbps <= mostDedicatedKbps) return [];
  return [
    `Service "${name}": ${words === 'file' ? 'downlinkKbps' : 'the downlink rate'} must be at most ${mostDedicatedKbps} kbit/s on a dedicated channel, but is ${downlinkKbps}. Lower it, or put the service on HSDPA.`,
  ];
}

function shareProblems(services: Service[], words: Words): string[] {
  const sum = services.reduce((total, service) => total + service.share, 0);
  if (Math.abs(sum - 1) <= 0.002) return [];
  return [
    `The services’ shares add up to ${tidy(sum)}. Change each ${words === 'file' ? '"share"' : 'share'} so that they add up to 1.`,
  ];
}
