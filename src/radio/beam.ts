import { radiansPerDegree } from '../network/geo.ts';
import type { Cell, Radio } from '../network/schema.ts';
import { pathLoss } from './propagation.ts';
import { fromDb } from './units.ts';

const shortestDistanceM = 10;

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

  gain(distanceM: number, bearingDeg: number): number {
    return this.#gain(distanceM, this.#offAzimuthDeg(bearingDeg), this.#offTiltDeg(distanceM));
  }

  /** Bounds on the gain anywhere within `radiusM` of a spot. */
  gainRange(distanceM: number, bearingDeg: number, radiusM: number): [low: number, high: number] {
    const [nearM, farM] = [distanceM - radiusM, distanceM + radiusM];
    const offAzimuthDeg = this.#offAzimuthDeg(bearingDeg);
    const subtendedDeg = nearM > 0 ? Math.asin(radiusM / distanceM) / radiansPerDegree : 180;
    const spreadDeg = this.#cell.azimuthDeg === null ? 0 : subtendedDeg;
    const [nearOffDeg, farOffDeg] = [this.#offTiltDeg(nearM), this.#offTiltDeg(farM)];
    const mostOffTiltDeg = Math.max(Math.abs(nearOffDeg), Math.abs(farOffDeg));
    const leastOffTiltDeg = nearOffDeg * farOffDeg <= 0 ? 0 : Math.min(Math.abs(nearOffDeg), Math.abs(farOffDeg));
    return [
      this.#gain(farM, Math.min(180, offAzimuthDeg + spreadDeg), mostOffTiltDeg),
      this.#gain(nearM, Math.max(0, offAzimuthDeg - spreadDeg), leastOffTiltDeg),
    ];
  }

  #gain(distanceM: number, offAzimuthDeg: number, offTiltDeg: number): number {
    const cell = this.#cell;
    // The pattern has the shape of 3GPP TR 36.814.
    const horizontalDb = Math.min(25, 12 * (offAzimuthDeg / cell.beamwidthDeg) ** 2);
    const verticalDb = Math.min(20, 12 * (offTiltDeg / cell.verticalBeamwidthDeg) ** 2);
    const patternDb = Math.min(25, horizontalDb + verticalDb);
    const pathDb = this.#pathLossDb(Math.max(shortestDistanceM, distanceM)) + this.#radio.extraLossDb;
    return fromDb(-Math.max(this.#radio.minCouplingLossDb, pathDb + cell.feederLossDb - cell.gainDbi + patternDb));
  }

  #offAzimuthDeg(bearingDeg: number): number {
    if (this.#cell.azimuthDeg === null) return 0;
    const turnDeg = bearingDeg - this.#cell.azimuthDeg;
    return Math.abs(turnDeg - 360 * Math.round(turnDeg / 360));
  }

  #offTiltDeg(distanceM: number): number {
    const dropM = this.#cell.heightM - this.#radio.ueHeightM;
    return Math.atan(dropM / Math.max(shortestDistanceM, distanceM)) / radiansPerDegree - this.#cell.tiltDeg;
  }
}
