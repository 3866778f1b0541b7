/** Some variables, each at one of its levels, with a cost to minimise and a constraint to meet. */
export interface Problem {
  readonly levelCounts: readonly number[];
  /** Each variable's present level. */
  readonly state: Int32Array;
  /** By how much the present state misses the constraint; 0 if it is feasible. */
  readonly violation: number;
  /** Prices a move without making it. The answer holds until the next call. */
  propose(variable: number, level: number): Proposal;
  /** Makes the move last proposed. */
  accept(): void;
  /** Jumps to a state. Call `settle` before the next move. */
  load(state: Int32Array): void;
  /** Returns the exact cost of the present state, and renews whatever `propose` estimates from. */
  settle(): number;
}

export interface Proposal {
  /** May be an estimate, which drifts as moves are accepted. */
  costChange: number;
  /** After the move. Exact. */
  violation: number;
}
