import { z } from 'zod';
import { choiceSchema } from '../network/schema.ts';
import { layers } from '../paint/overlays.ts';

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
