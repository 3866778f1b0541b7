/** A problem for the annealer whose cost and violation are plain functions of the state. */
export function tableProblem(levelCounts, costOf, violationOf = () => 0) {
  let proposed = new Int32Array();
  return {
    levelCounts,
    state: new Int32Array(levelCounts.length),
    get violation() {
      return violationOf(this.state);
    },
    propose(variable, level) {
      proposed = this.state.with(variable, level);
      return { costChange: costOf(proposed) - costOf(this.state), violation: violationOf(proposed) };
    },
    accept() {
      this.state.set(proposed);
    },
    load(state) {
      this.state.set(state);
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
