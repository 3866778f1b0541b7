import type { Radio } from '../network/schema.ts';
import type { Gains } from './gains.ts';
import { gainAt, type Source } from './sources.ts';
import { sumAtPoints } from './sums.ts';
import { fromDb, noiseMw, tie } from './units.ts';

/** Far links put Io out by about 1 % at worst, and by under 3 % even in free space. */
const doubt = 0.04;

/**
 * What a pilot must reach to cover each point. Io is taken at the design load, so no pilot changes it.
 * An optimised plan leaves many points only just covered, so close calls are settled with every cell's exact gain.
 */
export class Coverage {
  /** Per point. */
  readonly ioMw: Float64Array;
  /** Per cell, its power at the design load. */
  readonly designMw: Float64Array;
  readonly #gains: Gains;
  readonly #isExact: Uint8Array;
  readonly #designLoad: number;
  readonly #noiseMw: number;
  readonly #minRscpMw: number;
  readonly #minEcIo: number;

  constructor(gains: Gains, radio: Radio) {
    this.ioMw = new Float64Array(gains.terrain.users.length);
    this.designMw = Float64Array.from(gains.sources, (source) => radio.designDownlinkLoad * source.maxPowerMw);
    this.#gains = gains;
    this.#isExact = new Uint8Array(this.ioMw.length);
    this.#designLoad = radio.designDownlinkLoad;
    // Weakening every signal by the margin is the same as raising the noise and the RSCP threshold by it.
    this.#noiseMw = noiseMw(radio.ueNoiseFigureDb + radio.fadeMarginDb);
    this.#minRscpMw = fromDb(radio.minRscpDbm + radio.fadeMarginDb) / tie;
    this.#minEcIo = fromDb(radio.minEcIoDb) / tie;
    this.renew();
  }

  /** Call when the gains have changed. */
  renew(): void {
    this.ioMw.set(sumAtPoints(this.#gains, this.designMw, this.#noiseMw));
    this.#isExact.fill(0);
  }

  /** The least RSCP that meets both the RSCP and the Ec/Io threshold. */
  neededMw(ioMw: number): number {
    return Math.max(this.#minRscpMw, this.#minEcIo * ioMw);
  }

  covers(point: number, rscpMw: number): boolean {
    this.resolve(point, rscpMw);
    return rscpMw >= this.neededMw(this.ioMw[point]);
  }

  /** Makes a point's Io exact if this RSCP is a close call. */
  resolve(point: number, rscpMw: number): void {
    if (this.#isExact[point] || Math.abs(rscpMw / (this.#minEcIo * this.ioMw[point]) - 1) >= doubt) return;
    this.ioMw[point] = this.#noiseMw + this.#receivedMw(this.#gains.sources, point);
    this.#isExact[point] = 1;
  }

  /** Takes over an earlier table's exact values for the same terrain, correcting them for the cells that differ. */
  inherit(earlier: Coverage): void {
    const missingFrom = ({ sources }: Gains, others: Source[]): Source[] => {
      const keys = new Set(sources.map(({ key }) => key));
      return others.filter(({ key }) => !keys.has(key));
    };
    const added = missingFrom(earlier.#gains, this.#gains.sources);
    const removed = missingFrom(this.#gains, earlier.#gains.sources);
    if (added.length + removed.length >= this.#gains.sources.length) return;
    this.#isExact.set(earlier.#isExact);
    for (let point = 0; point < this.ioMw.length; point++) {
      if (this.#isExact[point])
        this.ioMw[point] = earlier.ioMw[point] + this.#receivedMw(added, point) - this.#receivedMw(removed, point);
    }
  }

  #receivedMw(sources: Source[], point: number): number {
    const target = this.#gains.terrain.vectors[point];
    let atFullPowerMw = 0;
    for (const source of sources) atFullPowerMw += source.maxPowerMw * gainAt(source, target);
    return this.#designLoad * atFullPowerMw;
  }
}
