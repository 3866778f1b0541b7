import type { Radio } from '../../../network/schema.ts';
import type { Links } from '../../../radio/gain-table/links.ts';
import type { Servers } from '../../../radio/load/active-sets.ts';
import { fromDb, tie } from '../../../radio/units.ts';

export type Handover = Pick<Radio, 'activeSetSize' | 'handoverWindowDb'>;

/**
 * The strongest few pilots at each point, in order. There is one more than an active set holds, so the
 * set without any one cell can be read off. Point p has the places from p × `width`; an empty one has no RSCP.
 */
export class PilotRanking {
  readonly width: number;
  /** A pilot is in the handover window if this times its RSCP reaches the strongest. */
  readonly window: number;
  readonly cell: Int32Array;
  readonly rscpMw: Float64Array;
  /** 1 / gain, which saves dividing. */
  readonly loss: Float64Array;
  readonly #links: Links;
  readonly #pilotsMw: Float64Array;

  /** It reads `pilotsMw` and the links' gains as they change. */
  constructor(radio: Handover, links: Links, pilotsMw: Float64Array) {
    const pointCount = links.start.length - 1;
    this.width = radio.activeSetSize + 1;
    this.window = fromDb(radio.handoverWindowDb) * tie;
    this.cell = new Int32Array(pointCount * this.width);
    this.rscpMw = new Float64Array(this.cell.length);
    this.loss = new Float64Array(this.cell.length);
    this.#links = links;
    this.#pilotsMw = pilotsMw;
    for (let point = 0; point < pointCount; point++) this.#rankAfresh(point);
  }

  /** Call when a cell's RSCP at a point has changed. Says whether the cell was or is in the handover window. */
  update(point: number, cell: number, gain: number): boolean {
    const { rscpMw, window } = this;
    const first = point * this.width;
    const last = first + this.width - 1;
    const newMw = this.#pilotsMw[cell] * gain;
    let place = first;
    while (place <= last && this.cell[place] !== cell) place++;
    const matters = Math.max(newMw, place <= last ? rscpMw[place] : 0) * window * tie >= rscpMw[first];

    // Once a cell sinks to the last place, any unranked one might be stronger.
    if (place <= last && newMw < rscpMw[place] && newMw <= rscpMw[last] * tie) this.#rankAfresh(point);
    else if (place <= last || this.#beats(newMw, cell, last)) this.#settleAt(first, Math.min(place, last), cell, gain);
    return matters;
  }

  /** How many of a point's places are in its active set. */
  activeCount(point: number): number {
    const first = point * this.width;
    let count = 1;
    while (count < this.width - 1 && this.rscpMw[first + count] * this.window >= this.rscpMw[first]) count++;
    return count;
  }

  /** What `findServers` gives, much sooner, with each active set strongest first. */
  serving(): Servers {
    const pointCount = this.cell.length / this.width;
    const [bestServer, bestServerGain] = [new Int32Array(pointCount), new Float64Array(pointCount)];
    const start = new Int32Array(pointCount + 1);
    for (let point = 0; point < pointCount; point++) start[point + 1] = start[point] + this.activeCount(point);
    const [cell, gain] = [new Int32Array(start[pointCount]), new Float64Array(start[pointCount])];
    for (let point = 0; point < pointCount; point++) {
      for (let link = start[point], place = point * this.width; link < start[point + 1]; link++, place++) {
        cell[link] = this.cell[place];
        gain[link] = 1 / this.loss[place];
      }
      bestServer[point] = cell[start[point]];
      bestServerGain[point] = gain[start[point]];
    }
    return { pilotsMw: this.#pilotsMw, activeSets: { start, cell, gain }, bestServer, bestServerGain };
  }

  #rankAfresh(point: number): void {
    const { start, cell, gain } = this.#links;
    const first = point * this.width;
    const last = first + this.width - 1;
    for (let place = first; place <= last; place++) {
      this.cell[place] = -1;
      this.rscpMw[place] = 0;
    }
    for (let link = start[point], end = start[point + 1]; link < end; link++) {
      if (this.#beats(this.#pilotsMw[cell[link]] * gain[link], cell[link], last))
        this.#settleAt(first, last, cell[link], gain[link]);
    }
  }

  /** Puts a cell in place of whatever is at `from`, and moves it up or down to where it belongs. */
  #settleAt(first: number, from: number, cell: number, gain: number): void {
    const mw = this.#pilotsMw[cell] * gain;
    let place = from;
    for (; place > first && this.#beats(mw, cell, place - 1); place--) this.#copy(place - 1, place);
    if (place === from) {
      for (; place < first + this.width - 1 && !this.#beats(mw, cell, place + 1); place++) this.#copy(place + 1, place);
    }
    this.cell[place] = cell;
    this.rscpMw[place] = mw;
    this.loss[place] = 1 / gain;
  }

  /** The earlier cell wins a tie. */
  #beats(mw: number, cell: number, place: number): boolean {
    return mw * tie >= this.rscpMw[place] && (cell < this.cell[place] || mw > this.rscpMw[place] * tie);
  }

  #copy(from: number, to: number): void {
    this.cell[to] = this.cell[from];
    this.rscpMw[to] = this.rscpMw[from];
    this.loss[to] = this.loss[from];
  }
}
