import { draftChanges } from '../../../src/exchange/export/vendors/change-files.ts';
import { pilotsIn, tiltsIn } from '../../../src/exchange/export/vendors/vendor.ts';
import { boundsNotes } from '../../../src/exchange/formats/out-of-bounds.ts';
import { InputError } from '../../../src/network/errors.ts';
import type { PlanPair } from '../../../src/network/plan.ts';
import { whatIsMissing } from '../../../src/network/validation.ts';
import { counted } from '../../../src/network/wording.ts';
import { isOffAir } from '../../../src/paint/layer-painter.ts';
import { compares } from '../../../src/paint/map-layers.ts';
import { type ExportOptions, isVendorFormat } from '../../../src/schemas/export-options.ts';
import type { ExportChoice } from './choices.ts';

/** What can be said of an export before it is made. */
export interface Outlook {
  /** Why it can't be made. */
  lack?: string;
  summary?: string;
  notes: string[];
}

export function outlookFor(planPair: PlanPair, format: ExportChoice, options: ExportOptions): Outlook {
  const notes = boundsNotes(planPair);
  if (!isVendorFormat(format)) return { lack: lackOf(planPair, format, options), notes };
  try {
    const { commands, jobs, notes: own } = draftChanges(planPair, format, options.rnc);
    const summary = `${counted(pilotsIn(commands).length, 'pilot')} and ${counted(tiltsIn(commands).length, 'tilt')} in the change files, and ${counted(jobs.length, 'antenna')} in the work order.`;
    return { summary: commands.length + jobs.length > 0 ? summary : undefined, notes: [...notes, ...own] };
  } catch (error) {
    if (error instanceof InputError) return { lack: error.message, notes: [] };
    throw error;
  }
}

function lackOf({ network, baseline }: PlanPair, format: ExportChoice, { layer }: ExportOptions): string | undefined {
  if (['html', 'pdf', 'neighbours'].includes(format) || layer === 'throughput')
    return whatIsMissing(network) ?? undefined;
  if (layer === undefined) return undefined;
  if (layer === 'traffic')
    return network.traffic.some(({ points }) => points.length > 0) ? undefined : 'The network has no traffic to draw.';
  return isOffAir({ overlay: layer, network, reference: compares(layer) ? baseline : null })
    ? 'No cell is switched on, so there is no layer to draw.'
    : undefined;
}
