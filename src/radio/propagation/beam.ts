import { feederLossInPathDb } from '../../network/feeder.ts';
import { radiansPerDegree } from '../../network/geo.ts';
import { noClass } from '../../network/ground/schema.ts';
import type { Antenna, Cell, Radio } from '../../network/schema.ts';
import { fromDb, type Interval, toDb } from '../units.ts';
import { type Pattern, patternOf } from './antenna-pattern.ts';
import type { CellGain, LinkBudget, Orientation } from './cell-gain.ts';
import { pathLoss } from './path-loss.ts';

export const shortestDistanceM = 10;
export const noTurn: Interval = [0, 0];

/** Where something is, as seen from a site. */
export interface Sight {
  distanceM: number;
  bearingDeg: number;
}

/** One cell's gain towards the ground around it: path loss, antenna and feeder. The same on both links. */
export class Beam {
  readonly tiltDeg: number;
  readonly #cell: Cell;
  readonly #radio: Radio;
  readonly #pattern: Pattern;
  readonly #pathLossDb: (distanceM: number) => number;

  /** `antenna` is the cell's measured pattern, if it has one. */
  constructor(cell: Cell, radio: Radio, antenna?: Antenna) {
    this.tiltDeg = cell.tiltDeg;
    this.#cell = cell;
    this.#radio = radio;
    this.#pattern = patternOf(cell, antenna);
    this.#pathLossDb = pathLoss(radio, cell.heightM);
  }

  gain({ distanceM, bearingDeg }: Sight, tiltDeg: number, turnDeg = 0): number {
    return this.gainFrom(
      this.lossDb(distanceM),
      this.offAzimuthDeg(bearingDeg - turnDeg),
      this.depressionDeg(distanceM) - tiltDeg,
    );
  }

  /** Bounds on the gain anywhere within `radiusM` of a spot, at any tilt and turn in two ranges. */
  gainRange({ distanceM, bearingDeg }: Sight, radiusM: number, tiltsDeg: Interval, turnsDeg: Interval): Interval {
    const nearM = distanceM - radiusM;
    const farM = distanceM + radiusM;
    const offAzimuthDeg = this.offAzimuthDeg(bearingDeg - (turnsDeg[0] + turnsDeg[1]) / 2);
    const subtendedDeg = nearM > 0 ? Math.asin(radiusM / distanceM) / radiansPerDegree : 180;
    const spreadDeg = this.#cell.azimuthDeg === null ? 0 : subtendedDeg + (turnsDeg[1] - turnsDeg[0]) / 2;
    const nearDeg = this.depressionDeg(nearM);
    const farDeg = this.depressionDeg(farM);
    const [leastDb, mostDb] = this.#pattern.lossRangeDb(
      [offAzimuthDeg - spreadDeg, offAzimuthDeg + spreadDeg],
      [Math.min(nearDeg, farDeg) - tiltsDeg[1], Math.max(nearDeg, farDeg) - tiltsDeg[0]],
    );
    return [this.coupled(this.lossDb(farM) + mostDb), this.coupled(this.lossDb(nearM) + leastDb)];
  }

  /** Completes the terms of a path whose gain is known. With none, they are those of flat ground. */
  budget({ distanceM, bearingDeg }: Sight, gain: number, terms: Partial<LinkBudget> = {}): LinkBudget {
    const {
      pathDb = this.#pathLossDb(Math.max(shortestDistanceM, distanceM)),
      diffractionDb = 0,
      clutterDb = 0,
    } = terms;
    const [couplingLossDb, countedDb] = [-toDb(gain), pathDb + diffractionDb + clutterDb];
    const offBeamDb = couplingLossDb - this.lossBeyond(countedDb);
    const flat = { isImported: false, effectiveHeightM: this.#cell.heightM, clutterClass: noClass };
    return { ...flat, ...terms, distanceM, bearingDeg, couplingLossDb, pathDb, diffractionDb, clutterDb, offBeamDb };
  }

  /** `paths` has the three parts of `gainFrom` for each row, before any turn or tilt. */
  reorienting(paths: Float64Array, rows: Int32Array): ReturnType<CellGain['reorientable']> {
    return ({ tiltDeg, turnDeg }: Orientation, gains: Float64Array): void => {
      for (let index = 0, at = 0; index < rows.length; index++, at += 3)
        gains[rows[index]] = this.gainFrom(paths[at], withinHalfTurn(paths[at + 1] - turnDeg), paths[at + 2] - tiltDeg);
    };
  }

  patternDb(offAzimuthDeg: number, offTiltDeg: number): number {
    return this.#pattern.lossDb(offAzimuthDeg, offTiltDeg);
  }

  patternRangeDb(offAzimuthDeg: number, offTiltsDeg: Interval, turnsDeg: Interval): Interval {
    const middleDeg = withinHalfTurn(offAzimuthDeg - (turnsDeg[0] + turnsDeg[1]) / 2);
    const spreadDeg = (turnsDeg[1] - turnsDeg[0]) / 2;
    return this.#pattern.lossRangeDb([middleDeg - spreadDeg, middleDeg + spreadDeg], offTiltsDeg);
  }

  /** The gain from the three parts below, none of which depends on the tilt. */
  gainFrom(lossDb: number, offAzimuthDeg: number, offTiltDeg: number): number {
    return this.coupled(lossDb + this.#pattern.lossDb(offAzimuthDeg, offTiltDeg));
  }

  /** The coupling loss along the main beam. */
  lossDb(distanceM: number): number {
    return this.lossBeyond(this.#pathLossDb(Math.max(shortestDistanceM, distanceM)));
  }

  /** The same, given the path's own loss. */
  lossBeyond(pathDb: number): number {
    return pathDb + this.#radio.extraLossDb + feederLossInPathDb(this.#cell) - this.#cell.gainDbi;
  }

  /** Clockwise, from −180° to 180°. */
  offAzimuthDeg(bearingDeg: number): number {
    return this.#cell.azimuthDeg === null ? 0 : withinHalfTurn(bearingDeg - this.#cell.azimuthDeg);
  }

  /** How far below the horizon a terminal is. */
  depressionDeg(distanceM: number): number {
    const dropM = this.#cell.heightM - this.#radio.ueHeightM;
    return Math.atan(dropM / Math.max(shortestDistanceM, distanceM)) / radiansPerDegree;
  }

  coupled(lossDb: number): number {
    return fromDb(-Math.max(this.#radio.minCouplingLossDb, lossDb));
  }
}

function withinHalfTurn(angleDeg: number): number {
  return angleDeg > -180 && angleDeg < 180 ? angleDeg : angleDeg - 360 * Math.round(angleDeg / 360);
}
