import { z } from 'zod';
import { describeRange, type Field, isInRange } from './fields.ts';

export function numberSchema(spec: Field): z.ZodNumber {
  const error = `must be ${describeRange(spec)}`;
  return z.number({ error }).refine((value) => isInRange(value, spec), { error });
}

export function numberSchemas<Key extends string>(fields: Record<Key, Field>): Record<Key, z.ZodNumber> {
  const entries = Object.entries<Field>(fields).map(([key, spec]) => [key, numberSchema(spec)]);
  return Object.fromEntries(entries);
}

export function choiceSchema<const Choice extends string>(
  choices: readonly Choice[],
): z.ZodEnum<{ [Key in Choice]: Key }> {
  return z.enum(choices, { error: `must be one of ${choices.join(', ')}` });
}

export const longestName = 200;

const nameRule = `must be text of 1 to ${longestName} characters on one line`;

export const nameSchema = z
  .string({ error: nameRule })
  .refine((name) => name.trim() !== '' && name.length <= longestName && !/[\p{Cc}\p{Cs}]/u.test(name), {
    error: nameRule,
  });

export const idSchema = z.int().positive();
