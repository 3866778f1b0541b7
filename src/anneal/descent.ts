import type { Proposal } from './problem.ts';
import { isBetter, type Search } from './search.ts';

const mostRepairPasses = 60;
const mostChecks = 40;

/** Greedy passes under a doubling penalty until the state is feasible. */
export function* repair(search: Search): Generator<void> {
  const { penalty, problem } = search;
  for (let pass = 0; pass < mostRepairPasses && problem.violation > 0; pass++) {
    search.penalty *= 2;
    for (const variable of search.movable) {
      if (problem.violation > 0) improve(search, variable, (proposal) => search.penalisedChange(proposal));
      yield;
    }
  }
  search.penalty = penalty;
  search.settle();
}

/**
 * Goes downhill from a feasible state, through feasible states. Estimates choose the moves, and the
 * exact cost checks them a batch at a time. Where a batch fails, it is taken back and batches shrink.
 */
export function* descend(search: Search): Generator<void> {
  const { movable, problem } = search;
  const price = ({ costChange, violation }: Proposal): number => (violation > 0 ? Infinity : costChange);
  let batchSize = movable.length;
  let [cursor, fruitless] = [0, 0];

  for (let check = 0; check < mostChecks && fruitless < movable.length; check++) {
    const before = { state: problem.state.slice(), cost: search.cost, cursor };
    let moved = 0;
    while (moved < batchSize && cursor - before.cursor + fruitless < movable.length) {
      if (improve(search, movable[cursor++ % movable.length], price)) moved++;
      yield;
    }
    if (moved === 0) return;

    search.settle();
    if (isBetter(search.cost, before.cost)) {
      fruitless = 0;
      continue;
    }
    search.load(before.state);
    if (moved === 1) fruitless += cursor - before.cursor;
    else [batchSize, cursor] = [Math.ceil(moved / 2), before.cursor];
  }
}

/** Moves a variable to its cheapest level, and says whether that was a change. */
function improve(search: Search, variable: number, price: (proposal: Proposal) => number): boolean {
  const present = search.problem.state[variable];
  let [bestLevel, bestChange] = [present, -1e-12 * Math.abs(search.cost)];
  for (let level = 0; level < search.problem.levelCounts[variable]; level++) {
    const change = level === present ? 0 : price(search.propose(variable, level));
    if (change < bestChange) [bestLevel, bestChange] = [level, change];
  }
  if (bestLevel === present) return false;
  search.propose(variable, bestLevel);
  search.accept();
  return true;
}

/** Puts each variable of the best state back where it started, if that costs nothing. */
export function* dropNeedlessChanges(search: Search, start: Int32Array): Generator<void> {
  const { best, problem } = search;
  if (best === null) return;
  search.load(best.state);
  for (const variable of search.movable) {
    if (problem.state[variable] === start[variable]) continue;
    const { costChange, violation } = search.propose(variable, start[variable]);
    if (costChange === 0 && violation === 0) search.accept();
    yield;
  }
  search.settle();
  if (!isBetter(best.cost, search.cost)) search.best = { state: problem.state.slice(), cost: search.cost };
}
