/** A variable's levels form a grid, and level = row × columns + column. Most have a single row. */
export interface Shape {
  rows: number;
  columns: number;
  /** Set if the rows lie in layers of this many, so that a row has neighbours in its own layer and in the next ones. */
  rowsPerLayer?: number;
}

/** Some variables, each at one of its levels, with a cost to minimise and constraints to meet. */
export interface Problem {
  readonly shapes: readonly Shape[];
  /** Each variable's present level. */
  readonly state: Int32Array;
  /** Per constraint, by how much the present state misses it. Below 0, it has that much to spare. */
  readonly shortfalls: Float64Array;
  /** Per constraint, about as much as a few dozen moves change its shortfall. */
  readonly widths: readonly number[];
  /** Each variable's level at home, or −1 if it has none, and how many may end up away from there. */
  readonly home: Int32Array;
  readonly mostAway: number;
  /** How many count as away, for a problem in which one variable can take others with it. */
  readonly awayCount?: number;
  /** Prices a move to each level of a row, which takes hardly longer than pricing one. */
  price(variable: number, row: number, into: Prices): void;
  move(variable: number, level: number): void;
  /**
   * Returns the cost of the present state, and renews whatever `price` estimates from. Unless `exact`
   * is set, the cost and the shortfalls may be a little out.
   */
  settle(exact: boolean): number;
}

/** By column. All may be estimates, which drift as moves are made. */
export interface Prices {
  costChange: Float64Array;
  /** Per constraint, after the move. */
  shortfalls: Float64Array[];
}

export function emptyPrices({ shapes, widths }: Pick<Problem, 'shapes' | 'widths'>): Prices {
  const widest = shapes.reduce((most, shape) => Math.max(most, shape.columns), 0);
  return { costChange: new Float64Array(widest), shortfalls: widths.map(() => new Float64Array(widest)) };
}
