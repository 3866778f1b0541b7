import type { Vector } from '../../network/geo.ts';
import type { Cell } from '../../network/schema.ts';
import type { CellGain } from '../propagation/cell-gain.ts';
import { fromDb, type Interval } from '../units.ts';

/** A cell, as the gain table sees it. */
export interface Transmitter {
  /** Two transmitters with the same key have the same links. */
  key: string;
  gain: CellGain;
  tiltDeg: number;
  /** The tilts and pilots that the table must stay right for. */
  tiltRangeDeg: Interval;
  pilotRangeMw: Interval;
  maxPowerMw: number;
}

/** With `tilting`, the table allows for each unlocked cell taking any tilt within its bounds. */
export function transmittersOf(cells: Cell[], gains: CellGain[], tilting: boolean): Transmitter[] {
  return cells.map((cell, index) => {
    const { tiltDeg, cpichDbm } = cell;
    const tiltRangeDeg: Interval =
      tilting && !cell.locked
        ? [Math.min(tiltDeg, cell.tiltMinDeg), Math.max(tiltDeg, cell.tiltMaxDeg)]
        : [tiltDeg, tiltDeg];
    const pilotRangeMw: Interval = [
      fromDb(Math.min(cpichDbm, cell.cpichMinDbm)),
      fromDb(Math.max(cpichDbm, cell.cpichMaxDbm)),
    ];
    const key = `${tiltRangeDeg} ${pilotRangeMw} ${gains[index].key}`;
    return { key, gain: gains[index], tiltDeg, tiltRangeDeg, pilotRangeMw, maxPowerMw: fromDb(cell.maxPowerDbm) };
  });
}

export function gainAt({ gain, tiltDeg }: Transmitter, place: Vector): number {
  return gain.at(place, tiltDeg);
}
