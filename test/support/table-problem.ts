/** A problem for the annealer whose cost and violation are plain functions of the state. A number is one row of levels. */
export function tableProblem(sizes, costOf, violationOf = () => 0) {
  return {
    shapes: sizes.map((size) => (typeof size === 'number' ? { rows: 1, columns: size } : size)),
    state: new Int32Array(sizes.length),
    get violation() {
      return violationOf(this.state);
    },
    price(variable, row, { costChange, violation }) {
      const { columns } = this.shapes[variable];
      for (let column = 0; column < columns; column++) {
        const moved = this.state.with(variable, row * columns + column);
        costChange[column] = costOf(moved) - costOf(this.state);
        violation[column] = violationOf(moved);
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
