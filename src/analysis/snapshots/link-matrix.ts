const lanes = 4;

/**
 * A sparse matrix of gains, laid out for many products. Rows of like length are summed four abreast, so that no
 * addition waits for the last and the loops' ends can be predicted. Each row is still summed in its given order.
 */
export class LinkMatrix {
  /** From short to long. The last is repeated to fill its group. */
  readonly #rows: Int32Array;
  /** By group of rows. Shorter rows are padded with gains of 0. */
  readonly #ends: Int32Array;
  readonly #columns: Int32Array;
  readonly #gains: Float64Array;

  /** The three arrays are by link. */
  constructor(rowCount: number, rows: Int32Array, columns: Int32Array, gains: Float64Array) {
    const lengths = new Int32Array(rowCount);
    for (let link = 0; link < rows.length; link++) lengths[rows[link]]++;
    const order = ascending(lengths);
    this.#ends = new Int32Array(Math.ceil(rowCount / lanes));
    this.#rows = new Int32Array(lanes * this.#ends.length).map((_, rank) => order[Math.min(rank, rowCount - 1)]);

    const slots = new Int32Array(rowCount);
    let size = 0;
    for (let group = 0; group < this.#ends.length; group++) {
      for (let lane = 0; lane < lanes; lane++) slots[this.#rows[lanes * group + lane]] = size + lane;
      size += lanes * lengths[this.#rows[lanes * group + lanes - 1]];
      this.#ends[group] = size;
    }
    this.#columns = new Int32Array(size);
    this.#gains = new Float64Array(size);
    for (let link = 0; link < rows.length; link++) {
      const slot = slots[rows[link]];
      this.#columns[slot] = columns[link];
      this.#gains[slot] = gains[link];
      slots[rows[link]] = slot + lanes;
    }
  }

  /** totalMw[row] = noiseMw[row] + Σ sentMw[column] · gain */
  receive(sentMw: Float64Array, noiseMw: Float64Array, totalMw: Float64Array): void {
    const rows = this.#rows;
    const ends = this.#ends;
    const columns = this.#columns;
    const gains = this.#gains;
    for (let group = 0, slot = 0; group < ends.length; group++) {
      const rank = lanes * group;
      let first = noiseMw[rows[rank]];
      let second = noiseMw[rows[rank + 1]];
      let third = noiseMw[rows[rank + 2]];
      let fourth = noiseMw[rows[rank + 3]];
      for (const end = ends[group]; slot < end; slot += lanes) {
        first += sentMw[columns[slot]] * gains[slot];
        second += sentMw[columns[slot + 1]] * gains[slot + 1];
        third += sentMw[columns[slot + 2]] * gains[slot + 2];
        fourth += sentMw[columns[slot + 3]] * gains[slot + 3];
      }
      // A repeated row has its links in its last lane, which is written last.
      totalMw[rows[rank]] = first;
      totalMw[rows[rank + 1]] = second;
      totalMw[rows[rank + 2]] = third;
      totalMw[rows[rank + 3]] = fourth;
    }
  }
}

/** The indices of `counts`, from that of the least to that of the most, by a counting sort. */
export function ascending(counts: Int32Array): Int32Array {
  const ranks = new Int32Array(counts.reduce((most, count) => Math.max(most, count), 0) + 2);
  for (const count of counts) ranks[count + 1]++;
  for (let count = 1; count < ranks.length; count++) ranks[count] += ranks[count - 1];
  const order = new Int32Array(counts.length);
  for (let index = 0; index < counts.length; index++) order[ranks[counts[index]]++] = index;
  return order;
}
