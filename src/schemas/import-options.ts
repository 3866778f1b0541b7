import { z } from 'zod';
import { usersField } from '../network/fields.ts';
import { numberSchema } from '../network/schema-parts.ts';
import { targets, unitNames } from './import-targets.ts';

const importKinds = ['cells', 'traffic', 'antennas'] as const;
export type ImportKind = (typeof importKinds)[number];

/** Whatever is null or left out is worked out from the file. */
export const importOptionsSchema = z.strictObject({
  kind: z.enum(importKinds).nullable(),
  /** The header that each target is read from. An empty one leaves it unread. */
  columns: z.partialRecord(z.enum(targets), z.string()),
  units: z.partialRecord(z.enum(targets), z.enum(unitNames)),
  /** A row must have one of the listed values in each column that is named. */
  where: z.array(z.tuple([z.string(), z.string()])),
  /** West, south, east and north. */
  area: z.tuple([z.number(), z.number(), z.number(), z.number()]).nullable(),
  crs: z.string().nullable(),
  encoding: z.string().nullable(),
  sheet: z.string().nullable(),
  decimal: z.enum(['.', ',']).nullable(),
  /** Takes several carriers or technologies as one. */
  merge: z.boolean(),
  /** Scales the traffic to this many in all. */
  users: numberSchema(usersField).nullable(),
  addTraffic: z.boolean(),
  /** Leaves the baseline as it is. */
  planOnly: z.boolean(),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;

export const defaultImportOptions: ImportOptions = {
  kind: null,
  columns: {},
  units: {},
  where: [],
  area: null,
  crs: null,
  encoding: null,
  sheet: null,
  decimal: null,
  merge: false,
  users: null,
  addTraffic: false,
  planOnly: false,
};

/** Adds columns, units and conditions to those that there are, and replaces anything else. */
export function amended(options: ImportOptions, patch: Partial<ImportOptions>): ImportOptions {
  return {
    ...options,
    ...patch,
    columns: { ...options.columns, ...patch.columns },
    units: { ...options.units, ...patch.units },
    where: [...options.where, ...(patch.where ?? [])],
  };
}
