import type { Shape } from '../../anneal/problem.ts';
import { InputError } from '../../network/errors.ts';
import { limits } from '../../network/limits.ts';
import { differ } from '../../network/plan.ts';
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

/** What each cell may be set to, as the annealer's levels: a column for each pilot power and a row for each tilt. */
export class CellLevels {
  readonly shapes: Shape[];
  readonly pilotLevels: PilotLevels[];
  readonly tiltsDeg: number[][];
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
    this.tiltsDeg = cells.map((cell, index) =>
      tilt ? allowed(index, tiltsDeg(cell, radio.tiltStepDeg), cell.tiltDeg) : [cell.tiltDeg],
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
    const plan = this.planOf(this.start);
    this.unchanged = this.start.map((level, cell) => (differ(plan[cell], cells[cell]) ? -1 : level));
  }

  planOf(state: Int32Array): Plan {
    return this.#model.cells.map(({ id }, cell) => {
      const { columns } = this.shapes[cell];
      return {
        id,
        cpichDbm: this.#levelsDbm[cell][state[cell] % columns],
        tiltDeg: this.tiltsDeg[cell][Math.floor(state[cell] / columns)],
      };
    });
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

  /** 1 if a level changes the cell, and otherwise 0. */
  changes(cell: number, level: number): number {
    return level === this.unchanged[cell] ? 0 : 1;
  }
}
