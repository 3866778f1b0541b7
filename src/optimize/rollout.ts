import { cellsById, type Study, tuningsFrom, withPlan } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import { greedyPath, type Path } from './greedy-path.ts';
import type { Weights } from './settings.ts';

/** The state after one more change. */
export interface RolloutStep {
  cellId: number;
  /** The fall in the cost since the start, as a share of it. */
  gain: number;
  coverage: number;
  /** Set where no order was found without a coverage hole here, which takes a change of tilt. */
  hasHole: boolean;
}

const shortestHead = 4;

/**
 * Orders the changes of power and tilt from the baseline so that early ones gain the most. Other
 * differences count as already made. `report` gets the share done.
 */
export function planRollout(
  { network, baseline }: Study,
  weights: Weights,
  report: (fraction: number) => void,
): RolloutStep[] {
  const start = withPlan(network, tuningsFrom(baseline, network));
  const { cellIds, stages } = bestPath(start, network, weights, report);
  return cellIds.map((cellId, index) => {
    const { cost, ...stage } = stages[index + 1];
    return { cellId, gain: 1 - cost / stages[0].cost, ...stage };
  });
}

/**
 * Busy neighbours often gain only when changed together, so adding the best change first leaves them
 * until last. Taking the least useful change off the finished plan keeps them, but is careless about
 * the very first steps. So this tries both, and then does the same again for the first third.
 */
function bestPath(from: Network, to: Network, weights: Weights, report: (fraction: number) => void): Path {
  const share =
    (start: number, size: number) =>
    (fraction: number): void =>
      report(start + size * fraction);
  const forward = greedyPath({ baseline: from, network: to }, weights, share(0, 0.4));
  const undoing = greedyPath({ baseline: to, network: from }, weights, share(0.4, 0.4));
  const path = better(forward, { cellIds: undoing.cellIds.reverse(), stages: undoing.stages.reverse() });

  const length = Math.floor(path.cellIds.length / 3);
  // A head that ends in a hole would no longer guard that point.
  if (length < shortestHead || path.stages[length].hasHole) return path;
  const news = cellsById(to);
  const middle = withPlan(
    from,
    path.cellIds.slice(0, length).flatMap((id) => news.get(id) ?? []),
  );
  const head = bestPath(from, middle, weights, share(0.8, 0.2));
  return better(path, {
    cellIds: [...head.cellIds, ...path.cellIds.slice(length)],
    stages: [...head.stages, ...path.stages.slice(length + 1)],
  });
}

/** Fewer stages with holes, and then the lower cost over all stages. */
function better(first: Path, second: Path): Path {
  const [holes, cost] = (['hasHole', 'cost'] as const).map((key) =>
    first.stages.reduce((sum, stage, index) => sum + Number(stage[key]) - Number(second.stages[index][key]), 0),
  );
  return (holes || cost) > 0 ? second : first;
}
