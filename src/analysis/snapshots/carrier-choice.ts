import type { Vector } from '../../network/geo.ts';
import { fromDb, noiseMw, tie } from '../../radio/units.ts';
import type { BaseStations } from './base-stations.ts';
import { type Dice, drawn, runningTotals } from './random-users.ts';

/** A place that fails this often has next to no chance of a pilot. */
const mostTries = 32;

/**
 * Puts users on carriers, in proportion to the weight times the chance of a usable pilot at their place. It draws
 * a carrier by weight and some shadowing, until the two give a pilot. So it never needs to know the chances.
 */
export class CarrierChoice {
  /** Two with the same key choose alike. */
  readonly key: string;
  readonly #stations: BaseStations;
  readonly #weights: number[];
  readonly #weightsUpTo: number[];

  /** `stations` are the cells that draw the users. */
  constructor(stations: BaseStations) {
    const { carriers, radio, pilotMw, maxMw } = stations;
    this.#stations = stations;
    this.#weights = carriers.map(({ weight }) => weight);
    this.#weightsUpTo = runningTotals(this.#weights);
    const paths = carriers.map(({ slots, sites }) => `${slots} ${sites}`);
    this.key = JSON.stringify([this.#weights, paths, `${pilotMw} ${maxMw}`, radio]);
  }

  carrierAt(place: Vector, dice: Dice): number {
    for (let tries = 0; tries < mostTries; tries++) {
      const carrier = drawn(this.#weightsUpTo, dice.random());
      if (this.#isUsable(this.#heard(place, dice.shadowing(), carrier))) return carrier;
    }
    const bestMw = this.#weights.map((_, carrier) => this.#heard(place, dice.noShadowing, carrier).bestMw);
    const strongest = this.#weights.map((weight, carrier) =>
      bestMw[carrier] * tie >= Math.max(...bestMw) ? weight : 0,
    );
    return drawn(runningTotals(strongest), dice.random());
  }

  #heard(place: Vector, shadowing: Float64Array, carrier: number): Heard {
    const { pilotMw, maxMw, carriers } = this.#stations;
    const gains = this.#stations.gainsTo({ place, shadowing }, carrier);
    let [bestMw, atFullPowerMw] = [0, 0];
    for (let index = 0, cell = carriers[carrier].first; index < gains.length; index++, cell++) {
      bestMw = Math.max(bestMw, pilotMw[cell] * gains[index]);
      atFullPowerMw += maxMw[cell] * gains[index];
    }
    return { bestMw, atFullPowerMw };
  }

  #isUsable({ bestMw, atFullPowerMw }: Heard): boolean {
    const { fadeMarginDb, designDownlinkLoad, ueNoiseFigureDb, minRscpDbm, minEcIoDb } = this.#stations.radio;
    const fade = fromDb(-fadeMarginDb);
    const ioMw = fade * designDownlinkLoad * atFullPowerMw + noiseMw(ueNoiseFigureDb);
    return fade * bestMw * tie >= Math.max(fromDb(minRscpDbm), fromDb(minEcIoDb) * ioMw);
  }
}

/** The best pilot, and all of a carrier's cells. */
interface Heard {
  bestMw: number;
  atFullPowerMw: number;
}
