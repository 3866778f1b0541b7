import type { Links } from '../radio/links.ts';
import type { Model } from '../radio/model.ts';
import { fromDb, tie } from '../radio/units.ts';

/** `findServers` for one point and without allocating: the annealer's innermost loop. */
export class PointReading {
  strongestMw = 0;
  bestLink = 0;
  /** The least `uplinkCost` in the active set, which is that of the cell that controls the uplink. */
  uplinkCost = 0;
  readonly #links: Links;
  readonly #uplinkCost: Float64Array;
  readonly #window: number;
  readonly #activeSetSize: number;
  readonly #activeLinks: Int32Array;
  readonly #activeMw: Float64Array;

  constructor({ radio, cells }: Model, contenders: Links, uplinkCost: Float64Array) {
    this.#links = contenders;
    this.#uplinkCost = uplinkCost;
    this.#window = fromDb(radio.handoverWindowDb) * tie;
    this.#activeSetSize = radio.activeSetSize;
    this.#activeLinks = new Int32Array(cells.length);
    this.#activeMw = new Float64Array(cells.length);
  }

  read(point: number, pilotsMw: Float64Array): void {
    const { start, cell, gain } = this.#links;
    const [activeLinks, activeMw] = [this.#activeLinks, this.#activeMw];
    const first = start[point];
    const end = start[point + 1];

    let strongestMw = 0;
    for (let link = first; link < end; link++) {
      const rscpMw = pilotsMw[cell[link]] * gain[link];
      if (rscpMw > strongestMw) strongestMw = rscpMw;
    }

    // Insertion sort, strongest first. A tie stays behind the earlier cell.
    let count = 0;
    for (let link = first; link < end; link++) {
      const rscpMw = pilotsMw[cell[link]] * gain[link];
      if (rscpMw * this.#window < strongestMw) continue;
      let slot = count++;
      for (; slot > 0 && rscpMw > activeMw[slot - 1] * tie; slot--) {
        activeMw[slot] = activeMw[slot - 1];
        activeLinks[slot] = activeLinks[slot - 1];
      }
      activeMw[slot] = rscpMw;
      activeLinks[slot] = link;
    }

    let uplinkCost = this.#uplinkCost[activeLinks[0]];
    for (let slot = 1; slot < count && slot < this.#activeSetSize; slot++) {
      uplinkCost = Math.min(uplinkCost, this.#uplinkCost[activeLinks[slot]]);
    }
    this.strongestMw = strongestMw;
    this.bestLink = activeLinks[0];
    this.uplinkCost = uplinkCost;
  }
}
