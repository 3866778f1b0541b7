import type { Vector } from '../../../network/geo.ts';
import type { Crowd } from '../../../radio/crowd.ts';
import { sumOverPlaces } from '../../../radio/crowd-sums.ts';
import { type Columns, columnsOf, type Links } from '../../../radio/gain-table/links.ts';
import { sumOverPatches } from '../../../radio/gain-table/patch-tree.ts';
import type { CellGain, Orientation, Region } from '../../../radio/propagation/cell-gain.ts';
import { fromDb } from '../../../radio/units.ts';
import type { LinkIndex } from './link-index.ts';

/** The links from cells to places or to patches. */
interface Paths extends Columns {
  /** By cell. */
  orient: ReturnType<CellGain['reorientable']>[];
  /** By row, the mean gains of the cell and orientation last asked for. */
  meanGain: Float64Array;
  /** The table of weak links along these paths, if any, and each one's gain as a multiple of the mean. */
  weak?: { links: Links; factor: Float64Array };
}

/** A value per point, summed for each row of the weak links: by place, then by patch. */
export type WeakSums = [perPlace: Float64Array, perPatch: Float64Array];

/** Works out a cell's gains to a crowd in another orientation, and puts them into the crowd. */
export class OrientedGains {
  readonly #crowd: Crowd;
  readonly #links: LinkIndex['byCell'];
  readonly #paths: [toPlaces: Paths, toPatches: Paths];
  /** Per link of the index: its shadowing. */
  readonly #factor: Float64Array;
  readonly #pointsPerPlace: number;
  readonly #mostGain: number;
  readonly #gains: Float64Array;
  readonly #changes: Float64Array;
  #aimed: { cell: number; orientation?: Orientation } = { cell: -1 };

  constructor(crowd: Crowd, { byCell }: LinkIndex) {
    const { near, far, tree } = crowd.gains;
    const rest = crowd.shadowed?.rest;
    this.#crowd = crowd;
    this.#links = byCell;
    this.#paths = [this.#pathsOf(near, tree.vectors, rest?.near), this.#pathsOf(far, tree.patches, rest?.far ?? far)];
    this.#pointsPerPlace = crowd.users.length / tree.users.length;
    this.#mostGain = fromDb(-crowd.settings.radio.minCouplingLossDb);
    this.#gains = new Float64Array(crowd.users.length);
    this.#changes = new Float64Array(crowd.users.length);

    const { meanGain, start, row, link } = this.#paths[0];
    this.#factor = new Float64Array(byCell.gain.length);
    for (let cell = 0; cell + 1 < start.length; cell++) {
      for (let slot = start[cell]; slot < start[cell + 1]; slot++) meanGain[row[slot]] = near.gain[link[slot]];
      for (let slot = byCell.start[cell]; slot < byCell.start[cell + 1]; slot++)
        this.#factor[slot] = byCell.gain[slot] / meanGain[Math.floor(byCell.row[slot] / this.#pointsPerPlace)];
    }
  }

  /** After `reorient`: how the gain of each of the cell's links changed. */
  get changes(): Float64Array {
    return this.#changes;
  }

  /** In the order of the cell's links. The answer holds until the next call. */
  gainsAt(cell: number, orientation: Orientation): Float64Array {
    if (this.#aimed.cell === cell && this.#aimed.orientation === orientation) return this.#gains;
    this.#aimed = { cell, orientation };
    for (const { orient, meanGain } of this.#paths) orient[cell](orientation, meanGain);
    const { start, row: points } = this.#links;
    const { meanGain } = this.#paths[0];
    for (let slot = start[cell], index = 0; slot < start[cell + 1]; slot++, index++) {
      const gain = this.#factor[slot] * meanGain[(points[slot] / this.#pointsPerPlace) | 0];
      this.#gains[index] = Math.min(this.#mostGain, gain);
    }
    return this.#gains;
  }

  weakSums(perPoint: Float64Array): WeakSums {
    const { shadowed, gains } = this.#crowd;
    const perPlace = shadowed === null ? perPoint : sumOverPlaces(shadowed, perPoint);
    return [perPlace, sumOverPatches(gains.tree, perPlace)];
  }

  /** How an orientation would change Σ value(p) g(c,p) over the cell's weak links. Their effect on coverage waits for the next renewal. */
  weakChange(cell: number, orientation: Orientation, sums: WeakSums): number {
    this.gainsAt(cell, orientation);
    let change = 0;
    for (const [kind, { start, row, link, meanGain, weak }] of this.#paths.entries()) {
      for (let slot = start[cell]; weak !== undefined && slot < start[cell + 1]; slot++)
        change += sums[kind][row[slot]] * (weak.factor[slot] * meanGain[row[slot]] - weak.links.gain[link[slot]]);
    }
    return change;
  }

  /** The caller then brings the trackers up to date. */
  reorient(cell: number, orientation: Orientation): void {
    const { coverage, gains, links } = this.#crowd;
    const newGains = this.gainsAt(cell, orientation);
    Object.assign(gains.transmitters[cell], orientation);
    const { start, row: points, link, gain } = this.#links;
    for (let slot = start[cell], index = 0; slot < start[cell + 1]; slot++, index++) {
      this.#changes[index] = newGains[index] - gain[slot];
      gain[slot] = links.gain[link[slot]] = newGains[index];
      coverage.ioMw[points[slot]] += coverage.designMw[cell] * this.#changes[index];
    }
    for (const { start, row, link, meanGain, weak } of this.#paths) {
      for (let slot = start[cell]; weak !== undefined && slot < start[cell + 1]; slot++)
        weak.links.gain[link[slot]] = weak.factor[slot] * meanGain[row[slot]];
    }
  }

  #pathsOf(means: Links, targets: Vector[] | Region[], weakLinks: Links | undefined): Paths {
    const { transmitters } = this.#crowd.gains;
    const columns = columnsOf(means, transmitters.length);
    const { start, row } = columns;
    const orient = transmitters.map(({ gain }, cell) =>
      gain.reorientable(targets, row.subarray(start[cell], start[cell + 1])),
    );
    const weak = weakLinks && {
      links: weakLinks,
      factor: new Float64Array(columns.link.length).map(
        (_, slot) => weakLinks.gain[columns.link[slot]] / means.gain[columns.link[slot]],
      ),
    };
    return { ...columns, orient, meanGain: new Float64Array(targets.length), weak };
  }
}
