import { counted, formatCount } from '../../network/wording.ts';
import type { Suggestion } from '../../schemas/site-questions.ts';
import { formatUsers } from '../retuning/wording.ts';

export const alternativesWords =
  'These are alternatives: each is measured as the only new site, so their gains don’t add up.';

export function formatGain(share: number): string {
  return `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(1)} %`;
}

export function formatUsersGained(users: number): string {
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
