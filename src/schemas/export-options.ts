import { z } from 'zod';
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

export const vendorFormats = ['3gpp', 'ericsson', 'nokia', 'huawei'] as const;
export const exportFormats = [
  'csv',
  'xlsx',
  'geojson',
  'kml',
  'geotiff',
  'html',
  'scenario',
  ...vendorFormats,
] as const;
export type VendorFormat = (typeof vendorFormats)[number];
export type ExportFormat = (typeof exportFormats)[number];

export const untriedWarning =
  'This format has not been tried on a live system. Check the file with your system’s own tools before you apply it.';

export const exportOptionsSchema = z.strictObject({
  /** For a GeoTIFF. */
  layer: choiceSchema(layers).optional(),
  /** Keeps the network's own order, which saves working out the rollout order. */
  unordered: z.boolean().optional(),
  /** For a report: how many to draw for its Monte Carlo check. 0 leaves it out; by default a stored check will do. */
  snapshots: z.union([z.literal(0), numberSchema(checkFields.snapshots)]).optional(),
  /** For a vendor's file: only this controller's cells. */
  rnc: z.string().optional(),
});

export type ExportOptions = z.infer<typeof exportOptionsSchema>;

export function isVendorFormat(format: string): format is VendorFormat {
  return vendorFormats.some((vendor) => vendor === format);
}

export function listsChanges(format: string): boolean {
  return format !== 'geotiff' && format !== 'scenario';
}
