import { counted, formatCount } from '../../network/wording.ts';
import type { Suggestion } from '../../schemas/site-questions.ts';
import { formatUsers } from '../retuning/wording.ts';

export const alternativesWords =
  'These are alternatives: each is measured as the only new site, so their gains don’t add up.';

function formatGain(share: number): string {
  return `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(1)} %`;
}

function formatUsersGained(users: number): string {
  return `${users > 0 ? '+' : ''}${formatUsers(users)}`;
}

export function placeWords({ nearestSite, nearestSiteM }: Suggestion): string {
  return `${formatCount(nearestSiteM)} m from ${nearestSite}`;
}

export function designWords({ site: { cells } }: Suggestion): string {
  const azimuths = [...new Set(cells.flatMap(({ azimuthDeg }) => azimuthDeg ?? []))];
  const carriers = new Set(cells.map(({ carrier }) => carrier)).size;
  const antennas =
    azimuths.length === 0 ? 'An omni' : `${counted(azimuths.length, 'sector')} (${azimuths.join('°, ')}°)`;
  return `${antennas} at ${cells[0].heightM} m${carriers > 1 ? `, on ${carriers} carriers` : ''}`;
}

export const gainColumns: { title: string; help: string; format: (suggestion: Suggestion) => string }[] = [
  {
    title: 'Capacity',
    help: 'The gain of the whole network, with the site’s neighbours retuned.',
    format: ({ capacityGain }) => formatGain(capacityGain),
  },
  {
    title: 'Site alone',
    help: 'The gain in capacity with nothing retuned.',
    format: ({ capacityGainAlone }) => formatGain(capacityGainAlone),
  },
  {
    title: 'More users',
    help: 'How many more are served at today’s traffic, with the neighbours retuned.',
    format: ({ usersGained }) => formatUsersGained(usersGained),
  },
];
