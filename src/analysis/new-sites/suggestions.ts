import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { withPlan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { evaluable } from '../../network/validation.ts';
import { counted, quoted } from '../../network/wording.ts';
import type { Candidate, Suggestion, Suggestions } from '../../schemas/site-questions.ts';
import { neighboursAmong, retune, retunings } from '../retuning/retune.ts';
import { usersSharedWith } from '../retuning/service.ts';
import { bestPlacements } from './place-search.ts';
import { Siting } from './siting.ts';
import { Trials, withSite } from './trials.ts';
import type { Placement } from './typical-site.ts';

export interface SuggestionJob {
  network: Network;
  count: number;
  /** Null for anywhere. */
  candidates: Candidate[] | null;
  /** Whether the neighbours may be tilted too. */
  tilt: boolean;
}

const districtSites = 12;
/** A smaller gain is within the figures' own error. */
const leastGain = 0.001;
const searchShare = 0.4;
const mostNotes = 8;

/** The best places for one more site. */
export function suggestSites(job: SuggestionJob, report: (fraction: number) => void = (): void => {}): Suggestions {
  const { network: plan, count, tilt } = job;
  const network = evaluable(plan).baselineSites ? plan : dividedByBaseline({ network: plan, baseline: plan });
  const siting = new Siting(network);
  const notes: string[] = [];
  const candidates = job.candidates && buildable(job.candidates, siting, notes);
  const placements = bestPlacements({ network, siting, count, candidates }, (done) => report(searchShare * done));
  const trials = new Trials(network, 1e-3);
  const sites = placements
    .map((placement, index) =>
      suggestionAt(placement, { network, siting, trials, tilt }, (done) =>
        report(searchShare + ((1 - searchShare) * (index + done)) / placements.length),
      ),
    )
    .filter((suggestion) => suggestion !== null)
    .sort((a, b) => b.gain - a.gain);
  if (sites.length < Math.min(count, candidates?.length ?? count))
    notes.push(
      `No ${sites.length > 0 ? 'other ' : ''}place was found where a new site would gain ${100 * leastGain} % or more.`,
    );
  return { sites, notes };
}

function buildable(all: Candidate[], siting: Siting, notes: string[]): Candidate[] {
  const candidates = all.filter((candidate) => {
    const obstacle = siting.obstacleAt(candidate, true);
    const { name, lat, lon } = candidate;
    if (obstacle !== null)
      notes.push(`Candidate ${name === undefined ? `${lat}, ${lon}` : quoted(name)} is left out: it is ${obstacle}.`);
    return obstacle === null;
  });
  const more = notes.splice(mostNotes).length;
  if (more > 0) notes.push(`The same goes for ${counted(more, 'more candidate')}.`);
  if (candidates.length === 0) throw new InputError(['No candidate can be built on.', ...notes].join('\n'));
  return candidates;
}

interface Setting {
  network: Network;
  siting: Siting;
  trials: Trials;
  tilt: boolean;
}

/** Null if the site itself gains nothing, whatever its neighbours could gain without it. */
function suggestionAt(
  placement: Placement,
  { network, siting, trials, tilt }: Setting,
  report: (fraction: number) => void,
): Suggestion | null {
  const site = siting.siteAt(placement);
  const built = withSite(network, site);
  const bare = trials.of(built);
  const alone = trials.gainsOf(bare);
  if (alone.gain < leastGain) return null;

  const ownIds = site.cells.map(({ id }) => id);
  const shared = usersSharedWith(new Set(ownIds), bare, trials.start);
  const cellIds = [...ownIds, ...neighboursAmong(shared, bare.model.carrierParts.length)];
  const district = siting.districts.around([site], districtSites, built);
  const aim = alone.gain > alone.capacityGain ? 'served' : 'capacity';
  const retuned = withPlan(built, retune({ network: district, cellIds, aim, tilt }, report));
  const tuned = trials.gainsOf(trials.of(retuned));
  const helps = tuned.gain > alone.gain && tuned.usersGained >= Math.min(0, alone.usersGained);
  const { site: nearest, awayM } = siting.nearestSite(site);
  return {
    name: site.name,
    lat: site.lat,
    lon: site.lon,
    ...(helps ? tuned : alone),
    capacityGainAlone: alone.capacityGain,
    nearestSite: nearest.name,
    nearestSiteM: awayM,
    site: helps ? retuned.sites[retuned.sites.length - 1] : site,
    changes: helps ? retunings(network, retuned) : [],
  };
}
