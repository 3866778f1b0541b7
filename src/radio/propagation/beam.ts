import { radiansPerDegree } from '../../network/geo.ts';
import type { Antenna, Cell, Radio } from '../../network/schema.ts';
import { fromDb, type Interval, toDb } from '../units.ts';
import { type Pattern, patternOf } from './antenna-pattern.ts';
import { pathLoss } from './path-loss.ts';

const shortestDistanceM = 10;

/** Where something is, as seen from a site. */
export interface Sight {
  distanceM: number;
  bearingDeg: number;
}

/** One cell's gain towards the ground around it: path loss, antenna and feeder. The same on both links. */
export class Beam {
  readonly #cell: Cell;
  readonly #radio: Radio;
  readonly #pattern: Pattern;
  readonly #pathLossDb: (distanceM: number) => number;

  /** `antenna` is the cell's measured pattern, if it has one. */
  constructor(cell: Cell, radio: Radio, antenna?: Antenna) {
    this.#cell = cell;
    this.#radio = radio;
    this.#pattern = patternOf(cell, antenna);
    this.#pathLossDb = pathLoss(radio, cell.heightM);
  }

  gain({ distanceM, bearingDeg }: Sight, tiltDeg: number): number {
    return this.gainFrom(
      this.lossDb(distanceM),
      this.offAzimuthDeg(bearingDeg),
      this.depressionDeg(distanceM) - tiltDeg,
    );
  }

  /** Bounds on the gain anywhere within `radiusM` of a spot, at any tilt in a range. */
  gainRange({ distanceM, bearingDeg }: Sight, radiusM: number, tiltsDeg: Interval): Interval {
    const nearM = distanceM - radiusM;
    const farM = distanceM + radiusM;
    const offAzimuthDeg = this.offAzimuthDeg(bearingDeg);
    const subtendedDeg = nearM > 0 ? Math.asin(radiusM / distanceM) / radiansPerDegree : 180;
    const spreadDeg = this.#cell.azimuthDeg === null ? 0 : subtendedDeg;
    const nearDeg = this.depressionDeg(nearM);
    const farDeg = this.depressionDeg(farM);
    const [leastDb, mostDb] = this.#pattern.lossRangeDb(
      [offAzimuthDeg - spreadDeg, offAzimuthDeg + spreadDeg],
      [Math.min(nearDeg, farDeg) - tiltsDeg[1], Math.max(nearDeg, farDeg) - tiltsDeg[0]],
    );
    return [this.#coupled(this.lossDb(farM) + mostDb), this.#coupled(this.lossDb(nearM) + leastDb)];
  }

  budget(sight: Sight, tiltDeg: number): [label: string, db: number][] {
    return [
      ['Feeder', -this.#cell.feederLossDb],
      ['Antenna gain', this.#cell.gainDbi],
      ['Off the main beam', toDb(this.gain(sight, tiltDeg)) + this.lossDb(sight.distanceM)],
      ['Path loss', -this.#pathLossDb(Math.max(shortestDistanceM, sight.distanceM))],
      ['Extra loss', -this.#radio.extraLossDb],
    ];
  }

  /** The gain from the three parts below, none of which depends on the tilt. */
  gainFrom(lossDb: number, offAzimuthDeg: number, offTiltDeg: number): number {
    return this.#coupled(lossDb + this.#pattern.lossDb(offAzimuthDeg, offTiltDeg));
  }

  /** The coupling loss along the main beam. */
  lossDb(distanceM: number): number {
    const pathDb = this.#pathLossDb(Math.max(shortestDistanceM, distanceM));
    return pathDb + this.#radio.extraLossDb + this.#cell.feederLossDb - this.#cell.gainDbi;
  }

  /** Clockwise, from −180° to 180°. */
  offAzimuthDeg(bearingDeg: number): number {
    if (this.#cell.azimuthDeg === null) return 0;
    const turnDeg = bearingDeg - this.#cell.azimuthDeg;
    return turnDeg - 360 * Math.round(turnDeg / 360);
  }

  /** How far below the horizon a terminal is. */
  depressionDeg(distanceM: number): number {
    const dropM = this.#cell.heightM - this.#radio.ueHeightM;
    return Math.atan(dropM / Math.max(shortestDistanceM, distanceM)) / radiansPerDegree;
  }

  #coupled(lossDb: number): number {
    return fromDb(-Math.max(this.#radio.minCouplingLossDb, lossDb));
  }
}
