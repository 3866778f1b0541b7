import { suggestSites } from '../../../analysis/new-sites/suggestions.ts';
import { alternativesWords, designWords, gainColumns, placeWords } from '../../../analysis/new-sites/wording.ts';
import { rankOutages } from '../../../analysis/outage/ranking.ts';
import { rankingRows, rankingWords } from '../../../analysis/outage/wording.ts';
import { sitesOnAir } from '../../../analysis/retuning/districts.ts';
import type { PlanPair } from '../../../network/plan.ts';
import type { Network } from '../../../network/schema.ts';
import { listed } from '../../../network/wording.ts';
import {
  type OutageRanking,
  type SiteAnswers,
  type Suggestions,
  usualSuggestionCount,
} from '../../../schemas/site-questions.ts';
import { type Markup, markup } from '../markup.ts';
import type { Progress } from '../progress.ts';
import { table } from './tables.ts';

const mostOutages = 10;

/** It takes several times as long as the rest of a report. */
export function siteAnswersFor(network: Network, report: Progress): SiteAnswers {
  const job = { network, count: usualSuggestionCount, candidates: null, tilt: true };
  return {
    ranking: rankOutages(network, (done) => report(done / 2, 'Failing each site')),
    suggestions: suggestSites(job, (done) => report((1 + done) / 2, 'Trying places for a new site')),
  };
}

/** A compensation's outage is in its baseline, and so is none of its changes. */
export function offAirWords({ network, baseline }: PlanPair): string[] {
  const onAir = new Set([network, baseline].flatMap(sitesOnAir).map(({ id }) => id));
  const names = network.sites.flatMap(({ id, name, cells }) => (onAir.has(id) || cells.length === 0 ? [] : name));
  return names.length === 0 ? [] : [`Sites that are off the air both before and after: ${listed(names)}.`];
}

export function siteSections({ ranking, suggestions }: SiteAnswers = {}): Markup {
  return markup`${ranking !== undefined && outageSection(ranking)}${suggestions !== undefined && suggestionSection(suggestions)}`;
}

function outageSection({ sites }: OutageRanking): Markup {
  const [titles, ...rows] = rankingRows(sites.slice(0, mostOutages));
  return markup`<h2>If a site fails</h2>
<p>${rankingWords}${sites.length > rows.length && ` These are the worst ${rows.length} of ${sites.length}.`}</p>
${table(titles, rows)}`;
}

function suggestionSection({ sites, notes }: Suggestions): Markup {
  const rows = sites.map((own) => [
    `${own.lat.toFixed(5)}, ${own.lon.toFixed(5)}`,
    `${own.name}, ${placeWords(own)}. ${designWords(own)}.`,
    ...gainColumns.map(({ format }) => format(own)),
  ]);
  return markup`<h2>The next site</h2>
<p>${[...(sites.length > 1 ? [alternativesWords] : []), ...notes].join(' ')}</p>
${sites.length > 0 && table(['Position', 'Site', ...gainColumns.map(({ title }) => title)], rows, [0, 1])}`;
}
