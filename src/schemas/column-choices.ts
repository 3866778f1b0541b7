import type { z } from 'zod';
import { importOptionsSchema } from './import-options.ts';

/** What a user has corrected in how a table's columns are read. */
export const columnChoicesSchema = importOptionsSchema.pick({ kind: true, columns: true, units: true });

export type ColumnChoices = z.infer<typeof columnChoicesSchema>;
