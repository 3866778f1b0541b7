const smoothingPasses = 6;

/**
 * Gives each NaN a height from its surroundings, in place. A grid half as fine is filled first and gives the start,
 * which is then relaxed towards the mean of its neighbours, so the work doesn't grow with the size of a void.
 */
export function fillVoids(heights: Float32Array, columns: number, rows: number): void {
  const isVoid = new Uint8Array(heights.length).map((_, at) => Number(Number.isNaN(heights[at])));
  if (!isVoid.includes(1) || !isVoid.includes(0)) return;
  const [halfColumns, halfRows] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
  const halfOf = (at: number): number => (Math.floor(at / columns) >> 1) * halfColumns + ((at % columns) >> 1);
  const [coarse, counts] = [new Float32Array(halfColumns * halfRows), new Uint8Array(halfColumns * halfRows)];
  for (let at = 0; at < heights.length; at++) {
    if (isVoid[at]) continue;
    coarse[halfOf(at)] += heights[at];
    counts[halfOf(at)]++;
  }
  for (let at = 0; at < coarse.length; at++) coarse[at] /= counts[at];
  fillVoids(coarse, halfColumns, halfRows);

  for (let at = 0; at < heights.length; at++) if (isVoid[at]) heights[at] = coarse[halfOf(at)];
  for (let pass = 0; pass < smoothingPasses; pass++) {
    for (let at = 0; at < heights.length; at++) {
      if (!isVoid[at]) continue;
      const across = heights[at % columns > 0 ? at - 1 : at] + heights[(at + 1) % columns > 0 ? at + 1 : at];
      const down =
        heights[at >= columns ? at - columns : at] + heights[at + columns < heights.length ? at + columns : at];
      heights[at] = (across + down) / 4;
    }
  }
}
