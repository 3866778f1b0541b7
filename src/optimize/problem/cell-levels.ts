import type { Shape } from '../../anneal/problem.ts';
import { InputError } from '../../network/errors.ts';
import { limits } from '../../network/limits.ts';
import type { Plan } from '../../network/schema.ts';
import { formatCount } from '../../network/wording.ts';
import type { Model } from '../../radio/model.ts';
import { levelsDbm, nearestLevel, tiltsDeg } from './bounds.ts';
import { PilotLevels } from './moves/pilot-levels.ts';

/** What a search may change. */
export interface Freedom {
  /** The model must then have been built for tilting, and moves change its gains. */
  tilt: boolean;
  maxStepDb: number | null;
  /** The indices of cells that move no further than their bounds force them to. */
  held: ReadonlySet<number>;
}

/**
 * What each cell may be set to, as the annealer's levels: a column for each pilot power and a row for each tilt.
 * Of the cells on one antenna, only the first has rows, and the others follow it.
 */
export class CellLevels {
  readonly shapes: Shape[];
  readonly pilotLevels: PilotLevels[];
  readonly tiltsDeg: number[][];
  /** Per cell, all those that tilt with it, itself included. */
  readonly antennas: number[][];
  /** The nearest that each cell's bounds allow to what it has now. */
  readonly start: Int32Array;
  /** Each cell's level if it is left as it is, or −1 if its bounds don't allow that. */
  readonly unchanged: Int32Array;
  readonly #model: Model;
  readonly #levelsDbm: number[][];

  constructor(model: Model, { tilt, maxStepDb, held }: Freedom) {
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
    for (const antenna of tilt ? model.sharedAntennas : []) {
      const freestFirst = [...antenna].sort((a, b) => restraint(a) - restraint(b));
      for (const cell of antenna) this.antennas[cell] = freestFirst;
    }
    this.tiltsDeg = cells.map((cell, index) =>
      tilt && this.antennas[index][0] === index
        ? allowed(index, tiltsDeg(cell, radio.tiltStepDeg), cell.tiltDeg)
        : [cell.tiltDeg],
    );
    this.shapes = cells.map((_, cell) => ({ rows: this.tiltsDeg[cell].length, columns: this.#levelsDbm[cell].length }));
    const crowded = cells.find((_, cell) => this.shapes[cell].rows * this.shapes[cell].columns > limits.levels);
    if (crowded !== undefined) {
      throw new InputError(
        `Cell "${crowded.name}" has more than ${formatCount(limits.levels)} combinations of power and tilt, which is Pilotplan’s limit. Take coarser steps or narrower bounds.`,
      );
    }
    this.start = Int32Array.from(
      cells,
      ({ cpichDbm, tiltDeg }, cell) =>
        nearestLevel(this.tiltsDeg[cell], tiltDeg) * this.shapes[cell].columns +
        nearestLevel(this.#levelsDbm[cell], cpichDbm),
    );
    this.unchanged = this.start.map((level, cell) =>
      this.#movesPilot(cell, level) || this.tiltAt(cell, level) !== cells[cell].tiltDeg ? -1 : level,
    );
  }

  planOf(state: Int32Array): Plan {
    return this.#model.cells.map(({ id }, cell) => {
      const [leader] = this.antennas[cell];
      const cpichDbm = this.#levelsDbm[cell][state[cell] % this.shapes[cell].columns];
      return { id, cpichDbm, tiltDeg: this.tiltAt(leader, state[leader]) };
    });
  }

  tiltAt(cell: number, level: number): number {
    return this.tiltsDeg[cell][Math.floor(level / this.shapes[cell].columns)];
  }

  /** Each cell's power and tilt moved back by this share of its change, and by a step at least. */
  towardsStart(state: Int32Array, share: number): Int32Array {
    const back = (now: number, start: number): number => start + Math.trunc((1 - share) * (now - start));
    return state.map((level, cell) => {
      const [{ columns }, start] = [this.shapes[cell], this.start[cell]];
      return (
        back(Math.floor(level / columns), Math.floor(start / columns)) * columns +
        back(level % columns, start % columns)
      );
    });
  }

  /** How many cells on a cell's antenna are changed, with it at `level` and the others as in `state`. */
  changes(cell: number, level: number, state: Int32Array): number {
    const antenna = this.antennas[cell];
    if (antenna.length === 1) return level === this.unchanged[cell] ? 0 : 1;
    const levelOf = (own: number): number => (own === cell ? level : state[own]);
    const isTilted = this.tiltAt(antenna[0], levelOf(antenna[0])) !== this.#model.cells[cell].tiltDeg;
    return antenna.filter((own) => isTilted || this.#movesPilot(own, levelOf(own))).length;
  }

  #movesPilot(cell: number, level: number): boolean {
    return this.#levelsDbm[cell][level % this.shapes[cell].columns] !== this.#model.cells[cell].cpichDbm;
  }
}
