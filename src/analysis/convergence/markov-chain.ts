import {
  afterSteps,
  boltzmann,
  distanceBetween,
  levelsOf,
  massOn,
  minimaOf,
  type Transitions,
  transitionsAt,
} from '../../anneal/transition-matrix.ts';
import { counted } from '../../network/wording.ts';
import type { Enumeration } from '../../schemas/convergence.ts';

/** The chain at one temperature, from the present plan. */
export interface ChainAnalysis {
  transitions: Transitions;
  stationary: Float64Array;
  /** For step counts that grow by about half each time. */
  approach: { steps: number; distribution: Float64Array; distance: number }[];
}

/** In multiplications, which keeps an analysis to a fraction of a second. */
const mostWork = 6e7;
const mostProposals = 3000;

export function mostSteps({ costs, levelCounts }: Enumeration): number {
  const width = levelCounts.reduce((sum, count) => sum + count - 1, 0);
  return Math.ceil((Math.min(mostProposals, mostWork / (costs.length * width)) * costs.length) / width);
}

export function analyseChain(
  enumeration: Enumeration,
  temperature: number,
  lastStep = mostSteps(enumeration),
): ChainAnalysis {
  const transitions = transitionsAt(enumeration, temperature);
  const stationary = boltzmann(enumeration.costs, temperature);
  const start = stationary.map((_, state) => Number(state === enumeration.start));
  const counts = Array.from(
    { length: 60 },
    (_, index) => [1, 1.5, 2, 3, 5, 7][index % 6] * 10 ** Math.floor(index / 6),
  );
  const stepCounts = [...counts.filter((steps) => Number.isInteger(steps) && steps < lastStep), lastStep];
  const approach = afterSteps(transitions, start, stepCounts).map((distribution, index) => ({
    steps: stepCounts[index],
    distribution,
    distance: distanceBetween(distribution, stationary),
  }));
  return { transitions, stationary, approach };
}

/** The stationary mass on the global minima, from where all states are about as likely to where only those are. */
export function massOnOptimum({ costs }: Enumeration): { temperature: number; mass: number }[] {
  const minima = minimaOf(costs);
  const gaps = costs.map((cost) => cost - costs[minima[0]]).filter((gap) => gap > 0);
  const [hot, cold] = gaps.length === 0 ? [1, 0.01] : [3 * Math.max(...gaps), Math.min(...gaps) / 12];
  return Array.from({ length: 41 }, (_, index) => {
    const temperature = Number((hot * (cold / hot) ** (index / 40)).toPrecision(3));
    return { temperature, mass: massOn(minima, boltzmann(costs, temperature)) };
  });
}

/** The index in `massOnOptimum` of a temperature that shows the most: the best plans are favoured, and not yet alone. */
export function mostTellingIndex(rows: ReturnType<typeof massOnOptimum>): number {
  const wanted = rows[0].mass + 0.15 * (1 - rows[0].mass);
  return Math.max(
    0,
    rows.findIndex(({ mass }) => mass >= wanted),
  );
}

export function powersOf({ cells, levelCounts }: Enumeration, state: number): number[] {
  return levelsOf(state, levelCounts).map((level, cell) => cells[cell].levelsDbm[level]);
}

export function exactVerdict({ costs, annealed }: Enumeration): string {
  const minima = minimaOf(costs);
  const among = `${minima.length === 1 ? 'the best' : `one of the ${minima.length} equally best`} of all ${counted(costs.length, 'plan')}`;
  if (annealed === null) return 'The annealer found no plan that meets the coverage target, although one exists.';
  if (minima.includes(annealed)) return `The annealer found ${among}.`;
  const excess = (100 * (costs[annealed] / costs[minima[0]] - 1)).toPrecision(2);
  return `The annealer’s plan costs ${excess} % more than ${among}.`;
}
