import { turnBetween } from '../../network/azimuths.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import { cellsById, differ, isReoriented, isTurned, type PlanPair } from '../../network/plan.ts';
import type { Cell, Tuning } from '../../network/schema.ts';
import { hasHsdpa } from '../../network/services.ts';
import { sharedAntennas } from '../../network/shared-antennas.ts';
import { isShadowed } from '../../radio/crowd.ts';
import { buildModel } from '../../radio/model.ts';
import type { RolloutStep } from '../../schemas/run.ts';
import type { Aim } from '../../schemas/run-settings.ts';
import { costFor } from '../problem/costs/cost.ts';
import { noLimits, PilotProblem } from '../problem/pilot-problem.ts';
import { greedyPath, type Path } from './greedy-path.ts';

const shortestHead = 4;

/**
 * Orders the changes of power, tilt and azimuth from the baseline so that early ones gain the most. Other
 * differences count as already made. The cells on one antenna change at once, as steps in a row with the same figures.
 * `report` gets the share done.
 */
export function planRollout(
  { network, baseline }: PlanPair,
  aim: Aim,
  report: (fraction: number) => void,
): RolloutStep[] {
  const [olds, news] = [cellsById(baseline), cellsById(network)];
  const oldOf = (cell: Cell): Cell => olds.get(cell.id) ?? cell;
  const movedTogether = new Set(
    sharedAntennas(network).flatMap((cells) => {
      const old = oldOf(cells[0]);
      return isReoriented(old, cells[0]) && !cells.some((cell) => isReoriented(oldOf(cell), old)) ? cells : [];
    }),
  );
  const sites = network.sites.map((site) => ({
    ...site,
    cells: site.cells.map((cell) => ({ ...spanning(cell, oldOf(cell)), ownAntenna: !movedTogether.has(cell) })),
  }));
  const reorients = [...news.values()].some((cell) => isReoriented(cell, oldOf(cell)));
  // Steps wider than any bounds leave each cell just its minimum and its present value.
  const radio = { ...network.radio, cpichStepDb: 1000, tiltStepDeg: 1000 };
  const model = buildModel({ ...dividedByBaseline({ network, baseline }), radio, sites }, { reorienting: reorients });
  const cost = costFor(
    aim.objective === 'throughput' && !hasHsdpa(network) ? { ...aim, objective: 'capacity' } : aim,
    radio,
  );
  const targets = isShadowed(radio) ? { coverage: 1, rscp: 1 } : { coverage: 1 };
  const problem = new PilotProblem(model, { ...noLimits, reorients, turnStepDeg: 1000, cost, targets });
  const stateOf = (cells: Map<number, Cell>): Int32Array =>
    Int32Array.from(model.cells, (cell, index) => {
      const wanted = cells.get(cell.id) ?? news.get(cell.id) ?? cell;
      const row = problem.levels.orientations[index].findIndex(
        ({ tiltDeg, turnDeg }) => tiltDeg === wanted.tiltDeg && (turnDeg !== 0) === isTurned(wanted, cell),
      );
      return Math.max(0, row) * problem.shapes[index].columns + Number(wanted.cpichDbm > cell.cpichMinDbm);
    });

  const { cells, stages } = bestPath(problem, stateOf(olds), stateOf(news), report);
  return cells.flatMap((cell, index) => {
    const { cost: now, ...stage } = stages[index + 1];
    const gain = typeof cost === 'string' ? stages[0].cost / now - 1 : 1 - now / stages[0].cost;
    return problem.levels.antennas[cell].map((own) => ({ cellId: model.cells[own].id, gain, ...stage }));
  });
}

/** The cell with its old and new values as its bounds, and set to the upper ones. */
function spanning(cell: Cell, old: Tuning): Cell {
  const [cpichMinDbm, cpichMaxDbm] = [cell.cpichDbm, old.cpichDbm].sort((a, b) => a - b);
  const [tiltMinDeg, tiltMaxDeg] = [cell.tiltDeg, old.tiltDeg].sort((a, b) => a - b);
  return {
    ...cell,
    cpichMinDbm,
    cpichMaxDbm,
    cpichDbm: cpichMaxDbm,
    tiltMinDeg,
    tiltMaxDeg,
    tiltDeg: tiltMaxDeg,
    ...spanningAzimuths(cell, old),
    locked: !differ(cell, old),
  };
}

function spanningAzimuths(cell: Cell, old: Tuning): Partial<Cell> {
  if (!isTurned(cell, old)) return { azimuthBoundsDeg: undefined };
  const [now, then] = [Number(cell.azimuthDeg), Number(old.azimuthDeg)];
  const azimuthBoundsDeg: [number, number] = turnBetween(then, now) > 0 ? [then, now] : [now, then];
  return { azimuthBoundsDeg, azimuthDeg: azimuthBoundsDeg[1] };
}

/**
 * Busy neighbours often gain only when changed together, so adding the best change first leaves them
 * until last. Taking the least useful change off the finished plan keeps them, but is careless about
 * the very first steps. So this tries both, and then does the same again for the first third.
 */
function bestPath(problem: PilotProblem, from: Int32Array, to: Int32Array, report: (fraction: number) => void): Path {
  const share =
    (start: number, size: number) =>
    (fraction: number): void =>
      report(start + size * fraction);
  const forward = greedyPath(problem, from, to, share(0, 0.4));
  const undoing = greedyPath(problem, to, from, share(0.4, 0.4));
  const path = better(forward, { cells: undoing.cells.reverse(), stages: undoing.stages.reverse() });

  const length = Math.floor(path.cells.length / 3);
  // A head that ends in a hole would no longer guard that point.
  if (length < shortestHead || path.stages[length].hasHole) return path;
  const middle = from.slice();
  for (const cell of path.cells.slice(0, length).flatMap((own) => problem.levels.antennas[own]))
    middle[cell] = to[cell];
  const head = bestPath(problem, from, middle, share(0.8, 0.2));
  return better(path, {
    cells: [...head.cells, ...path.cells.slice(length)],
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
