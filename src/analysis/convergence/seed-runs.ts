import { emptyPrices } from '../../anneal/problem.ts';
import { tidy } from '../../network/defaults.ts';
import { withPlan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { levelsDbm, scoped } from '../../optimize/problem/bounds.ts';
import { costFor, costOf } from '../../optimize/problem/costs/cost.ts';
import { coverageShares } from '../../optimize/problem/coverage-constraints.ts';
import { noLimits, PilotProblem } from '../../optimize/problem/pilot-problem.ts';
import { Runner } from '../../optimize/run/runner.ts';
import { buildModel, presentPilotsMw } from '../../radio/model.ts';
import type { CellSpread, SeedSpread } from '../../schemas/convergence.ts';
import type { Result } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { agreementDb } from './seed-wording.ts';

export interface SeedsJob {
  network: Network;
  settings: Settings;
  count: number;
}

/** A cell hardly matters if its whole range is worth less than this share of the average cell's gain. */
const triflingShare = 0.25;

/** Whole runs from one start, with the settings' seed and those after it. */
export async function spreadOverSeeds(
  { network, settings, count }: SeedsJob,
  threadEntry: string,
  report: (fraction: number) => void,
): Promise<SeedSpread> {
  const aim = costFor(settings, network.radio);
  const results: Result[] = [];
  const seedAt = (index: number): number => (settings.seed + index) % 2 ** 32;
  for (let index = 0; index < count; index++) {
    const progress = ({ fraction }: { fraction: number }): void => report((index + fraction) / count);
    results.push(await new Runner(threadEntry).run(network, { ...settings, seed: seedAt(index) }, progress));
  }
  const runs = results.map(({ after }, index) => ({
    seed: seedAt(index),
    cost: costOf(aim, after),
    headroom: after.headroom,
    capacity: after.capacity,
  }));
  const startCost = costOf(aim, results[0].before);
  const best = results[runs.findIndex(({ cost }) => runs.every((other) => cost <= other.cost))];
  return { startCost, runs, cells: cellSpreads(scoped(network, settings), settings, results, best) };
}

/** Where the seeds disagree, the best plan is asked what the other seeds' powers would do to it, a cell at a time. */
function cellSpreads(network: Network, settings: Settings, results: Result[], best: Result): CellSpread[] {
  const aim = costFor(settings, network.radio);
  const model = buildModel(withPlan(network, best.plan));
  const targets = coverageShares(model, presentPilotsMw(model));
  const problem = new PilotProblem(model, { ...noLimits, cost: aim, targets });
  const cost = problem.settle(true);
  const free = model.cells.filter(({ locked }) => !locked).length || 1;
  const trifle = Math.max(1e-6 * cost, (triflingShare * Math.abs(costOf(aim, best.before) - cost)) / free);
  const prices = emptyPrices(problem);

  return model.cells.flatMap((cell, index) => {
    if (cell.locked) return [];
    const powersDbm = results.map(({ plan }) => plan[index].cpichDbm);
    const [leastDbm, mostDbm] = [Math.min(...powersDbm), Math.max(...powersDbm)];
    problem.price(index, 0, prices);
    const matters = levelsDbm(cell, model.radio.cpichStepDb).some(
      (dbm, level) =>
        dbm >= leastDbm &&
        dbm <= mostDbm &&
        (Math.abs(prices.costChange[level]) > trifle || prices.shortfalls[0][level] > triflingShare / 100 / free),
    );
    const rangeDb = tidy(mostDbm - leastDbm);
    const kind = rangeDb <= agreementDb ? 'agreed' : matters ? 'traded' : 'indifferent';
    return { id: cell.id, name: cell.name, leastDbm, mostDbm, rangeDb, kind };
  });
}
