import { HsdpaSums } from '../moves/hsdpa-tracker.ts';

/**
 * How each cell's downlink sums would change as one cell's pilot climbs its levels. A change is
 * entered once, at the level where it starts, and holds from there up.
 */
export class DownlinkSteps {
  /** The cells with any step, in the order of their slots. */
  readonly cells: number[] = [];
  /** At (slot × `stride` + level) × 3: the steps in users, in their mean power and in its square. */
  values: Float64Array = new Float64Array(1024);
  /** At slot × `stride` + level: the steps in HSDPA's sums, if there is such a service. */
  readonly hsdpa: HsdpaSums[] | null;
  stride = 0;
  readonly #slotOfCell: Int32Array;

  constructor(cellCount: number, hasHsdpa: boolean) {
    this.hsdpa = hasHsdpa ? [] : null;
    this.#slotOfCell = new Int32Array(cellCount).fill(-1);
  }

  /** A step at `levelCount`, past the last level, is allowed and has no effect. */
  reset(levelCount: number): void {
    this.values.fill(0, 0, 3 * this.cells.length * this.stride);
    for (let index = 0; this.hsdpa !== null && index < this.cells.length * this.stride; index++)
      this.hsdpa[index].clear();
    for (const cell of this.cells) this.#slotOfCell[cell] = -1;
    this.cells.length = 0;
    this.stride = levelCount + 1;
  }

  add(cell: number, level: number, users: number, meanMw: number, squareMw2: number): void {
    const slot = this.#slotOfCell[cell];
    const index = 3 * ((slot >= 0 ? slot : this.#open(cell)) * this.stride + level);
    this.values[index] += users;
    this.values[index + 1] += meanMw;
    this.values[index + 2] += squareMw2;
  }

  addHsdpa(cell: number, level: number, perUser: HsdpaSums, users: number): void {
    const slot = this.#slotOfCell[cell];
    this.hsdpa?.[(slot >= 0 ? slot : this.#open(cell)) * this.stride + level].add(perUser, users);
  }

  /** `index` is slot × `stride` + level. */
  isStep(index: number): boolean {
    return this.values[3 * index + 1] !== 0 || (this.hsdpa !== null && this.hsdpa[index].meanMw !== 0);
  }

  #open(cell: number): number {
    const length = 3 * this.cells.push(cell) * this.stride;
    if (length > this.values.length) {
      const values = new Float64Array(2 * length);
      values.set(this.values);
      this.values = values;
    }
    while (this.hsdpa !== null && 3 * this.hsdpa.length < length) this.hsdpa.push(new HsdpaSums());
    this.#slotOfCell[cell] = this.cells.length - 1;
    return this.cells.length - 1;
  }
}
