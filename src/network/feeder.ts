import type { Cell } from './schema.ts';

// Both links are reckoned from the point at which a cell's powers are stated: its transmitter, or else its antenna.

/** The part of the coupling loss that lies in the feeder. */
export function feederLossInPathDb({ feederLossDb, powersAtAntenna }: Cell): number {
  return powersAtAntenna ? 0 : feederLossDb;
}

/** The receiver's noise figure at that point. A masthead amplifier sits before the feeder, whose loss then costs the uplink nothing. */
export function referredNoiseFigureDb({ noiseFigureDb, feederLossDb, tma, powersAtAntenna }: Cell): number {
  if (powersAtAntenna) return noiseFigureDb + (tma ? 0 : feederLossDb);
  return noiseFigureDb - (tma ? feederLossDb : 0);
}
