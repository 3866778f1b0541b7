import type { Stations } from './stations.ts';
import type { Terminal } from './terminals.ts';

const tolerance = 1e-4;
const mostRounds = 400;

/** Every user's power on both links, adjusted in rounds until the cells' totals settle. */
export class PowerControl {
  /** Per cell: all that it receives, what it would need to transmit, and what it does. */
  readonly receivedMw: Float64Array;
  readonly neededMw: Float64Array;
  readonly transmittedMw: Float64Array;
  readonly #stations: Stations;

  /** It starts as an empty network. */
  constructor(stations: Stations) {
    this.#stations = stations;
    this.receivedMw = stations.noiseMw.slice();
    this.neededMw = stations.commonMw.slice();
    this.transmittedMw = stations.commonMw.map((mw, cell) => Math.min(mw, stations.maxMw[cell]));
  }

  uplinkLoad(cell: number): number {
    return 1 - this.#stations.noiseMw[cell] / this.receivedMw[cell];
  }

  /** The leg that needs the least, since a terminal obeys any cell that tells it to turn down. */
  controllingLeg({ cells, gains, legs }: Terminal): number {
    let best = 0;
    for (let leg = 1; leg < legs; leg++)
      if (this.receivedMw[cells[leg]] * gains[best] < this.receivedMw[cells[best]] * gains[leg]) best = leg;
    return best;
  }

  /** What a terminal must transmit for signal / (received − signal) to reach its ratio. */
  uplinkMw(terminal: Terminal): number {
    const leg = this.controllingLeg(terminal);
    const ratio = terminal.bearer.uplinkRatio;
    return (ratio / (1 + ratio)) * (this.receivedMw[terminal.cells[leg]] / terminal.gains[leg]);
  }

  /** Io at a terminal. */
  heardMw({ cells, gains }: Terminal): number {
    let totalMw = this.#stations.ueNoiseMw;
    for (let link = 0; link < cells.length; link++) totalMw += this.transmittedMw[cells[link]] * gains[link];
    return totalMw;
  }

  /**
   * What each leg must transmit. All send the same power, and the receiver adds up their ratios. A signal
   * is no interference to itself, which is exact here for one leg or equal ones, and first-order otherwise.
   */
  downlinkMw(terminal: Terminal): number {
    const { cells, gains, legs, bearer } = terminal;
    const { orthogonality } = this.#stations.radio;
    const heardMw = this.heardMw(terminal);
    let [sum, sumOfSquares] = [0, 0];
    for (let leg = 0; leg < legs; leg++) {
      const ratioPerMw = gains[leg] / (heardMw - orthogonality * this.transmittedMw[cells[leg]] * gains[leg]);
      sum += ratioPerMw;
      sumOfSquares += ratioPerMw * ratioPerMw;
    }
    return 1 / (sum / bearer.downlinkRatio + ((1 - orthogonality) * sumOfSquares) / sum);
  }

  /** Those who ask for more than their limit get the limit. Each counts for the share of time that it is active. */
  settle(terminals: Terminal[]): void {
    const { noiseMw, commonMw, maxMw, linkMaxMw, ueMaxMw } = this.#stations;
    repeat(this.receivedMw, () => {
      const receivedMw = noiseMw.slice();
      for (const terminal of terminals) {
        const { cells, gains, bearer } = terminal;
        const meanMw = bearer.activity * Math.min(ueMaxMw, this.uplinkMw(terminal));
        for (let link = 0; link < cells.length; link++) receivedMw[cells[link]] += meanMw * gains[link];
      }
      return receivedMw;
    });
    repeat(this.transmittedMw, () => {
      this.neededMw.set(commonMw);
      for (const terminal of terminals) {
        const { cells, legs, bearer } = terminal;
        const powerMw = this.downlinkMw(terminal);
        for (let leg = 0; leg < legs; leg++)
          this.neededMw[cells[leg]] += bearer.activity * Math.min(linkMaxMw[cells[leg]], powerMw);
      }
      return this.neededMw.map((mw, cell) => Math.min(mw, maxMw[cell]));
    });
  }
}

function repeat(values: Float64Array, round: () => Float64Array): void {
  for (let count = 0, isSettled = false; count < mostRounds && !isSettled; count++) {
    const next = round();
    isSettled = next.every((value, cell) => Math.abs(value - values[cell]) <= tolerance * value);
    values.set(next);
  }
}
