const mostRounds = 5000;

export interface Iteration {
  /** A guess near the answer, to save rounds. */
  from?: Float64Array;
  /** Stop once no value changes by more than this share in a round. */
  tolerance?: number;
}

/**
 * Repeats x ← step(x) until it settles. Power control on either link is a standard interference
 * function in the sense of Yates (1995), so this finds the one fixed point from any start.
 */
export function fixedPoint(
  step: (values: Float64Array) => Float64Array,
  start: Float64Array,
  { from = start, tolerance = 1e-7 }: Iteration = {},
): Float64Array {
  let values = from;
  for (let round = 0; round < mostRounds; round++) {
    const previous = values;
    values = step(previous);
    if (values.every((value, index) => Math.abs(value - previous[index]) <= tolerance * Math.abs(value))) break;
  }
  return values;
}
