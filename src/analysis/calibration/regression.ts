import { byCell, foldCount, meanOf, type Observation } from './observations.ts';

/** How much loss a reading gains for each unit of one of the model's settings. */
export type Term = (observation: Observation) => number;

export interface Fit {
  /** By term: the change that fits all readings best. */
  changes: number[];
  /** The same, without each fold. */
  withoutFold: number[][];
  heldOutRmsDb: number;
}

/** Least squares over any choice of some terms. The readings are summed once, so each fit costs next to nothing. */
export class Regression {
  readonly #terms: Term[];
  readonly #count: number;
  /** By fold, the sums of products of the terms, with the loss that is lacking as one more. */
  readonly #sums: number[][][];

  constructor(observations: Observation[], terms: Term[]) {
    const zeros = (): number[] => new Array(terms.length + 1).fill(0);
    this.#terms = terms;
    this.#count = observations.length;
    this.#sums = Array.from({ length: foldCount }, () => zeros().map(zeros));
    for (const observation of observations) {
      const values = [...terms.map((term) => term(observation)), -observation.errorDb];
      const sums = this.#sums[observation.fold];
      for (let row = 0; row < values.length; row++) {
        for (let column = 0; values[row] !== 0 && column < values.length; column++)
          sums[row][column] += values[row] * values[column];
      }
    }
  }

  fit(chosen: Term[]): Fit {
    const rows = chosen.map((term) => this.#terms.indexOf(term));
    const columns = [...rows, this.#terms.length];
    const without = (heldOut: number): number[] =>
      solve(
        rows.map((row) =>
          columns.map((column) =>
            this.#sums.reduce((sum, sums, fold) => sum + (fold === heldOut ? 0 : sums[row][column]), 0),
          ),
        ),
      );
    const withoutFold = this.#sums.map((_, fold) => without(fold));
    let squares = 0;
    for (const [fold, changes] of withoutFold.entries()) {
      const weights = [...changes, -1];
      for (const [i, row] of columns.entries())
        for (const [j, column] of columns.entries()) squares += weights[i] * weights[j] * this.#sums[fold][row][column];
    }
    return { changes: without(-1), withoutFold, heldOutRmsDb: Math.sqrt(Math.max(0, squares) / this.#count) };
  }
}

/** The changes that fit the differences among each cell's own readings. A cell that is off as a whole can't bend them. */
export function fitWithinCells(observations: Observation[], terms: Term[]): number[] {
  const groups = [...byCell(observations)];
  const centred = terms.map((term): Term => {
    const means = new Map(groups.map(([cell, own]) => [cell, meanOf(own, term)]));
    return (observation) => term(observation) - (means.get(observation.cell) ?? 0);
  });
  return new Regression(observations, centred).fit(centred).changes;
}

/** A reading's error once the terms have changed by so much. */
export function errorAfter(observation: Observation, terms: Term[], changes: number[]): number {
  return terms.reduce((errorDb, term, index) => errorDb + changes[index] * term(observation), observation.errorDb);
}

/** Gauss–Jordan elimination of normal equations, whose last column is the right side. A term that the rest explain gets 0. */
function solve(rows: number[][]): number[] {
  const scales = rows.map((row, index) => row[index]);
  for (const [index, pivot] of rows.entries()) {
    const size = pivot[index];
    for (let column = 0; column < pivot.length; column++)
      pivot[column] = size > 1e-9 * scales[index] ? pivot[column] / size : 0;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[index];
      for (let column = 0; column < row.length; column++) row[column] -= factor * pivot[column];
    }
  }
  return rows.map((row) => row[rows.length]);
}
