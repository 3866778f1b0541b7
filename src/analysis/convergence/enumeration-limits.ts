import { InputError } from '../../network/errors.ts';
import { cellsById } from '../../network/plan.ts';
import type { Cell, Network } from '../../network/schema.ts';
import { counted, formatCount, listed } from '../../network/wording.ts';
import { levelsDbm } from '../../optimize/problem/bounds.ts';

/** Each state takes a solution of both links, and the matrix has the square of this many entries. */
export const mostStates = 2500;

const coarserStepsDb = [0.1, 0.25, 0.5, 1, 2, 2.5, 5, 10, 20];

export function stateCount(cells: Cell[], stepDb: number): number {
  return cells.reduce((product, cell) => product * levelsDbm(cell, stepDb).length, 1);
}

/** The first step from `stepDb` up at which the cells have few enough states, if any. */
export function fittingStepDb(cells: Cell[], stepDb: number, most = mostStates): number | undefined {
  return [stepDb, ...coarserStepsDb.filter((step) => step > stepDb)].find((step) => stateCount(cells, step) <= most);
}

/** The cells to enumerate, in the network's order. It throws if they can't be. */
export function enumerableCells(network: Network, cellIds: number[], stepDb: number): Cell[] {
  const cells = [...cellsById(network).values()].filter(({ id }) => cellIds.includes(id));
  const fixed = cells.filter((cell) => !cell.enabled || levelsDbm(cell, stepDb).length < 2);
  if (cells.length === 0) throw new InputError('Choose a few cells to analyse.');
  if (fixed.length > 0)
    throw new InputError(
      `There is no choice of power for ${listed(fixed.map(({ name }) => name))}. Choose cells that are on and unlocked, with bounds a step apart.`,
    );
  const count = stateCount(cells, stepDb);
  if (count <= mostStates) return cells;
  const step = fittingStepDb(cells, stepDb);
  const advice =
    step === undefined
      ? 'Choose fewer cells.'
      : `Try a step of ${step} dB, which gives ${formatCount(stateCount(cells, step))}, or fewer cells.`;
  throw new InputError(
    `At a step of ${stepDb} dB there are ${count > 1e9 ? 'over a billion states' : counted(count, 'state')}, and the limit is ${formatCount(mostStates)}. ${advice}`,
  );
}
