import { z } from 'zod';
import { type Field, field, radioFields } from '../network/fields.ts';
import { numberSchema, numberSchemas, type Radio } from '../network/schema.ts';

export const checkFields = {
  snapshots: {
    ...field('Snapshots', '', [10, 10_000], 'Four times as many halve the confidence intervals.'),
    integer: true,
  },
  seed: { ...field('Seed', '', [0, 2 ** 32 - 1], 'The same seed draws the same users.'), integer: true },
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
