/** A sparse table of gains. Row r holds the links from `start[r]` up to `start[r + 1]`, in order of cell. */
export interface Links {
  start: Int32Array;
  cell: Int32Array;
  gain: Float64Array;
}

/** Fills a table a row at a time. */
export class LinksBuilder {
  readonly #start: number[] = [0];
  #cell: Int32Array = new Int32Array(1024);
  #gain: Float64Array = new Float64Array(1024);
  #count = 0;

  add(cell: number, gain: number): void {
    if (this.#count === this.#cell.length) this.#grow();
    this.#cell[this.#count] = cell;
    this.#gain[this.#count++] = gain;
  }

  endRow(): void {
    this.#start.push(this.#count);
  }

  finish(): Links {
    return {
      start: Int32Array.from(this.#start),
      cell: this.#cell.subarray(0, this.#count),
      gain: this.#gain.subarray(0, this.#count),
    };
  }

  #grow(): void {
    const [cell, gain] = [new Int32Array(2 * this.#count), new Float64Array(2 * this.#count)];
    cell.set(this.#cell);
    gain.set(this.#gain);
    [this.#cell, this.#gain] = [cell, gain];
  }
}

/** Σ over a row of perCell(c) × gain. */
export function rowSum({ start, cell, gain }: Links, row: number, perCell: Float64Array): number {
  let sum = 0;
  for (let link = start[row], end = start[row + 1]; link < end; link++) sum += perCell[cell[link]] * gain[link];
  return sum;
}

/** The transpose of `rowSum`: adds amount × gain to each of a row's cells. */
export function addRow({ start, cell, gain }: Links, row: number, amount: number, perCell: Float64Array): void {
  for (let link = start[row], end = start[row + 1]; link < end; link++) perCell[cell[link]] += amount * gain[link];
}
