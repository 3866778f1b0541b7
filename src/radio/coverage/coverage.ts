import type { Radio } from '../../network/schema.ts';
import { type CrowdGains, sumFromCells } from '../crowd-sums.ts';
import type { Gains } from '../gain-table/gain-table.ts';
import { gainAt, type Transmitter } from '../gain-table/transmitters.ts';
import { leastSpreadDb, MarginChance, spreadsDb } from '../shadowing/log-normal.ts';
import { fromDb, noiseMw, tie } from '../units.ts';

/** Far links put Io out by about 1 % at worst, and by under 3 % even in free space. */
const closeCall = 0.04;

/** Weakening every signal by the fade margin is the same as raising the noise and the RSCP threshold by it. */
export function pilotThresholds(radio: Radio): { noiseMw: number; minRscpMw: number; minEcIo: number } {
  return {
    noiseMw: noiseMw(radio.ueNoiseFigureDb + radio.fadeMarginDb),
    minRscpMw: fromDb(radio.minRscpDbm + radio.fadeMarginDb) / tie,
    minEcIo: fromDb(radio.minEcIoDb) / tie,
  };
}

/**
 * What a pilot must reach to cover each point. Io is taken at the design load, so no pilot changes it.
 * Without shadowing, an optimised plan leaves many points only just covered, so close calls are settled with every
 * cell's exact gain. With it, a point's chance is taken over every value of the shadowing that its links have in
 * common, not just the one drawn, which makes a crowd as precise as one many times its size.
 */
export class Coverage {
  /** Per point. */
  readonly ioMw: Float64Array;
  /** Per cell, its power at the design load. */
  readonly designMw: Float64Array;
  readonly minRscpMw: number;
  readonly minEcIo: number;
  /** The inverse of the pilot that would just be clean enough against noise alone. */
  readonly perNoiseMw: number;
  /** Null if no shadowing is common to a point's links, so that its chance is 0 or 1. */
  readonly chances: MarginChance | null;
  /** Per point: the inverse of its common shadowing. */
  readonly unshadow: Float64Array;
  readonly #crowd: CrowdGains;
  readonly #gains: Gains;
  readonly #isExact: Uint8Array;
  readonly #designLoad: number;
  readonly #noiseMw: number;
  readonly #perRscpMw: number;

  constructor(crowd: CrowdGains, radio: Radio) {
    const { gains, shadowed } = crowd;
    const { commonDb } = spreadsDb(radio);
    this.#crowd = crowd;
    this.chances = commonDb < leastSpreadDb ? null : new MarginChance(commonDb);
    this.unshadow = shadowed?.common.map((factor) => 1 / factor) ?? new Float64Array(0);
    this.ioMw = new Float64Array((shadowed?.common ?? gains.tree.users).length);
    this.designMw = Float64Array.from(
      gains.transmitters,
      (transmitter) => radio.designDownlinkLoad * transmitter.maxPowerMw,
    );
    this.#gains = gains;
    this.#isExact = new Uint8Array(this.ioMw.length);
    this.#designLoad = radio.designDownlinkLoad;
    ({ noiseMw: this.#noiseMw, minRscpMw: this.minRscpMw, minEcIo: this.minEcIo } = pilotThresholds(radio));
    this.#perRscpMw = 1 / this.minRscpMw;
    this.perNoiseMw = 1 / (this.minEcIo * this.#noiseMw);
    this.renew();
  }

  /** Call when the gains have changed. */
  renew(): void {
    this.ioMw.set(sumFromCells(this.#crowd, this.designMw, this.#noiseMw));
    // Drawn users have no exact Io to fall back on, and their close calls average out.
    this.#isExact.fill(Number(this.#crowd.shadowed !== null));
  }

  /** The least RSCP that meets both the RSCP and the Ec/Io threshold. */
  neededMw(ioMw: number): number {
    return Math.max(this.minRscpMw, this.minEcIo * ioMw);
  }

  /** The chance of a usable pilot. Common shadowing scales the pilot and the interference, but not the noise. */
  chance(point: number, rscpMw: number, ioMw: number): number {
    if (this.chances === null) return Number(rscpMw >= this.neededMw(ioMw));
    const overRscp = rscpMw * this.#perRscpMw;
    const overEcIo = (rscpMw - this.minEcIo * ioMw) * this.perNoiseMw + 1;
    return this.chances.of(Math.min(overRscp, overEcIo) * this.unshadow[point]);
  }

  /** The chance that the pilot is strong enough, however much interference there is. */
  rscpChance(point: number, rscpMw: number): number {
    if (this.chances === null) return Number(rscpMw >= this.minRscpMw);
    return this.chances.of(rscpMw * this.#perRscpMw * this.unshadow[point]);
  }

  /** Whether a point has a usable pilot with the shadowing that it drew. */
  covers(point: number, rscpMw: number): boolean {
    this.resolve(point, rscpMw);
    return rscpMw >= this.neededMw(this.ioMw[point]);
  }

  /** Makes a point's Io exact if this RSCP is a close call. */
  resolve(point: number, rscpMw: number): void {
    if (this.#isExact[point] || Math.abs(rscpMw / (this.minEcIo * this.ioMw[point]) - 1) >= closeCall) return;
    this.ioMw[point] = this.#noiseMw + this.#receivedMw(this.#gains.transmitters, point);
    this.#isExact[point] = 1;
  }

  /** Takes over an earlier table's exact values for the same places, correcting them for the cells that differ. */
  inherit(earlier: Coverage): void {
    if (this.#crowd.shadowed !== null || earlier.#crowd.shadowed !== null) return;
    const missingFrom = ({ transmitters }: Gains, others: Transmitter[]): Transmitter[] => {
      const keys = new Set(transmitters.map(({ key }) => key));
      return others.filter(({ key }) => !keys.has(key));
    };
    const added = missingFrom(earlier.#gains, this.#gains.transmitters);
    const removed = missingFrom(this.#gains, earlier.#gains.transmitters);
    if (added.length + removed.length >= this.#gains.transmitters.length) return;
    this.#isExact.set(earlier.#isExact);
    for (let point = 0; point < this.ioMw.length; point++) {
      if (this.#isExact[point])
        this.ioMw[point] = earlier.ioMw[point] + this.#receivedMw(added, point) - this.#receivedMw(removed, point);
    }
  }

  #receivedMw(transmitters: Transmitter[], point: number): number {
    const { vectors, patches, patchOfPoint } = this.#gains.tree;
    const [target, { carrier }] = [vectors[point], patches[patchOfPoint[point]]];
    let atFullPowerMw = 0;
    for (const transmitter of transmitters)
      if (transmitter.carrier === carrier) atFullPowerMw += transmitter.maxPowerMw * gainAt(transmitter, target);
    return this.#designLoad * atFullPowerMw;
  }
}
