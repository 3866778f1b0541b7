import { withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { evaluable } from '../network/validation.ts';
import type { Params } from '../protocol/messages.ts';
import type { Outage, OutageRanking, Suggestions } from '../schemas/site-questions.ts';
import type { OpenProject } from './open-project.ts';
import { ask } from './plan-analyses.ts';

// Outages and new sites, for the active plan. Each gives null if it is cancelled, or another of its kind starts.

export async function rankSites(open: OpenProject): Promise<OutageRanking | null> {
  const { network } = open.project;
  const ranking = await ask(open, 'outages', planOf(open));
  if (ranking !== null) open.importExport.keepForReport(network, { ranking });
  return ranking;
}

export function compensateSite(open: OpenProject, { id, tilt }: Params<'outage-compensate'>): Promise<Outage | null> {
  return ask(open, 'compensation', { network: planOf(open), siteId: id, tilt });
}

export async function suggestPlaces(open: OpenProject, params: Params<'sites-suggest'>): Promise<Suggestions | null> {
  const { network } = open.project;
  const suggestions = await ask(open, 'suggestions', { ...params, network: planOf(open) });
  if (suggestions !== null) open.importExport.keepForReport(network, { suggestions });
  return suggestions;
}

function planOf(open: OpenProject): Network {
  return withoutExtras(evaluable(open.divided()));
}
