import type { FrozenField } from './field.ts';

/** Each cell's downlink sums over the points that it serves, and how a proposed move would change them. */
export class CellTotals {
  readonly #field: FrozenField;
  readonly #needMw: Float64Array;
  readonly #ownShare: Float64Array;
  readonly #cost: Float64Array;
  readonly #newNeedMw: Float64Array;
  readonly #newOwnShare: Float64Array;
  readonly #newCost: Float64Array;
  readonly #touched: Int32Array;
  readonly #isTouched: Uint8Array;
  #touchedCount = 0;

  constructor(field: FrozenField, cellCount: number) {
    this.#field = field;
    this.#needMw = new Float64Array(cellCount);
    this.#ownShare = new Float64Array(cellCount);
    this.#cost = new Float64Array(cellCount);
    this.#newNeedMw = new Float64Array(cellCount);
    this.#newOwnShare = new Float64Array(cellCount);
    this.#newCost = new Float64Array(cellCount);
    this.#touched = new Int32Array(cellCount);
    this.#isTouched = new Uint8Array(cellCount);
  }

  /** Starts a proposal in which no cell serves anything. */
  beginEmpty(): void {
    this.begin();
    this.#needMw.fill(0);
    this.#ownShare.fill(0);
    for (let cell = 0; cell < this.#cost.length; cell++) this.touch(cell);
  }

  /** Starts a proposal from the present totals. */
  begin(): void {
    while (this.#touchedCount > 0) this.#isTouched[this.#touched[--this.#touchedCount]] = 0;
  }

  /** Has the proposal price this cell again. */
  touch(cell: number): void {
    if (this.#isTouched[cell]) return;
    this.#isTouched[cell] = 1;
    this.#touched[this.#touchedCount++] = cell;
    this.#newNeedMw[cell] = this.#needMw[cell];
    this.#newOwnShare[cell] = this.#ownShare[cell];
  }

  /** Proposes that a cell gains (+1) or loses (−1) a point, which it reaches by `link`. */
  serve(cell: number, point: number, link: number, sign: 1 | -1): void {
    this.touch(cell);
    this.#newNeedMw[cell] += sign * this.#field.downlinkNeedMw[link];
    this.#newOwnShare[cell] += sign * this.#field.ownCellShare[point];
  }

  costChange(pilotsMw: Float64Array): number {
    let change = 0;
    for (let index = 0; index < this.#touchedCount; index++) {
      const cell = this.#touched[index];
      this.#newCost[cell] = this.#field.cellCost(cell, pilotsMw[cell], this.#newNeedMw[cell], this.#newOwnShare[cell]);
      change += this.#newCost[cell] - this.#cost[cell];
    }
    return change;
  }

  /** Call after `costChange`. */
  commit(): void {
    for (let index = 0; index < this.#touchedCount; index++) {
      const cell = this.#touched[index];
      this.#needMw[cell] = this.#newNeedMw[cell];
      this.#ownShare[cell] = this.#newOwnShare[cell];
      this.#cost[cell] = this.#newCost[cell];
    }
  }
}
