import { z } from 'zod';
import { type Field, field, integerField, radioFields } from '../network/fields.ts';
import type { Radio } from '../network/schema.ts';
import { numberSchema, numberSchemas } from '../network/schema-parts.ts';

export const checkFields = {
  snapshots: integerField('Snapshots', '', [10, 10_000], 'Four times as many halve the confidence intervals.'),
  seed: integerField('Seed', '', [0, 2 ** 32 - 1], 'The same seed draws the same users.'),
  shadowingDb: radioFields.shadowingDb,
  siteCorrelation: radioFields.siteCorrelation,
  jitterM: field('Jitter', 'm', [0, 5000], 'How far from its traffic point a user may stand.'),
  linkPercent: field('Link power limit', '%', [1, 100], 'The most of a cell’s maximum power that one user may take.'),
  blockingPercent: field(
    'Blocking at capacity',
    '%',
    [0.1, 50],
    'Capacity is the traffic at which overloaded cells turn this many users away.',
  ),
} satisfies Record<string, Field>;

/** A null jitter follows the spacing of the traffic points. */
export const checkSettingsSchema = z.strictObject({
  ...numberSchemas(checkFields),
  jitterM: numberSchema(checkFields.jitterM).nullable(),
});

export type CheckSettings = z.infer<typeof checkSettingsSchema>;

export const defaultCheckSettings: CheckSettings = {
  snapshots: 30,
  seed: 1,
  shadowingDb: 8,
  siteCorrelation: 0.5,
  jitterM: null,
  linkPercent: 25,
  blockingPercent: 2,
};

/** The defaults, with the network's own shadowing where it has some. */
export function checkSettingsFor({ shadowingDb, siteCorrelation }: Radio): CheckSettings {
  return shadowingDb > 0 ? { ...defaultCheckSettings, shadowingDb, siteCorrelation } : defaultCheckSettings;
}

export const outages = ['rscp', 'ecIo', 'uplinkPower', 'downlinkPower', 'uplinkOverload', 'downlinkOverload'] as const;

export type Outage = (typeof outages)[number];

export const shares = ['served', ...outages, 'softHandover'] as const;

export const checkFigures = ['capacity', ...shares, 'meanUplinkLoad', 'meanDownlinkLoad'] as const;

export type CheckFigure = (typeof checkFigures)[number];

export const throughputFigures = ['edgeThroughputKbps', 'meanThroughputKbps'] as const;

export type ThroughputFigure = (typeof throughputFigures)[number];

export function isThroughput(name: string): name is ThroughputFigure {
  return throughputFigures.some((each) => each === name);
}

/** A mean, and half the width of its 95 % confidence interval. */
export interface Estimate {
  mean: number;
  margin: number;
}

/** `change` is a difference, except for capacity and throughput, where it is a share of the value before. */
export type Comparison = Record<'before' | 'after' | 'change', Estimate>;

export interface Check {
  settings: CheckSettings & { jitterM: number };
  meanUsers: number;
  /** Throughput is there only with an HSDPA service. */
  figures: Record<CheckFigure, Comparison> & Partial<Record<ThroughputFigure, Comparison>>;
  /** `rscp` and `ecIo` together. Checks stored by version 0.1.0 lack it. */
  noPilot?: Comparison;
  /** Set if some snapshot never filled up, so that capacity is only a lower bound. */
  isCapped: boolean;
}
