import { z } from 'zod';
import { usersField } from '../network/fields.ts';
import { numberSchema } from '../network/schema-parts.ts';
import { importKinds, rasterKinds, targets, unitNames } from './import-targets.ts';

export type ImportKind = (typeof importKinds)[number];
export type RasterKind = (typeof rasterKinds)[number];

export function isRasterKind(kind: ImportKind | null): kind is RasterKind {
  return rasterKinds.some((each) => each === kind);
}

export const clutterPresetNames = ['worldcover', 'nlcd', 'none'] as const;
export const powerPoints = ['transmitter', 'antenna'] as const;
export const mapValueNames = ['loss', 'gain', 'level'] as const;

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
  /** Further sheets, or files of an archive. With none named, all that belong together are read. */
  sheets: z.array(z.string()).default([]),
  /** Tables that are not to be read. */
  leaveOut: z.array(z.string()).default([]),
  /** The headers of two columns that tie two tables together. */
  keys: z.array(z.tuple([z.string(), z.string()])).default([]),
  decimal: z.enum(['.', ',']).nullable(),
  /** Takes several carriers or technologies as one. */
  merge: z.boolean(),
  /** Takes each UMTS carrier as one of the project's. */
  allCarriers: z.boolean().default(false),
  /** Where a cell list's powers are stated: before the feeder, or after it. */
  powersAt: z.enum(powerPoints).nullable().default(null),
  /** Scales the traffic to this many in all. */
  users: numberSchema(usersField).nullable(),
  addTraffic: z.boolean(),
  /** Leaves the baseline as it is. */
  planOnly: z.boolean(),
  /** Drops the terrain or land cover that there is, which new tiles would otherwise join. */
  replace: z.boolean().default(false),
  heightUnit: z.enum(['m', 'ft']).nullable().default(null),
  /** Whose classes a land-cover raster holds. */
  preset: z.enum(clutterPresetNames).nullable().default(null),
  /** Weighs the traffic that there is by the land cover. */
  byClutter: z.boolean().default(false),
  /** Whether path-loss maps include the antenna's gain and pattern. */
  withAntenna: z.boolean().nullable().default(null),
  /** What path-loss maps hold: losses, the same with a minus sign, or the pilot's level in dBm. */
  mapValues: z.enum(mapValueNames).nullable().default(null),
  /** Whether a drive test was measured indoors. */
  indoor: z.boolean().default(false),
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
  sheets: [],
  leaveOut: [],
  keys: [],
  decimal: null,
  merge: false,
  allCarriers: false,
  powersAt: null,
  users: null,
  addTraffic: false,
  planOnly: false,
  replace: false,
  heightUnit: null,
  preset: null,
  byClutter: false,
  withAntenna: null,
  mapValues: null,
  indoor: false,
};

/** Adds columns, units, conditions and tables to leave out to those that there are, and replaces anything else. */
export function amended(options: ImportOptions, patch: Partial<ImportOptions>): ImportOptions {
  return {
    ...options,
    ...patch,
    columns: { ...options.columns, ...patch.columns },
    units: { ...options.units, ...patch.units },
    leaveOut: [...options.leaveOut, ...(patch.leaveOut ?? [])],
    where: [...options.where, ...(patch.where ?? [])],
  };
}
