/** A variable's levels form a grid, and level = row × columns + column. Most have a single row. */
export interface Shape {
  rows: number;
  columns: number;
}

/** Some variables, each at one of its levels, with a cost to minimise and a constraint to meet. */
export interface Problem {
  readonly shapes: readonly Shape[];
  /** Each variable's present level. */
  readonly state: Int32Array;
  /** By how much the present state misses the constraint; 0 if it is feasible. */
  readonly violation: number;
  /** Prices a move to each level of a row, which takes hardly longer than pricing one. */
  price(variable: number, row: number, into: Prices): void;
  move(variable: number, level: number): void;
  /**
   * Returns the cost of the present state, and renews whatever `price` estimates from. Unless `exact`
   * is set, the cost and the violation may be a little out.
   */
  settle(exact: boolean): number;
}

/** By column. Both may be estimates, which drift as moves are made. */
export interface Prices {
  costChange: Float64Array;
  /** After the move. */
  violation: Float64Array;
}

export function emptyPrices(shapes: readonly Shape[]): Prices {
  const widest = shapes.reduce((most, shape) => Math.max(most, shape.columns), 0);
  return { costChange: new Float64Array(widest), violation: new Float64Array(widest) };
}
