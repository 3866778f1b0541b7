import { z } from 'zod';
import { type Field, field, integerField } from '../network/fields.ts';
import { choiceSchema, idSchema, nameSchema, numberSchema, numberSchemas } from '../network/schema-parts.ts';

export const objectives = ['capacity', 'uplink-load', 'pilot-power', 'throughput'] as const;
export const efforts = ['quick', 'standard', 'thorough'] as const;
export const methods = ['fast', 'textbook'] as const;
export const coolingRules = ['aarts-korst', 'geometric', 'logarithmic'] as const;

export const weightFields = {
  congestion: field('Congestion', '', [0, 1e6], 'The weight of congestion in the cost.'),
  meanUplinkLoad: field('Mean uplink load', '', [0, 1e6], 'The weight of the mean uplink load in the cost.'),
  totalPilotW: field('Pilot power', 'per W', [0, 1e6], 'The cost of each watt of pilot power.'),
} satisfies Record<string, Field>;

export const runFields = {
  seed: integerField('Seed', '', [0, 2 ** 32 - 1], 'The same seed and settings give the same plan.'),
  coverageTarget: field('Coverage target', '', [0, 1], 'The least share of users that the plan must cover.'),
  changeCostPercent: field(
    'Cost per change',
    '%',
    [0, 100],
    'A cell is changed only if that gains this much of the starting cost.',
  ),
  maxChanges: integerField('Most changes', 'cells', [0, 1e6], 'The plan changes no more cells than this.'),
  maxStepDb: field('Largest step', 'dB', [0, 80], 'No pilot moves further than this from its present power.'),
  maxTurnDeg: field(
    'Largest turn',
    '°',
    [1, 180],
    'No antenna turns further than this, unless its cell has azimuth bounds.',
  ),
  turnStepDeg: field('Azimuth step', '°', [1, 90], 'Antennas turn in steps of this.'),
  delta: field('Cooling δ', '', [0.001, 1e9], 'A smaller δ cools more slowly and finds better plans.'),
  beta: field('Cooling β', '', [0.1, 0.9999], 'Each temperature is this share of the one before.'),
  initialAcceptance: field('Initial acceptance', '', [0.05, 0.99], 'The share of worsening moves accepted at first.'),
  maxChains: integerField('Most temperatures', '', [1, 1e6], 'The run ends after this many, frozen or not.'),
} satisfies Record<string, Field>;

const weightsSchema = z
  .strictObject(numberSchemas(weightFields))
  .refine((weights) => Object.values(weights).some((weight) => weight > 0), { error: 'must have one weight above 0' });

/** Projects store these with each run. Null leaves a value to the objective, the effort or the start. */
export const settingsSchema = z.strictObject({
  objective: choiceSchema(objectives),
  weights: weightsSchema.nullable(),
  effort: choiceSchema(efforts),
  seed: numberSchema(runFields.seed),
  coverageTarget: numberSchema(runFields.coverageTarget).nullable(),
  tilt: z.boolean(),
  /** The other cells stay as they are, and still interfere. */
  onlyCellIds: z.array(idSchema).nullable(),
  changeCostPercent: numberSchema(runFields.changeCostPercent),
  // Version 1 requests, runs and scenarios lack these seven.
  azimuth: z.boolean().default(false),
  maxTurnDeg: numberSchema(runFields.maxTurnDeg).default(30),
  turnStepDeg: numberSchema(runFields.turnStepDeg).default(10),
  /** The other carriers keep their pilots, and tilt only with an antenna that they share. */
  onlyCarriers: z.array(nameSchema).min(1).nullable().default(null),
  /** Sets a small cost per change that suits the aim and the network's size. */
  skipSmallGains: z.boolean().default(true),
  maxChanges: numberSchema(runFields.maxChanges).nullable().default(null),
  maxStepDb: numberSchema(runFields.maxStepDb).nullable().default(null),
  method: choiceSchema(methods),
  cooling: choiceSchema(coolingRules),
  delta: numberSchema(runFields.delta).nullable(),
  beta: numberSchema(runFields.beta).nullable(),
  initialAcceptance: numberSchema(runFields.initialAcceptance).nullable(),
  maxChains: numberSchema(runFields.maxChains).nullable(),
});

export type Settings = z.infer<typeof settingsSchema>;
export type Weights = z.infer<typeof weightsSchema>;

export const defaultSettings: Settings = {
  objective: 'capacity',
  weights: null,
  effort: 'standard',
  seed: 1,
  coverageTarget: null,
  tilt: false,
  azimuth: false,
  maxTurnDeg: 30,
  turnStepDeg: 10,
  onlyCellIds: null,
  onlyCarriers: null,
  changeCostPercent: 0,
  skipSmallGains: true,
  maxChanges: null,
  maxStepDb: null,
  method: 'fast',
  cooling: 'aarts-korst',
  delta: null,
  beta: null,
  initialAcceptance: null,
  maxChains: null,
};

/** The settings that decide the cost. */
export type Aim = Pick<Settings, 'objective' | 'weights'>;
