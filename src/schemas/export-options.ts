import { z } from 'zod';
import { integerField } from '../network/fields.ts';
import { choiceSchema, numberSchema } from '../network/schema-parts.ts';
import { checkFields } from './check.ts';

export const layers = [
  'traffic',
  'best-server',
  'rscp',
  'ec-io',
  'handover',
  'pollution',
  'holes',
  'rscp-change',
  'pilot-chance',
  'pilot-change',
  'terrain',
  'land-cover',
  'measured',
  'prediction-error',
  'throughput',
] as const;
export type Layer = (typeof layers)[number];

export const vendorFormats = ['3gpp', 'ericsson', 'nokia', 'huawei', 'moshell'] as const;
export const exportFormats = [
  'csv',
  'xlsx',
  'geojson',
  'kml',
  'geotiff',
  'html',
  'scenario',
  'neighbours',
  ...vendorFormats,
] as const;
export type VendorFormat = (typeof vendorFormats)[number];
export type ExportFormat = (typeof exportFormats)[number];

export const untriedWarning =
  'This format has not been tried on a live system. Check the file with your system’s own tools before you apply it.';

export const stagesField = integerField(
  'Stages',
  '',
  [1, 100],
  'Splits the rollout into so many parts of about equal length, each with its own files.',
);
export const stepField = integerField('Step', '', [1, 1e6], 'A number of changes in rollout order.');

export const exportOptionsSchema = z.strictObject({
  /** For a GeoTIFF. */
  layer: choiceSchema(layers).optional(),
  /** For a GeoTIFF: one band of the layer's values, instead of its colours. */
  values: z.boolean().optional(),
  /** Keeps the network's own order, which saves working out the rollout order. */
  unordered: z.boolean().optional(),
  /** For a report: how many to draw for its Monte Carlo check. 0 leaves it out; by default a stored check will do. */
  snapshots: z.union([z.literal(0), numberSchema(checkFields.snapshots)]).optional(),
  /** For a report: rank the outages and suggest new sites, which is slow. */
  sites: z.boolean().optional(),
  /** For a vendor's file: only this controller's cells. */
  rnc: z.string().optional(),
  /** For a vendor's XML: a file for each controller, as a script always has. */
  perRnc: z.boolean().optional(),
  /** For a vendor's files: how many stages to split the rollout into. */
  stages: numberSchema(stagesField).optional(),
  /** Instead of `stages`: the steps of the rollout after which a stage ends. */
  splitAfter: z.array(numberSchema(stepField)).min(1).max(stagesField.max).optional(),
});

export type ExportOptions = z.infer<typeof exportOptionsSchema>;

export function isVendorFormat(format: string): format is VendorFormat {
  return vendorFormats.some((vendor) => vendor === format);
}

export function listsChanges(format: string): boolean {
  return !['geotiff', 'scenario', 'neighbours'].includes(format);
}

/** What can be said of an export before it is made. */
export interface Outlook {
  /** Why it can't be made. */
  lack?: string;
  summary?: string;
  notes: string[];
  /** In a vendor's format, the controllers' names. */
  rncs?: string[];
}
