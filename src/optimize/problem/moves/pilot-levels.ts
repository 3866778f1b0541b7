import { fromDb } from '../../../radio/units.ts';

const binsPerLevel = 8;

/** A cell's pilot levels in milliwatts, with a look-up that needs neither a logarithm nor a search. */
export class PilotLevels {
  readonly levelsMw: Float64Array;
  readonly lowestMw: number;
  readonly highestMw: number;
  readonly #binsPerMw: number;
  /** For each equal slice of the range, the lowest level that isn't below it. */
  readonly #firstInBin: Uint16Array;
  readonly #levelsDbm: number[];
  readonly #singles: PilotLevels[] = [];

  constructor(levelsDbm: number[]) {
    const levelsMw = Float64Array.from(levelsDbm, fromDb);
    const bins = binsPerLevel * levelsMw.length;
    this.#levelsDbm = levelsDbm;
    this.levelsMw = levelsMw;
    this.lowestMw = levelsMw[0];
    this.highestMw = levelsMw[levelsMw.length - 1];
    this.#binsPerMw = bins / (this.highestMw - this.lowestMw);
    this.#firstInBin = new Uint16Array(bins + 1).fill(levelsMw.length - 1);
    for (let level = levelsMw.length - 2; level >= 0; level--)
      this.#firstInBin.fill(level, 0, this.#bin(levelsMw[level]) + 1);
  }

  /** The lowest level of at least `mw`, or the number of levels if there is none. */
  firstReaching(mw: number): number {
    if (mw <= this.lowestMw) return 0;
    if (mw > this.highestMw) return this.levelsMw.length;
    let level = this.#firstInBin[this.#bin(mw)];
    while (this.levelsMw[level] < mw) level++;
    return level;
  }

  /** One level alone, which is quicker to price. */
  only(level: number): PilotLevels {
    this.#singles[level] ??= new PilotLevels([this.#levelsDbm[level]]);
    return this.#singles[level];
  }

  #bin(mw: number): number {
    return ((mw - this.lowestMw) * this.#binsPerMw) | 0;
  }
}
