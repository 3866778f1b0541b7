import type { Command } from 'commander';
import { pilotWords, tiltWords } from '../analysis/retuning/wording.ts';
import { inEveryPlan } from '../network/assumption-changes.ts';
import { dividedByBaseline } from '../network/carriers.ts';
import { activePlan, baselinePlan } from '../network/plan-set.ts';
import type { Network } from '../network/schema.ts';
import type { Retuning } from '../schemas/site-questions.ts';
import { openDocument } from '../store/open-document.ts';
import { PendingEdit } from './pending-edit.ts';
import { type RadioFlags, revisionFrom, servicesOption, shadowingOption } from './radio-flags.ts';
import { aligned } from './tables.ts';
import { warnAboutGround, warnIfUnshadowed } from './warnings.ts';

// What `outage` and `suggest-sites` have in common.

export type SiteFlags = RadioFlags & { pilotsOnly?: boolean; out?: string; json?: boolean };

export function withSiteOptions(command: Command): Command {
  return command
    .option('--pilots-only', 'retune the neighbours’ pilots, and leave their tilts')
    .addOption(shadowingOption())
    .addOption(servicesOption())
    .option('--json', 'print JSON');
}

/** The input's plan with the flags' settings, which `edit` holds too. */
export function openPlan(input: string, flags: RadioFlags): { edit: PendingEdit; network: Network } {
  const edit = new PendingEdit(openDocument(input));
  if (flags.shadowing !== undefined || flags.services !== undefined)
    edit.make(inEveryPlan(edit.planSet, revisionFrom(flags)));
  const [network, baseline] = [activePlan, baselinePlan].map((planOf) => planOf(edit.planSet).network);
  warnIfUnshadowed(network);
  warnAboutGround(network);
  return { edit, network: dividedByBaseline({ network, baseline }) };
}

export function retuningTable(changes: Retuning[]): string {
  return aligned([['Cell', 'Pilot', 'Tilt'], ...changes.map((own) => [own.name, pilotWords(own), tiltWords(own)])]);
}
