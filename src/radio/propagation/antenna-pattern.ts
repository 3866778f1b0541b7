import { builtInTiltDeg, cutAt, peakDeg } from '../../network/antennas.ts';
import type { Antenna, Cell } from '../../network/schema.ts';
import type { Interval } from '../units.ts';

/** What an antenna loses against its main beam. Angles are clockwise from its azimuth, and down from its tilt. */
export interface Pattern {
  lossDb(acrossDeg: number, downDeg: number): number;
  /** The least and the most, over all directions within two ranges. */
  lossRangeDb(acrossDeg: Interval, downDeg: Interval): Interval;
}

/** Reflections fill in whatever an antenna would reject beyond this. */
const usualFloorDb = 25;

export function patternOf(cell: Cell, antenna: Antenna | undefined): Pattern {
  if (antenna === undefined) return new Parabolic(cell);
  return new Measured(antenna, cell.azimuthDeg === null);
}

/** The shape of 3GPP TR 36.814, from two beamwidths. */
class Parabolic implements Pattern {
  readonly #acrossWidthDeg: number;
  readonly #downWidthDeg: number;

  constructor(cell: Cell) {
    this.#acrossWidthDeg = cell.beamwidthDeg;
    this.#downWidthDeg = cell.verticalBeamwidthDeg;
  }

  lossDb(acrossDeg: number, downDeg: number): number {
    const across = acrossDeg / this.#acrossWidthDeg;
    const down = downDeg / this.#downWidthDeg;
    return Math.min(usualFloorDb, 12 * across * across + Math.min(20, 12 * down * down));
  }

  lossRangeDb([left, right]: Interval, [top, bottom]: Interval): Interval {
    return [
      this.lossDb(Math.max(0, left, -right), Math.max(0, top, -bottom)),
      this.lossDb(Math.min(180, Math.max(-left, right)), Math.max(-top, bottom)),
    ];
  }
}

const shapes = new WeakMap<Antenna, { tiltDeg: number; floorDb: number }>();

/** Two measured cuts, added in decibels. The vertical one is turned so that its peak lies at the cell's tilt. */
class Measured implements Pattern {
  readonly #horizontalDb: number[] | null;
  readonly #verticalDb: number[];
  readonly #tiltDeg: number;
  readonly #floorDb: number;

  constructor(antenna: Antenna, isOmni: boolean) {
    const { horizontalDb, verticalDb } = antenna;
    const shape = shapes.get(antenna) ?? {
      tiltDeg: builtInTiltDeg(antenna),
      floorDb: Math.max(usualFloorDb, cutAt(horizontalDb, peakDeg(horizontalDb) + 180)),
    };
    shapes.set(antenna, shape);
    this.#horizontalDb = isOmni ? null : horizontalDb;
    this.#verticalDb = verticalDb;
    this.#tiltDeg = shape.tiltDeg;
    this.#floorDb = shape.floorDb;
  }

  lossDb(acrossDeg: number, downDeg: number): number {
    const acrossDb = this.#horizontalDb === null ? 0 : cutAt(this.#horizontalDb, acrossDeg);
    return Math.min(this.#floorDb, acrossDb + cutAt(this.#verticalDb, downDeg + this.#tiltDeg));
  }

  lossRangeDb([left, right]: Interval, [top, bottom]: Interval): Interval {
    const across = this.#horizontalDb === null ? [0, 0] : cutRange(this.#horizontalDb, left, right);
    const down = cutRange(this.#verticalDb, top + this.#tiltDeg, bottom + this.#tiltDeg);
    return [Math.min(this.#floorDb, across[0] + down[0]), Math.min(this.#floorDb, across[1] + down[1])];
  }
}

/** A cut's extremes lie at whole degrees or at the ends of the range. */
function cutRange(cutDb: number[], fromDeg: number, toDeg: number): Interval {
  const [first, last] = [cutAt(cutDb, fromDeg), cutAt(cutDb, toDeg)];
  let [low, high] = [Math.min(first, last), Math.max(first, last)];
  for (let angle = Math.ceil(fromDeg); angle < toDeg; angle++) {
    const lossDb = cutDb[(angle + 720) % 360];
    low = Math.min(low, lossDb);
    high = Math.max(high, lossDb);
  }
  return [low, high];
}
