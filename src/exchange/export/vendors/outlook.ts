import { InputError } from '../../../network/errors.ts';
import type { PlanPair } from '../../../network/plan.ts';
import { counted } from '../../../network/wording.ts';
import type { Outlook, VendorFormat } from '../../../schemas/export-options.ts';
import { boundsNotes } from '../../formats/out-of-bounds.ts';
import { controllerNames, draftChanges } from './change-files.ts';
import { pilotsIn, tiltsIn } from './vendor.ts';

export function vendorOutlook(planPair: PlanPair, format: VendorFormat, rnc?: string): Outlook {
  const rncs = controllerNames(planPair, format);
  try {
    const { commands, jobs, notes } = draftChanges(planPair, format, rnc);
    const counts = `${counted(pilotsIn(commands).length, 'pilot')} and ${counted(tiltsIn(commands).length, 'tilt')} in the change files, and ${counted(jobs.length, 'antenna')} in the work order.`;
    const summary = commands.length + jobs.length > 0 ? counts : undefined;
    return { summary, notes: [...boundsNotes(planPair), ...notes], rncs };
  } catch (error) {
    if (error instanceof InputError) return { lack: error.message, notes: [], rncs };
    throw error;
  }
}
