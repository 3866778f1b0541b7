import { z } from 'zod';
import { cellFields, clutterFields, positionFields } from '../fields.ts';
import { nameSchema, numberSchema, numberSchemas } from '../schema-parts.ts';

// These describe bulk data. The data itself is a blob, which is stored once and named by its SHA-256.

const blobSchema = z.string().regex(/^[\da-f]{64}$/);

/** Samples at even steps of WGS 84 longitude and latitude, row by row from the north-west one. */
const gridSchema = z.strictObject({
  /** Of the files that it came from. */
  name: nameSchema,
  blob: blobSchema,
  /** Where the first sample is, not the corner of its pixel. */
  west: z.number().min(-360).max(360),
  north: numberSchema(positionFields.lat),
  lonStep: z.number().min(1e-6).max(1),
  latStep: z.number().min(1e-6).max(1),
  columns: z.int().positive(),
  rows: z.int().positive(),
});

/** Metres above the sea as 32-bit floats, with no voids. */
const terrainSchema = gridSchema.extend({ lowestM: z.number(), highestM: z.number() });

const clutterClassSchema = z.strictObject({
  /** Its value in the imported file. */
  code: z.int(),
  name: nameSchema,
  colour: z.string().regex(/^#[\da-f]{6}$/),
  ...numberSchemas(clutterFields),
});

/** A byte for each sample: the index of its class, or `noClass`. */
const clutterSchema = gridSchema.extend({ classes: z.array(clutterClassSchema).max(255) });
export const noClass = 255;

/** Another predictor's losses, as 16-bit hundredths of a decibel. 0 is no value. */
const pathLossMapSchema = gridSchema.extend({
  cellIds: z.array(z.int().positive()),
  /** Where the site stood at the import. */
  site: z.strictObject(numberSchemas(positionFields)),
  /** The heights that its cells had then. */
  heightsM: z.array(numberSchema(cellFields.heightM)).optional(),
  /** Set if the losses include the antenna's gain and pattern, to how it stood at the import. */
  antenna: z
    .strictObject({
      azimuthDeg: numberSchema(cellFields.azimuthDeg).nullable(),
      tiltDeg: numberSchema(cellFields.tiltDeg),
      gainDbi: numberSchema(cellFields.gainDbi),
    })
    .nullable(),
});

/** Its blob is laid out in readings.ts. */
const driveTestSchema = z.strictObject({
  name: nameSchema,
  blob: blobSchema,
  readings: z.int().positive(),
  /** Only then does `extraLossDb` apply to it. */
  isIndoor: z.boolean(),
});

/** Measured less predicted level, on held-out ground. */
const fitErrorSchema = z.strictObject({ meanDb: z.number(), rmsDb: z.number() });

/** The last calibration that was applied. */
const calibrationRecordSchema = z.strictObject({
  source: nameSchema,
  readings: z.int().positive(),
  before: fitErrorSchema,
  after: fitErrorSchema,
  /** The suspect cells that were left as they are. */
  uncorrected: z.array(nameSchema),
  /** The cells that were corrected, with the value that the cell list had. It lapses if one gets that value back. */
  corrected: z
    .array(
      z.strictObject({
        cell: nameSchema,
        field: z.enum(['azimuthDeg', 'feederLossDb', 'gainDbi']),
        listed: z.number().nullable(),
      }),
    )
    .optional(),
  /** What `modelKey` gave once it was applied. It holds only while that stays the same. */
  modelKey: z.string(),
});

/** The ground that a network stands on, and what was measured there. */
export const groundSchema = z.strictObject({
  terrain: terrainSchema.nullable(),
  clutter: clutterSchema.nullable(),
  pathLossMaps: z.array(pathLossMapSchema),
  driveTests: z.array(driveTestSchema),
  calibration: calibrationRecordSchema.nullable(),
});

export type GeoGrid = z.infer<typeof gridSchema>;
export type Terrain = z.infer<typeof terrainSchema>;
export type ClutterClass = z.infer<typeof clutterClassSchema>;
export type Clutter = z.infer<typeof clutterSchema>;
export type PathLossMap = z.infer<typeof pathLossMapSchema>;
export type DriveTest = z.infer<typeof driveTestSchema>;
export type FitError = z.infer<typeof fitErrorSchema>;
export type CalibrationRecord = z.infer<typeof calibrationRecordSchema>;
export type Ground = z.infer<typeof groundSchema>;

export const noGround: Ground = { terrain: null, clutter: null, pathLossMaps: [], driveTests: [], calibration: null };

/** Gives the same bytes each time, on a buffer of their own, or throws. */
export type BlobSource = (id: string) => Uint8Array;
