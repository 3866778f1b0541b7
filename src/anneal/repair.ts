import { nearbyRows, type Option, type Search } from './search.ts';

const mostPasses = 16;
/** A variable's own row is the quickest and the surest to price, so other rows wait for later passes. */
const [nearbyPass, widePass] = [2, 5];
/** A move is put off until the next pass if those before it have made it this many times dearer. */
const mostMarkup = 2;

/**
 * Makes the state feasible, if it can, by the moves that cost least for the violation that they cure. Where one
 * constraint can only be met at another's expense, the one that stays unmet weighs more with each pass.
 */
export function* repair(search: Search): Generator<void> {
  const { prices } = search.penalty;
  const saved = prices.slice();
  search.squeeze(search.changeLimit.most);
  search.verify();
  for (let pass = 0; pass < mostPasses && search.violation > 0; pass++) {
    const rowOffsets = rowsFor(search, pass);
    const cures: { variable: number; rate: number }[] = [];
    for (const variable of search.movable) {
      const cure = cheapestCure(search, variable, rowOffsets);
      if (cure !== null) cures.push({ variable, rate: cure.rate });
      yield;
    }
    cures.sort((a, b) => a.rate - b.rate);

    for (const [place, { variable, rate }] of cures.entries()) {
      if (search.violation === 0) break;
      const cure = cheapestCure(search, variable, rowOffsets);
      if (cure !== null && (place === 0 || cure.rate <= Math.max(0, mostMarkup * rate)))
        search.take(variable, cure.option);
      yield;
    }
    if (search.violation === 0) search.verify();
    const unmet = [...prices.keys()].filter((constraint) => search.problem.shortfalls[constraint] > 0);
    if (cures.length === 0 && unmet.length === prices.length && pass >= widePass) break;
    for (const constraint of unmet) prices[constraint] *= cures.length === 0 ? 10 : 2;
  }
  prices.set(saved);
}

function rowsFor({ problem }: Search, pass: number): number[] {
  if (pass < widePass) return pass < nearbyPass ? [] : nearbyRows;
  const mostRows = problem.shapes.reduce((most, { rows }) => Math.max(most, rows), 1);
  return Array.from({ length: mostRows - 1 }, (_, index) => [-index - 1, index + 1]).flat();
}

function cheapestCure(search: Search, variable: number, rowOffsets: number[]): { option: Option; rate: number } | null {
  if (search.changeLimit.bars(variable)) return null;
  const { violation, options } = search;
  let best: { option: Option; rate: number } | null = null;
  for (let index = search.listOptions(variable, rowOffsets) - 1; index >= 0; index--) {
    const option = options[index];
    const cured = violation - option.violation;
    if (cured > 1e-9 * violation && option.costChange / cured < (best?.rate ?? Infinity))
      best = { option, rate: option.costChange / cured };
  }
  return best;
}
