import { fromDb, tie } from '../radio/units.ts';
import type { User } from './crowd.ts';
import type { Bearer, Stations } from './stations.ts';

/** A user under one plan. */
export interface Terminal {
  bearer: Bearer;
  /** Its links. The first `legs` are its active set, strongest first. */
  cells: number[];
  gains: number[];
  legs: number;
}

/** A link under this share of the server's gain is weak. */
const weakShare = 0.01;

/**
 * Finds the active set among all cells, and then thins the weak links. Each is kept with a chance in
 * proportion to its gain and counted at the threshold, so that on average no interference is lost.
 */
export function terminalOf({ pilotMw, radio, bearers }: Stations, user: User, allGains: Float64Array): Terminal {
  const rscpMw = (cell: number): number => pilotMw[cell] * allGains[cell];
  let strongestMw = 0;
  for (let cell = 0; cell < pilotMw.length; cell++) strongestMw = Math.max(strongestMw, rscpMw(cell));
  const leastMw = strongestMw / fromDb(radio.handoverWindowDb) / tie;
  const candidates: number[] = [];
  for (let cell = 0; cell < pilotMw.length; cell++) if (rscpMw(cell) >= leastMw) candidates.push(cell);
  const active = candidates
    .sort((a, b) => Number(rscpMw(b) > rscpMw(a) * tie) - Number(rscpMw(a) > rscpMw(b) * tie))
    .slice(0, radio.activeSetSize);

  const [cells, gains] = [[...active], active.map((cell) => allGains[cell])];
  const threshold = weakShare * gains[0];
  let owed = user.chance * threshold;
  for (let cell = 0; cell < pilotMw.length; cell++) {
    const gain = allGains[cell];
    if (rscpMw(cell) >= leastMw && active.includes(cell)) continue;
    if (gain < threshold) {
      owed += gain;
      if (owed < threshold) continue;
      owed -= threshold;
    }
    cells.push(cell);
    gains.push(Math.max(gain, threshold));
  }
  return { bearer: bearers[user.service], cells, gains, legs: active.length };
}
