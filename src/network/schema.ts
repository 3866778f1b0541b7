import { z } from 'zod';
import { carrierFields, cellFields, positionFields, radioFields, serviceFields, usersField } from './fields.ts';
import type { BlobSource, Ground } from './ground/schema.ts';
import { choiceSchema, idSchema, nameSchema, numberSchema, numberSchemas } from './schema-parts.ts';

const flagSchema = z.boolean({ error: 'must be true or false' });

export const propagationModels = [
  'hata-dense-urban',
  'hata-urban',
  'hata-suburban',
  'hata-rural',
  'tr25942',
  'free-space',
] as const;

export const propagationNames: Record<Radio['propagation'], string> = {
  'hata-dense-urban': 'Hata, dense urban',
  'hata-urban': 'Hata, urban',
  'hata-suburban': 'Hata, suburban',
  'hata-rural': 'Hata, rural',
  tr25942: '3GPP TR 25.942',
  'free-space': 'Free space',
};

export const radioSchema = z.strictObject({
  propagation: choiceSchema(propagationModels),
  ...numberSchemas(radioFields),
});

export const bearers = ['dedicated', 'hsdpa'] as const;

export const serviceSchema = z.strictObject({
  name: nameSchema,
  /** On the downlink. Left out, it is dedicated. HSDPA has no use for `downlinkEbNoDb`. */
  bearer: choiceSchema(bearers).optional(),
  ...numberSchemas(serviceFields),
});

export const carrierSchema = z.strictObject({ name: nameSchema, ...numberSchemas(carrierFields) });

/** The fields that are marked where an import had to assume them, since a plan depends on them most. */
export const assumableKeys = ['cpichDbm', 'heightM', 'tiltDeg', 'azimuthDeg'] as const;

/** The numbers that a cell takes from its pattern. */
export const patternKeys = ['gainDbi', 'beamwidthDeg', 'verticalBeamwidthDeg'] as const;

/** What cell lists have said of a cell's antenna. With it, a pattern gives the same cell whenever it is imported. */
const listedAntennaSchema = z.strictObject({
  pattern: z.string().optional(),
  /** Those that were given along with the pattern's name, and which the pattern leaves alone. */
  stated: z.array(choiceSchema(patternKeys)).optional(),
  /** A tilt that was given without the pattern's built-in one. */
  bareTiltDeg: numberSchema(cellFields.tiltDeg).optional(),
});

export const cellSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  ...numberSchemas(cellFields),
  /** Null for an omni. */
  azimuthDeg: numberSchema(cellFields.azimuthDeg).nullable(),
  /** The azimuths that a run may choose from: clockwise from the first to the second. Left out, the run's own limit holds. */
  azimuthBoundsDeg: z.tuple([numberSchema(cellFields.azimuthDeg), numberSchema(cellFields.azimuthDeg)]).optional(),
  tma: flagSchema,
  locked: flagSchema,
  enabled: flagSchema,
  /** The name of a measured pattern, which then stands in for the beamwidths. */
  antenna: nameSchema.nullable(),
  listedAntenna: listedAntennaSchema.optional(),
  /** Left out, it is the network's first. */
  carrier: nameSchema.optional(),
  /** Set if the cell doesn't share its antenna with those of other carriers that point the same way. */
  ownAntenna: flagSchema.optional(),
  /** Whether its powers are stated after the feeder, and not at the transmitter. Left out, nobody has said, and they are not. */
  powersAtAntenna: flagSchema.optional(),
  /** The fields that hold a default, because no file or person has stated them. Left out if there are none. */
  assumed: z.array(choiceSchema(assumableKeys)).optional(),
  /** Imported columns that the model has no use for, by header. They come back in exports. */
  extras: z.record(nameSchema, z.string()),
});

const cutRule = 'must be 360 losses from 0 to 200 dB, one for each degree';
const cutSchema = z
  .array(z.number(), { error: cutRule })
  .refine((cut) => cut.length === 360 && cut.every((lossDb) => lossDb >= 0 && lossDb <= 200), { error: cutRule });

export const antennaSchema = z.strictObject({
  name: nameSchema,
  /** The NAME in its file, which a cell list may use too. */
  model: nameSchema.optional(),
  gainDbi: numberSchema(cellFields.gainDbi),
  /** Clockwise from the azimuth, as seen from above. */
  horizontalDb: cutSchema,
  /** Downwards from the horizon in front. */
  verticalDb: cutSchema,
});

export const siteSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  ...numberSchemas(positionFields),
  cells: z.array(cellSchema),
});

export const trafficPointSchema = z.strictObject({
  ...numberSchemas(positionFields),
  users: numberSchema(usersField),
});

/** A cell's users, by its name. */
export const counterSchema = z.strictObject({ cell: nameSchema, users: z.number().nonnegative() });

export const trafficLayerSchema = z.strictObject({
  id: idSchema,
  name: nameSchema,
  points: z.array(trafficPointSchema),
  /** Those that the points were spread from, while they still describe the live network. */
  counters: z.array(counterSchema).optional(),
});

export type Radio = z.infer<typeof radioSchema>;
export type Service = z.infer<typeof serviceSchema>;
export type Carrier = z.infer<typeof carrierSchema>;
export type Cell = z.infer<typeof cellSchema>;
export type ListedAntenna = z.infer<typeof listedAntennaSchema>;
export type Antenna = z.infer<typeof antennaSchema>;
export type Site = z.infer<typeof siteSchema>;
export type TrafficPoint = z.infer<typeof trafficPointSchema>;
export type Counter = z.infer<typeof counterSchema>;
export type TrafficLayer = z.infer<typeof trafficLayerSchema>;

/**
 * A UTRA-FDD network. It is never mutated: an edit makes a new network that shares what didn't
 * change. Sites and traffic are in order of id, which matters because the earlier cell wins a tie.
 */
export interface Network {
  name: string;
  radio: Radio;
  services: Service[];
  /** Left out if there is just one, at `radio.frequencyMhz`. */
  carriers?: Carrier[];
  antennas: Antenna[];
  sites: Site[];
  traffic: TrafficLayer[];
  /** Left out if there is none. */
  ground?: Ground;
  /** Gives the ground's bulk data. JSON drops it, so whoever receives a network adds its own: see `withBlobs`. */
  blobOf?: BlobSource;
  /** The cells by whose pilots users divide among the carriers, if not its own. It is never stored: see `dividedByBaseline`. */
  baselineSites?: Site[];
}

/** A what-if is free to change anything, so a named plan is a whole network. */
export interface NamedPlan {
  id: number;
  name: string;
  network: Network;
}

/** All of a project's plans. Edits go to the active one, and changes are measured from the baseline. */
export interface PlanSet {
  plans: NamedPlan[];
  activeId: number;
  baselineId: number;
}

/** What the optimiser sets on a cell. An omni has no azimuth, and nor has a run that an earlier version stored. */
export type Tuning = Pick<Cell, 'cpichDbm' | 'tiltDeg'> & Partial<Pick<Cell, 'azimuthDeg'>>;

export type Plan = (Tuning & { id: number })[];

/** What a plan takes as given. */
export type Assumptions = Pick<
  Network,
  'radio' | 'services' | 'carriers' | 'traffic' | 'antennas' | 'ground' | 'blobOf'
>;
