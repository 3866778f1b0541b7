import type { Phase } from '../anneal/annealer.ts';
import type { Result } from './optimization.ts';

export const phaseWords: Record<Phase, string> = {
  descending: 'Taking the easy gains',
  heating: 'Heating',
  cooling: 'Cooling',
  polishing: 'Polishing the best plan',
};

export const endingWords: Record<Result['ending'], string> = {
  frozen: 'The search settled: under 1 % of its moves were still accepted.',
  'chain-limit': 'The search reached its limit on temperatures before it settled.',
  'no-choice': 'No cell had a choice of powers. Unlock some cells, or widen their bounds.',
  stopped: 'The run was stopped early; this is the best plan so far.',
};

export function changedCellCount({ before, after }: Result): number {
  return after.cells.filter((cell, index) => cell.cpichDbm !== before.cells[index].cpichDbm).length;
}
