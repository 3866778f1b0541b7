import { z } from 'zod';
import { groundSchema } from './ground/schema.ts';
import {
  antennaSchema,
  carrierSchema,
  cellSchema,
  type NamedPlan,
  radioSchema,
  serviceSchema,
  siteSchema,
  trafficLayerSchema,
} from './schema.ts';
import { idSchema, nameSchema } from './schema-parts.ts';

/** Null takes away a field that a cell may leave out. */
const cellPatchSchema = cellSchema.omit({ id: true, listedAntenna: true }).partial().extend({
  carrier: nameSchema.nullish(),
  ownAntenna: cellSchema.shape.ownAntenna.nullable(),
  powersAtAntenna: cellSchema.shape.powersAtAntenna.nullable(),
  assumed: cellSchema.shape.assumed.nullable(),
  azimuthBoundsDeg: cellSchema.shape.azimuthBoundsDeg.nullable(),
});

export type CellPatch = z.infer<typeof cellPatchSchema>;

/** The changes to one network. */
const networkChangeSchemas = [
  z.strictObject({ type: z.literal('services-set'), services: z.array(serviceSchema) }),
  z.strictObject({ type: z.literal('carriers-set'), carriers: z.array(carrierSchema) }),
  z.strictObject({ type: z.literal('radio-update'), patch: radioSchema.partial() }),
  z.strictObject({ type: z.literal('ground-update'), patch: groundSchema.partial() }),
  z.strictObject({ type: z.literal('antennas-set'), antennas: z.array(antennaSchema) }),
  z.strictObject({ type: z.literal('sites-set'), sites: z.array(siteSchema) }),
  z.strictObject({ type: z.literal('site-add'), site: siteSchema }),
  z.strictObject({ type: z.literal('site-remove'), id: idSchema }),
  z.strictObject({
    type: z.literal('site-update'),
    id: idSchema,
    patch: siteSchema.omit({ id: true }).partial(),
  }),
  z.strictObject({
    type: z.literal('cells-update'),
    updates: z.array(z.strictObject({ id: idSchema, patch: cellPatchSchema })),
  }),
  z.strictObject({ type: z.literal('traffic-add'), layer: trafficLayerSchema }),
  z.strictObject({ type: z.literal('traffic-remove'), id: idSchema }),
  z.strictObject({
    type: z.literal('traffic-update'),
    id: idSchema,
    patch: trafficLayerSchema.omit({ id: true }).partial(),
  }),
] as const;

export type NetworkChange = z.infer<(typeof networkChangeSchemas)[number]>;

/** Projects store changes for undo, so these shapes are part of the file format. */
const changeSchema = z.discriminatedUnion('type', [
  ...networkChangeSchemas,
  z.strictObject({ type: z.literal('rename'), name: nameSchema }),
  z.strictObject({ type: z.literal('plan-duplicate'), id: idSchema, name: nameSchema }),
  z.strictObject({ type: z.literal('plan-rename'), id: idSchema, name: nameSchema }),
  z.strictObject({ type: z.literal('plan-remove'), id: idSchema }),
  z.strictObject({ type: z.literal('plan-choose'), role: z.enum(['activeId', 'baselineId']), id: idSchema }),
]);

/** One step of undo. Its label completes "Undo …". Edits in a row with the same `gesture`, such as a drag's, share a step. */
export const editSchema = z.strictObject({
  label: z.string().max(500),
  changes: z.array(changeSchema).min(1),
  gesture: z.string().optional(),
});

export type Edit = z.infer<typeof editSchema>;

export type RequestedChange = Edit['changes'][number];

/** Only undo brings a plan back whole. */
export type Change = RequestedChange | { type: 'plan-restore'; plan: NamedPlan };
