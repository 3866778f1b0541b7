import { cellFields, type Field, field, positionFields, usersField } from '../network/fields.ts';

export const rasterKinds = ['terrain', 'clutter', 'path-loss'] as const;
export const importKinds = ['cells', 'traffic', 'antennas', ...rasterKinds, 'measurements'] as const;
type ImportKind = (typeof importKinds)[number];

export const kindLabels: Record<ImportKind, string> = {
  cells: 'Cells',
  traffic: 'Traffic',
  antennas: 'Antenna patterns',
  terrain: 'Terrain',
  clutter: 'Land cover',
  'path-loss': 'Path loss',
  measurements: 'Measurements',
};

/** The numbers that a column can be read as. Those of a cell have their scenario keys as names. */
export const numberTargets = {
  ...positionFields,
  ...cellFields,
  mechanicalTiltDeg: { ...cellFields.tiltDeg, label: 'Mechanical tilt' },
  electricalTiltDeg: { ...cellFields.tiltDeg, label: 'Electrical tilt' },
  // A weight may be a population, which is scaled down afterwards.
  users: field('Users', '', [0, 1e12], usersField.help),
  levelDbm: field('Level', 'dBm', [-160, -1], 'The received power of a cell’s pilot, or RSCP.'),
  scramblingCode: field('Scrambling code', '', [0, 511], 'The cell’s primary scrambling code.'),
  uarfcn: field('UARFCN', '', [0, 1e7], 'The number of the downlink carrier.'),
} satisfies Record<string, Field>;

const otherLabels = {
  name: 'Cell name',
  site: 'Site name',
  omni: 'Omni or not',
  antenna: 'Antenna pattern',
  tma: 'Masthead amplifier',
  locked: 'Locked',
  enabled: 'Switched on',
  identity: 'Cell identity',
  carrier: 'Carrier',
};

export type NumberTarget = keyof typeof numberTargets;
export type Target = NumberTarget | keyof typeof otherLabels;

const allTargets = ['name', 'site', ...Object.keys(numberTargets), ...Object.keys(otherLabels).slice(2)];
export const targets = allTargets as [Target, ...Target[]];
const readingTargets: Target[] = ['identity', 'scramblingCode', 'uarfcn', 'levelDbm'];
export const cellTargets: Target[] = targets.filter((target) => target !== 'users' && !readingTargets.includes(target));
const trafficTargets: Target[] = ['users', 'lat', 'lon', 'name'];
const measurementTargets: Target[] = ['lat', 'lon', 'name', ...readingTargets];

/** What a table of each kind can hold. */
export function targetsOf(kind: ImportKind): Target[] {
  if (kind === 'measurements') return measurementTargets;
  return kind === 'cells' ? cellTargets : trafficTargets;
}

export function isNumberTarget(target: Target): target is NumberTarget {
  return target in numberTargets;
}

export function labelOf(target: Target): string {
  return isNumberTarget(target) ? numberTargets[target].label : otherLabels[target];
}

export const unitNames = [
  'dBm',
  '0.1dBm',
  'W',
  'mW',
  'dBW',
  'm',
  'ft',
  'dBi',
  'dBd',
  'dB',
  '0.1dB',
  'deg',
  '0.1deg',
  'deg-up',
] as const;

export type Unit = (typeof unitNames)[number];
