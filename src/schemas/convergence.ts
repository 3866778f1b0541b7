import { type Field, integerField } from '../network/fields.ts';

export const seedCountField: Field = integerField('Seeds', '', [2, 100], 'Each is a whole run.');

export const defaultSeedCount = 5;

export interface CellSpread {
  id: number;
  name: string;
  leastDbm: number;
  mostDbm: number;
  rangeDb: number;
  kind: 'agreed' | 'traded' | 'indifferent';
}

/** How one run's result varies with its seed. Cells that it couldn't change are left out. */
export interface SeedSpread {
  startCost: number;
  runs: { seed: number; cost: number; capacity: number; headroom: number }[];
  cells: CellSpread[];
}

/** Every combination of some variables' levels. A state's number has the last variable as its lowest digit. */
export interface StateSpace {
  levelCounts: number[];
  costs: number[];
}

/** Every plan for a few cells' pilots. A state that misses the coverage target costs more than any that meets it. */
export interface Enumeration extends StateSpace {
  cells: { name: string; levelsDbm: number[] }[];
  /** Per state. */
  feasible: boolean[];
  /** The states of the present plan, or the nearest within bounds, and of the annealer's answer. */
  start: number;
  annealed: number | null;
}
