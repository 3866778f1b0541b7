import { emptyPrices } from '../anneal/problem.ts';
import { tidy } from '../network/defaults.ts';
import { withPlan } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import { weighted } from '../optimize/cost.ts';
import { levelsDbm } from '../optimize/levels.ts';
import { PilotProblem } from '../optimize/pilot-problem.ts';
import type { Result } from '../optimize/result.ts';
import { Runner } from '../optimize/runner.ts';
import { type Settings, scoped, weightsOf } from '../optimize/settings.ts';
import { buildModel } from '../radio/model.ts';
import { agreementDb, type CellSpread, type SeedSpread } from './spread.ts';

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
  const weights = weightsOf(settings);
  const results: Result[] = [];
  const seedAt = (index: number): number => (settings.seed + index) % 2 ** 32;
  for (let index = 0; index < count; index++) {
    const progress = ({ fraction }: { fraction: number }): void => report((index + fraction) / count);
    results.push(await new Runner(threadEntry).run(network, { ...settings, seed: seedAt(index) }, progress));
  }
  const runs = results.map(({ after }, index) => ({
    seed: seedAt(index),
    cost: weighted(weights, after),
    headroom: after.headroom,
  }));
  const startCost = weighted(weights, results[0].before);
  const best = results[runs.findIndex(({ cost }) => runs.every((other) => cost <= other.cost))];
  return { startCost, runs, cells: cellSpreads(scoped(network, settings), settings, results, best) };
}

/** Where the seeds disagree, the best plan is asked what the other seeds' powers would do to it, a cell at a time. */
function cellSpreads(network: Network, settings: Settings, results: Result[], best: Result): CellSpread[] {
  const weights = weightsOf(settings);
  const model = buildModel(withPlan(network, best.plan));
  const problem = new PilotProblem(model, { weights, coverageTarget: best.after.coverage, changeCost: 0, tilt: false });
  const cost = problem.settle(true);
  const free = model.cells.filter(({ locked }) => !locked).length || 1;
  const trifle = Math.max(1e-6 * cost, (triflingShare * Math.abs(weighted(weights, best.before) - cost)) / free);
  const prices = emptyPrices(problem.shapes);

  return model.cells.flatMap((cell, index) => {
    if (cell.locked) return [];
    const powersDbm = results.map(({ plan }) => plan[index].cpichDbm);
    const [leastDbm, mostDbm] = [Math.min(...powersDbm), Math.max(...powersDbm)];
    problem.price(index, 0, prices);
    const matters = levelsDbm(cell, model.radio.cpichStepDb).some(
      (dbm, level) =>
        dbm >= leastDbm &&
        dbm <= mostDbm &&
        (Math.abs(prices.costChange[level]) > trifle || prices.violation[level] > triflingShare / 100 / free),
    );
    const rangeDb = tidy(mostDbm - leastDbm);
    const kind = rangeDb <= agreementDb ? 'agreed' : matters ? 'traded' : 'indifferent';
    return { id: cell.id, name: cell.name, leastDbm, mostDbm, rangeDb, kind };
  });
}
