import type { PlanPair } from '../../network/plan.ts';
import { cellDifferences } from '../../network/plan-differences.ts';
import { counted, formatLoad } from '../../network/wording.ts';
import type { Outage, SiteLoss } from '../../schemas/site-questions.ts';
import { formatUsers, pilotWords, tiltWords } from '../retuning/wording.ts';

export const lossColumns = {
  users: { label: 'Its users', help: 'The users whose best server is on this site.' },
  usersLost: { label: 'Users lost', help: 'The users served with the site, less those served without it.' },
  withoutPilot: { label: 'No pilot', help: 'Of those lost: their pilot is too weak, or drowned.' },
  blocked: { label: 'Blocked', help: 'Of those lost: the cells that take over are full.' },
  outOfPower: { label: 'Out of power', help: 'Of those lost: a link would need more power than it may have.' },
} satisfies Partial<Record<keyof SiteLoss, { label: string; help: string }>>;

export const lossKeys = Object.keys(lossColumns) as (keyof typeof lossColumns)[];

export const rankingWords = 'Each site fails alone, at today’s traffic, with nothing retuned.';

/** With a row of headers. */
export function rankingRows(sites: SiteLoss[]): string[][] {
  return [
    ['Site', ...lossKeys.map((key) => lossColumns[key].label)],
    ...sites.map((site) => [site.name, ...lossKeys.map((key) => formatUsers(site[key]))]),
  ];
}

export function outageWords({ site: { name, usersLost } }: Outage): string {
  if (usersLost <= -0.05)
    return `Without ${name}, ${formatUsers(-usersLost)} more users are served: it interferes more than it serves.`;
  return `Without ${name}, ${formatUsers(usersLost)} users are lost.`;
}

export function compensationWords({ compensation: { changes, usersRegained, usersLost } }: Outage): string {
  if (changes.length === 0) return 'No retuning of its neighbours was found that serves more users.';
  const rest =
    usersLost >= 0
      ? `${formatUsers(usersLost)} stay lost`
      : 'that is more than were lost, since those cells could do better with the site on too';
  return `Retuning ${counted(changes.length, 'cell')} serves ${formatUsers(usersRegained)} more, and ${rest}.`;
}

/** Null if the plan is as its baseline, so that a compensation rolls back to the baseline's values. */
export function liveWarning({ network, baseline }: PlanPair): string | null {
  const count = cellDifferences(baseline, network).length;
  if (count === 0) return null;
  return `The plan differs from its baseline in ${counted(count, 'cell')}. The compensation takes the plan to be live, so its rollback goes back to the plan.`;
}

export const takerColumns = [
  { title: 'Cell', textWidth: 1.5 },
  { title: 'Users taken', help: 'The site’s users whose best server this cell becomes, before any retuning.' },
  { title: 'Load today', help: 'Its downlink load with the site working.' },
  { title: 'In outage', help: 'Its downlink load without the site. Over 100 %, it turns users away.' },
  { title: 'Retuned', help: 'Its downlink load without the site, after the changes.' },
  { title: 'Pilot', textWidth: 1.5 },
  { title: 'Tilt', textWidth: 1 },
];

/** A text for each of `takerColumns`. A cell that only tilts with another's antenna comes last. */
export function takerRows({ takers, compensation: { changes } }: Outage): { id: number; texts: string[] }[] {
  const rowOf = (id: number, texts: string[]): { id: number; texts: string[] } => {
    const change = changes.find((own) => own.id === id);
    return { id, texts: [...texts, ...(change === undefined ? ['–', '–'] : [pilotWords(change), tiltWords(change)])] };
  };
  return [
    ...takers.map(({ id, name, usersTaken, loadBefore, loadInOutage, loadCompensated }) =>
      rowOf(id, [name, formatUsers(usersTaken), ...[loadBefore, loadInOutage, loadCompensated].map(formatLoad)]),
    ),
    ...changes.flatMap(({ id, name }) =>
      takers.some((own) => own.id === id) ? [] : rowOf(id, [name, '–', '–', '–', '–']),
    ),
  ];
}
