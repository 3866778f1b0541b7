import { repair } from './repair.ts';
import { isBetter, nearbyRows, type Option, type Search } from './search.ts';

/**
 * Goes downhill from a feasible state, through feasible states. Estimates choose the moves, and the
 * exact cost checks them a batch at a time. Where a batch fails, it is taken back and batches shrink.
 */
export function* descend(search: Search, checks: number): Generator<void> {
  const { movable, problem } = search;
  let batchSize = movable.length;
  let [cursor, fruitless] = [0, 0];

  for (let check = 0; check < checks && fruitless < movable.length; check++) {
    const before = { state: problem.state.slice(), cost: search.cost, cursor };
    let moved = 0;
    while (moved < batchSize && cursor - before.cursor + fruitless < movable.length) {
      if (improve(search, movable[cursor++ % movable.length])) moved++;
      yield;
    }
    if (moved === 0) return;

    yield* repair(search);
    if (search.violation === 0 && isBetter(search.cost, before.cost)) {
      fruitless = 0;
      continue;
    }
    search.load(before.state);
    if (moved === 1) fruitless += cursor - before.cursor;
    else [batchSize, cursor] = [Math.ceil(moved / 2), before.cursor];
  }
}

/** Moves a variable to its cheapest feasible level nearby, and says whether that was a change. */
function improve(search: Search, variable: number): boolean {
  if (search.changeLimit.bars(variable)) return false;
  const price = ({ costChange, violation }: Option): number => (violation > 0 ? Infinity : costChange);
  const options = search.options.slice(0, search.listOptions(variable, nearbyRows));
  const best = options.reduce((least, option) => (price(option) < price(least) ? option : least));
  if (!(price(best) < -1e-12 * Math.abs(search.cost))) return false;
  search.take(variable, best);
  return true;
}

/**
 * With few variables allowed away, prices say little about which of them can meet the constraints together. So from
 * the best state, this tries the most promising newcomers one at a time, repairs each, and keeps what is better.
 */
export function* exchange(search: Search, tries: number): Generator<void> {
  const ranked: { variable: number; change: number }[] = [];
  const bestMove = (variable: number): Option | undefined =>
    search.options
      .slice(0, search.listOptions(variable, nearbyRows))
      .filter(({ level }) => level !== search.problem.state[variable])
      .sort((a, b) => a.change - b.change)[0];
  if (search.best === null || search.changeLimit.most >= search.movable.length) return;
  for (const variable of search.movable) {
    const change = bestMove(variable)?.change ?? Infinity;
    if (search.problem.state[variable] === search.problem.home[variable]) ranked.push({ variable, change });
    yield;
  }

  for (const { variable } of ranked.sort((a, b) => a.change - b.change).slice(0, tries)) {
    for (const other of search.movable) if (search.changeLimit.watches(other)) search.listOptions(other, []);
    const option = bestMove(variable);
    if (option !== undefined) search.take(variable, option);
    yield* repair(search);
    if (search.violation === 0) yield* descend(search, 1);
    search.returnToBest();
  }
}

/** Puts each variable of the best state back where it started, if that costs nothing. */
export function* dropNeedlessChanges(search: Search, start: Int32Array): Generator<void> {
  const { best, problem } = search;
  if (best === null) return;
  search.load(best.state);
  for (const variable of search.movable) {
    const { columns } = problem.shapes[variable];
    const level = problem.state[variable];
    // Failing the whole way back, try the column alone.
    for (const target of new Set([start[variable], level - (level % columns) + (start[variable] % columns)])) {
      if (problem.state[variable] === target || problem.state[variable] === start[variable]) continue;
      const option = search.option(variable, target);
      if (option.costChange === 0 && option.violation === 0) search.take(variable, option);
    }
    yield;
  }
  search.verify();
  if (search.violation === 0 && !isBetter(best.cost, search.cost))
    search.best = { state: problem.state.slice(), cost: search.cost };
}
