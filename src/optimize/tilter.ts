import { type Columns, columnsOf } from '../radio/links.ts';
import { sumOverPatches } from '../radio/patches.ts';
import type { Standing } from './row-pricer.ts';

/** Three numbers for each link, from which its gain at any tilt follows: see `Beam.gainFrom`. */
interface Paths extends Columns {
  geometry: Float64Array;
}

/** Works out a cell's gains at another tilt, and puts them into the model. */
export class Tilter {
  readonly #standing: Standing;
  readonly #near: Paths;
  readonly #far: Paths;
  readonly #nearGains: Float64Array;
  readonly #farGains: Float64Array;
  /** Per patch: the cost of all its points hearing a milliwatt more, and all that they send. */
  #hearingPrice: Float64Array;
  #sentMw: Float64Array;

  constructor(standing: Standing) {
    const { sources, terrain, far } = standing.model.gains;
    const pathsOf = (columns: Columns, targets: typeof terrain.vectors): Paths => {
      const geometry = new Float64Array(3 * columns.link.length);
      sources.forEach(({ beam, sightOf }, cell) => {
        for (let slot = columns.start[cell]; slot < columns.start[cell + 1]; slot++) {
          const { distanceM, bearingDeg } = sightOf(targets[columns.row[slot]]);
          geometry[3 * slot] = beam.lossDb(distanceM);
          geometry[3 * slot + 1] = beam.offAzimuthDeg(bearingDeg);
          geometry[3 * slot + 2] = beam.depressionDeg(distanceM);
        }
      });
      return { ...columns, geometry };
    };
    this.#standing = standing;
    this.#near = pathsOf(standing.contenders.byCell, terrain.vectors);
    this.#far = pathsOf(
      columnsOf(far, sources.length),
      terrain.patches.map((patch) => patch.centre),
    );
    this.#nearGains = new Float64Array(terrain.vectors.length);
    this.#farGains = new Float64Array(terrain.patches.length);
    this.#hearingPrice = this.#sentMw = new Float64Array(terrain.patches.length);
  }

  /** Call when the field and the ledger have been renewed. */
  renew(): void {
    const { model, field, ledger } = this.#standing;
    this.#hearingPrice = sumOverPatches(model.gains.terrain, field.hearingPrice);
    this.#sentMw = sumOverPatches(model.gains.terrain, ledger.sentMw);
  }

  /** In the order of the cell's links. The answer holds until the next call. */
  nearGains(cell: number, tiltDeg: number): Float64Array {
    return this.#gains(this.#near, cell, tiltDeg, this.#nearGains);
  }

  /** What the tilt would cost through the cell's far links, to first order. Their effect on coverage waits for the next renewal. */
  farCost(cell: number, tiltDeg: number): number {
    const { model, field } = this.#standing;
    const { start, row, link } = this.#far;
    const gains = this.#gains(this.#far, cell, tiltDeg, this.#farGains);
    let cost = 0;
    for (let slot = start[cell]; slot < start[cell + 1]; slot++) {
      const price =
        field.transmittedMw[cell] * this.#hearingPrice[row[slot]] +
        field.receivingPrice[cell] * this.#sentMw[row[slot]];
      cost += price * (gains[slot - start[cell]] - model.gains.far.gain[link[slot]]);
    }
    return cost;
  }

  /** The caller then brings the ranking and the ledger up to date. */
  tilt(cell: number, tiltDeg: number): void {
    const { model, field, contenders } = this.#standing;
    const { coverage, gains } = model;
    const { start, row: points, link, gain } = contenders.byCell;
    gains.sources[cell].tiltDeg = tiltDeg;

    const nearGains = this.nearGains(cell, tiltDeg);
    for (let slot = start[cell]; slot < start[cell + 1]; slot++) {
      const change = nearGains[slot - start[cell]] - gain[slot];
      gain[slot] = gains.near.gain[link[slot]] = nearGains[slot - start[cell]];
      coverage.ioMw[points[slot]] += coverage.designMw[cell] * change;
      field.heardMw[points[slot]] += field.transmittedMw[cell] * change;
      field.sendingPrice[points[slot]] += field.receivingPrice[cell] * change;
    }

    const far = this.#far;
    const farGains = this.#gains(far, cell, tiltDeg, this.#farGains);
    for (let slot = far.start[cell]; slot < far.start[cell + 1]; slot++)
      gains.far.gain[far.link[slot]] = farGains[slot - far.start[cell]];
  }

  #gains({ start, geometry }: Paths, cell: number, tiltDeg: number, into: Float64Array): Float64Array {
    const { beam } = this.#standing.model.gains.sources[cell];
    for (let index = 0, at = 3 * start[cell], end = 3 * start[cell + 1]; at < end; index++, at += 3) {
      into[index] = beam.gainFrom(geometry[at], geometry[at + 1], geometry[at + 2] - tiltDeg);
    }
    return into;
  }
}
