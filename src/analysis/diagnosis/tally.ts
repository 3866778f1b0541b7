/** Amounts by cell, of which the largest matter. */
export class Tally {
  readonly #amounts = new Map<number, number>();

  add(cell: number, amount: number): void {
    this.#amounts.set(cell, (this.#amounts.get(cell) ?? 0) + amount);
  }

  total(): number {
    return [...this.#amounts.values()].reduce((sum, amount) => sum + amount, 0);
  }

  /** The largest first, and the earlier cell in a tie. */
  ranked(): [cell: number, amount: number][] {
    return [...this.#amounts].sort(([a, first], [b, second]) => second - first || a - b);
  }

  leaders(count: number): number[] {
    return this.ranked()
      .slice(0, count)
      .map(([cell]) => cell);
  }
}

/** The values under which some shares of the users lie. There must be some users. */
export function quantiles(samples: { value: number; users: number }[], shares: number[]): number[] {
  const sorted = [...samples].sort((a, b) => a.value - b.value);
  const total = sorted.reduce((sum, { users }) => sum + users, 0);
  return shares.map((share) => {
    let [index, passed] = [0, sorted[0].users];
    while (passed < share * total && index < sorted.length - 1) passed += sorted[++index].users;
    return sorted[index].value;
  });
}
