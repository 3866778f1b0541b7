import { radiansPerDegree } from '../network/geo.ts';
import type { Cell, Radio } from '../network/schema.ts';
import { pathLoss } from './propagation.ts';
import { fromDb } from './units.ts';

const shortestDistanceM = 10;

/** Where something is, as seen from a site. */
export interface Sight {
  distanceM: number;
  bearingDeg: number;
}

export type Range = [low: number, high: number];

/** One cell's gain towards the ground around it: path loss, antenna and feeder. The same on both links. */
export class Beam {
  readonly #cell: Cell;
  readonly #radio: Radio;
  readonly #pathLossDb: (distanceM: number) => number;

  constructor(cell: Cell, radio: Radio) {
    this.#cell = cell;
    this.#radio = radio;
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
  gainRange({ distanceM, bearingDeg }: Sight, radiusM: number, tiltsDeg: Range): Range {
    const nearM = distanceM - radiusM;
    const farM = distanceM + radiusM;
    const offAzimuthDeg = this.offAzimuthDeg(bearingDeg);
    const subtendedDeg = nearM > 0 ? Math.asin(radiusM / distanceM) / radiansPerDegree : 180;
    const spreadDeg = this.#cell.azimuthDeg === null ? 0 : subtendedDeg;
    const nearDeg = this.depressionDeg(nearM);
    const farDeg = this.depressionDeg(farM);
    const lowestOffDeg = Math.min(nearDeg, farDeg) - tiltsDeg[1];
    const highestOffDeg = Math.max(nearDeg, farDeg) - tiltsDeg[0];
    return [
      this.gainFrom(
        this.lossDb(farM),
        Math.min(180, offAzimuthDeg + spreadDeg),
        Math.max(-lowestOffDeg, highestOffDeg),
      ),
      this.gainFrom(
        this.lossDb(nearM),
        Math.max(0, offAzimuthDeg - spreadDeg),
        Math.max(0, lowestOffDeg, -highestOffDeg),
      ),
    ];
  }

  /** The gain from the three parts below, none of which depends on the tilt. */
  gainFrom(lossDb: number, offAzimuthDeg: number, offTiltDeg: number): number {
    // The pattern has the shape of 3GPP TR 36.814.
    const across = offAzimuthDeg / this.#cell.beamwidthDeg;
    const down = offTiltDeg / this.#cell.verticalBeamwidthDeg;
    const patternDb = Math.min(25, Math.min(25, 12 * across * across) + Math.min(20, 12 * down * down));
    return fromDb(-Math.max(this.#radio.minCouplingLossDb, lossDb + patternDb));
  }

  /** The coupling loss along the main beam. */
  lossDb(distanceM: number): number {
    const pathDb = this.#pathLossDb(Math.max(shortestDistanceM, distanceM));
    return pathDb + this.#radio.extraLossDb + this.#cell.feederLossDb - this.#cell.gainDbi;
  }

  offAzimuthDeg(bearingDeg: number): number {
    if (this.#cell.azimuthDeg === null) return 0;
    const turnDeg = bearingDeg - this.#cell.azimuthDeg;
    return Math.abs(turnDeg - 360 * Math.round(turnDeg / 360));
  }

  /** How far below the horizon a terminal is. */
  depressionDeg(distanceM: number): number {
    const dropM = this.#cell.heightM - this.#radio.ueHeightM;
    return Math.atan(dropM / Math.max(shortestDistanceM, distanceM)) / radiansPerDegree;
  }
}
