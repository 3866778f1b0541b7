/** A problem for the annealer whose cost and shortfalls are plain functions of the state. A number is one row of levels. */
export function tableProblem(sizes, costOf, ...shortfallsOf) {
  return {
    shapes: sizes.map((size) => (typeof size === 'number' ? { rows: 1, columns: size } : size)),
    state: new Int32Array(sizes.length),
    home: new Int32Array(sizes.length),
    mostAway: Infinity,
    widths: shortfallsOf.map(() => 0.5),
    get shortfalls() {
      return Float64Array.from(shortfallsOf, (shortfallOf) => shortfallOf(this.state));
    },
    price(variable, row, { costChange, shortfalls }) {
      const { columns } = this.shapes[variable];
      for (let column = 0; column < columns; column++) {
        const moved = this.state.with(variable, row * columns + column);
        costChange[column] = costOf(moved) - costOf(this.state);
        for (const [index, shortfallOf] of shortfallsOf.entries()) shortfalls[index][column] = shortfallOf(moved);
      }
    },
    move(variable, level) {
      this.state[variable] = level;
    },
    settle() {
      return costOf(this.state);
    },
  };
}

export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
