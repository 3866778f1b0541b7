/** A sparse table of gains. Row r holds the links from `start[r]` up to `start[r + 1]`, in order of cell. */
export interface Links {
  start: Int32Array;
  cell: Int32Array;
  gain: Float64Array;
}

/** Fills a table a row at a time. */
export class LinksBuilder {
  #start = new Int32Array(1024);
  #rows = 0;
  #cell: Int32Array;
  #gain: Float64Array;
  #count = 0;

  constructor(expectedLinks = 0) {
    const capacity = 1024 + Math.ceil(1.1 * expectedLinks);
    this.#cell = new Int32Array(capacity);
    this.#gain = new Float64Array(capacity);
  }

  add(cell: number, gain: number): void {
    if (this.#count === this.#cell.length) this.#grow();
    this.#cell[this.#count] = cell;
    this.#gain[this.#count++] = gain;
  }

  endRow(): void {
    if (++this.#rows === this.#start.length) {
      const start = new Int32Array(4 * this.#rows);
      start.set(this.#start);
      this.#start = start;
    }
    this.#start[this.#rows] = this.#count;
  }

  /** Adds a whole row of another table, whose cells have been given new numbers. */
  copyRow({ start, cell, gain }: Links, row: number, renumbered: Int32Array): void {
    const [first, end] = [start[row], start[row + 1]];
    while (this.#count + end - first > this.#cell.length) this.#grow();
    const [cells, gains, shift] = [this.#cell, this.#gain, this.#count - first];
    for (let link = first; link < end; link++) {
      cells[link + shift] = renumbered[cell[link]];
      gains[link + shift] = gain[link];
    }
    this.#count = end + shift;
    this.endRow();
  }

  finish(): Links {
    // Memory that was never written to takes no room, so the spare part needn't be cut off.
    const [cell, gain] = [this.#cell.subarray(0, this.#count), this.#gain.subarray(0, this.#count)];
    return { start: this.#start.subarray(0, this.#rows + 1), cell, gain };
  }

  #grow(): void {
    const [cell, gain] = [new Int32Array(2 * this.#cell.length), new Float64Array(2 * this.#cell.length)];
    cell.set(this.#cell);
    gain.set(this.#gain);
    [this.#cell, this.#gain] = [cell, gain];
  }
}

/** A table's links a cell at a time: those of cell c are from `start[c]` up to `start[c + 1]`. */
export interface Columns {
  start: Int32Array;
  row: Int32Array;
  /** The link's index in the table. */
  link: Int32Array;
}

export function columnsOf(links: Links, cellCount: number): Columns {
  const start = new Int32Array(cellCount + 1);
  for (let link = 0; link < links.cell.length; link++) start[links.cell[link] + 1]++;
  for (let cell = 0; cell < cellCount; cell++) start[cell + 1] += start[cell];

  const next = start.slice();
  const columns = { start, row: new Int32Array(links.cell.length), link: new Int32Array(links.cell.length) };
  for (let row = 0; row < links.start.length - 1; row++) {
    for (let link = links.start[row]; link < links.start[row + 1]; link++) {
      const slot = next[links.cell[link]]++;
      columns.row[slot] = row;
      columns.link[slot] = link;
    }
  }
  return columns;
}

/** For each row, the most that any one of its cells delivers. */
export function strongestMw({ start, cell, gain }: Links, perCellMw: Float64Array): Float64Array {
  const perRow = new Float64Array(start.length - 1);
  for (let row = 0, link = 0; row < perRow.length; row++) {
    let mostMw = 0;
    for (const end = start[row + 1]; link < end; link++) {
      const mw = perCellMw[cell[link]] * gain[link];
      if (mw > mostMw) mostMw = mw;
    }
    perRow[row] = mostMw;
  }
  return perRow;
}
