import { cellFields, type Field, field, positionFields, usersField } from '../network/fields.ts';

/** The numbers that a column can be read as. Those of a cell have their scenario keys as names. */
export const numberTargets = {
  ...positionFields,
  ...cellFields,
  mechanicalTiltDeg: { ...cellFields.tiltDeg, label: 'Mechanical tilt' },
  electricalTiltDeg: { ...cellFields.tiltDeg, label: 'Electrical tilt' },
  // A weight may be a population, which is scaled down afterwards.
  users: field('Users', '', [0, 1e12], usersField.help),
} satisfies Record<string, Field>;

const otherLabels = {
  name: 'Cell name',
  site: 'Site name',
  omni: 'Omni or not',
  antenna: 'Antenna pattern',
  tma: 'Masthead amplifier',
  locked: 'Locked',
  enabled: 'Switched on',
};

export type NumberTarget = keyof typeof numberTargets;
export type Target = NumberTarget | keyof typeof otherLabels;

const allTargets = ['name', 'site', ...Object.keys(numberTargets), ...Object.keys(otherLabels).slice(2)];
export const targets = allTargets as [Target, ...Target[]];
export const cellTargets: Target[] = targets.filter((target) => target !== 'users');
export const trafficTargets: Target[] = ['users', 'lat', 'lon', 'name'];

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
