import type { Shape } from '../../anneal/problem.ts';
import { turned } from '../../network/azimuths.ts';
import { InputError } from '../../network/errors.ts';
import { limits } from '../../network/limits.ts';
import type { Plan } from '../../network/schema.ts';
import { formatCount } from '../../network/wording.ts';
import type { Model } from '../../radio/model.ts';
import type { Orientation } from '../../radio/propagation/cell-gain.ts';
import { levelsDbm, nearestLevel, tiltsDeg, turnsDeg } from './bounds.ts';
import { PilotLevels } from './moves/pilot-levels.ts';

/** What a search may change. */
export interface Freedom {
  /** The model must then have been built for reorienting, and moves change its gains. */
  reorients: boolean;
  turnStepDeg: number;
  maxStepDb: number | null;
  /** The indices of cells that move no further than their bounds force them to. */
  held: ReadonlySet<number>;
}

/**
 * What each cell may be set to, as the annealer's levels: a column for each pilot power and a row for each tilt at each azimuth.
 * Of the cells on one antenna, only the first has rows, and the others follow it.
 */
export class CellLevels {
  readonly shapes: Shape[];
  readonly pilotLevels: PilotLevels[];
  /** Per cell and row. */
  readonly orientations: Orientation[][];
  /** Per cell, all those that move with it, itself included. */
  readonly antennas: number[][];
  /** The nearest that each cell's bounds allow to what it has now. */
  readonly start: Int32Array;
  /** Each cell's level if it is left as it is, or −1 if its bounds don't allow that. */
  readonly unchanged: Int32Array;
  readonly #model: Model;
  readonly #levelsDbm: number[][];

  constructor(model: Model, { reorients, turnStepDeg, maxStepDb, held }: Freedom) {
    const { cells, radio } = model;
    const allowed = (cell: number, values: number[], present: number): number[] =>
      held.has(cell) ? [values[nearestLevel(values, present)]] : values;
    this.#model = model;
    this.#levelsDbm = cells.map((cell, index) =>
      allowed(index, levelsDbm(cell, radio.cpichStepDb, maxStepDb), cell.cpichDbm),
    );
    this.pilotLevels = this.#levelsDbm.map((levels) => new PilotLevels(levels));
    this.antennas = cells.map((_, cell) => [cell]);
    const restraint = (cell: number): number => 2 * Number(cells[cell].locked) + Number(held.has(cell));
    for (const antenna of reorients ? model.sharedAntennas : []) {
      const freestFirst = [...antenna].sort((a, b) => restraint(a) - restraint(b));
      for (const cell of antenna) this.antennas[cell] = freestFirst;
    }
    const leads = (cell: number): boolean => reorients && this.antennas[cell][0] === cell;
    const tilts = cells.map((cell, index) =>
      leads(index) ? allowed(index, tiltsDeg(cell, radio.tiltStepDeg), cell.tiltDeg) : [cell.tiltDeg],
    );
    const turns = cells.map((cell, index) => (leads(index) ? allowed(index, turnsDeg(cell, turnStepDeg), 0) : [0]));
    this.shapes = cells.map((_, cell) => ({
      rows: tilts[cell].length * turns[cell].length,
      columns: this.#levelsDbm[cell].length,
      ...(turns[cell].length > 1 && { rowsPerLayer: tilts[cell].length }),
    }));
    const crowded = cells.find((_, cell) => this.shapes[cell].rows * this.shapes[cell].columns > limits.levels);
    if (crowded !== undefined) {
      throw new InputError(
        `Cell "${crowded.name}" has more than ${formatCount(limits.levels)} combinations of power, tilt and azimuth, which is Pilotplan’s limit. Take coarser steps or narrower bounds.`,
      );
    }
    this.orientations = turns.map((own, cell) =>
      own.flatMap((turnDeg) => tilts[cell].map((tiltDeg) => ({ tiltDeg, turnDeg }))),
    );
    this.start = Int32Array.from(cells, ({ cpichDbm, tiltDeg }, cell) => {
      const row = nearestLevel(turns[cell], 0) * tilts[cell].length + nearestLevel(tilts[cell], tiltDeg);
      return row * this.shapes[cell].columns + nearestLevel(this.#levelsDbm[cell], cpichDbm);
    });
    this.unchanged = this.start.map((level, cell) =>
      this.#movesPilot(cell, level) || this.#movesAntenna(cell, level) ? -1 : level,
    );
  }

  planOf(state: Int32Array): Plan {
    return this.#model.cells.map(({ id, azimuthDeg }, cell) => {
      const { tiltDeg, turnDeg } = this.orientationOf(cell, state);
      const cpichDbm = this.#levelsDbm[cell][state[cell] % this.shapes[cell].columns];
      return { id, cpichDbm, tiltDeg, ...(azimuthDeg !== null && { azimuthDeg: turned(azimuthDeg, turnDeg) }) };
    });
  }

  orientationOf(cell: number, state: Int32Array): Orientation {
    const [leader] = this.antennas[cell];
    return this.#orientationAt(leader, state[leader]);
  }

  /** 1 if a level needs a visit to the mast, to turn the antenna. */
  visits(cell: number, level: number): number {
    return Number(this.#orientationAt(cell, level).turnDeg !== 0);
  }

  /** Each cell's power, tilt and azimuth moved back by this share of its change, and by a step at least. */
  towardsStart(state: Int32Array, share: number): Int32Array {
    const back = (now: number, start: number): number => start + Math.trunc((1 - share) * (now - start));
    return state.map((level, cell) => {
      const { rows, columns, rowsPerLayer = rows } = this.shapes[cell];
      const along = (step: number, count: number): number =>
        step * back(Math.floor(level / step) % count, Math.floor(this.start[cell] / step) % count);
      return along(1, columns) + along(columns, rowsPerLayer) + along(columns * rowsPerLayer, rows);
    });
  }

  /** How many cells on a cell's antenna are changed, with it at `level` and the others as in `state`. */
  changes(cell: number, level: number, state: Int32Array): number {
    const antenna = this.antennas[cell];
    if (antenna.length === 1) return level === this.unchanged[cell] ? 0 : 1;
    const levelOf = (own: number): number => (own === cell ? level : state[own]);
    const isMoved = this.#movesAntenna(antenna[0], levelOf(antenna[0]));
    return antenna.filter((own) => isMoved || this.#movesPilot(own, levelOf(own))).length;
  }

  #orientationAt(cell: number, level: number): Orientation {
    return this.orientations[cell][Math.floor(level / this.shapes[cell].columns)];
  }

  #movesAntenna(cell: number, level: number): boolean {
    const { tiltDeg, turnDeg } = this.#orientationAt(cell, level);
    return turnDeg !== 0 || tiltDeg !== this.#model.cells[cell].tiltDeg;
  }

  #movesPilot(cell: number, level: number): boolean {
    return this.#levelsDbm[cell][level % this.shapes[cell].columns] !== this.#model.cells[cell].cpichDbm;
  }
}
