import { formatDb } from '../../network/wording.ts';
import type { Retuning } from '../../schemas/site-questions.ts';

/** To a tenth, since a site's users are few. */
export function formatUsers(users: number): string {
  const size = Math.abs(users).toLocaleString('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  return users < 0 && size !== '0.0' ? `−${size}` : size;
}

export function pilotWords({ oldCpichDbm, cpichDbm }: Retuning): string {
  return `${oldCpichDbm === cpichDbm ? '' : `${formatDb(oldCpichDbm)} → `}${formatDb(cpichDbm)} dBm`;
}

export function tiltWords({ oldTiltDeg, tiltDeg }: Retuning): string {
  return `${oldTiltDeg === tiltDeg ? '' : `${oldTiltDeg}° → `}${tiltDeg}°`;
}
