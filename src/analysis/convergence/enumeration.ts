import { levelsOf, minimaOf, stateOf } from '../../anneal/transition-matrix.ts';
import { InputError } from '../../network/errors.ts';
import type { Network } from '../../network/schema.ts';
import { levelsDbm, nearestLevel, scoped } from '../../optimize/problem/bounds.ts';
import { costFor } from '../../optimize/problem/costs/cost.ts';
import { planCosts } from '../../optimize/problem/costs/exact-cost.ts';
import { constraintTargets, coverageShares, listShares } from '../../optimize/problem/coverage-constraints.ts';
import { percent, settingsConflict } from '../../optimize/run/preflight.ts';
import { searchCount, searchDraw } from '../../optimize/run/schedule.ts';
import { NoFeasiblePlan, Searcher } from '../../optimize/run/searcher.ts';
import { buildModel, presentPilotsMw } from '../../radio/model.ts';
import { fromDb } from '../../radio/units.ts';
import type { Enumeration } from '../../schemas/convergence.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { enumerableCells } from './enumeration-limits.ts';

export interface EnumerationJob {
  network: Network;
  cellIds: number[];
  stepDb: number;
  settings: Settings;
}

const enumeratingShare = 0.85;
const unlimited = {
  onlyCarriers: null,
  tilt: false,
  azimuth: false,
  changeCostPercent: 0,
  skipSmallGains: false,
  maxChanges: null,
  maxStepDb: null,
};

/** The other cells and all tilts stay as they are. Each cost is by the reference equations, on the annealer's own crowd. */
export function enumerate(job: EnumerationJob, report: (fraction: number) => void): Enumeration {
  const { cellIds, stepDb } = job;
  const settings: Settings = { ...job.settings, onlyCellIds: cellIds, ...unlimited };
  const network = scoped({ ...job.network, radio: { ...job.network.radio, cpichStepDb: stepDb } }, settings);
  const conflict = settingsConflict(network, settings);
  if (conflict !== null) throw new InputError(conflict);
  const cells = enumerableCells(network, cellIds, stepDb);
  const levels = cells.map((cell) => levelsDbm(cell, stepDb));
  const levelCounts = levels.map(({ length }) => length);
  const size = levelCounts.reduce((product, count) => product * count);

  const model = buildModel(network, { draw: searchDraw(settings) });
  const costAt = planCosts(model, costFor(settings, network.radio));
  const indices = cells.map(({ id }) => model.cells.findIndex((cell) => cell.id === id));
  const pilotsMw = presentPilotsMw(model);
  const targets = constraintTargets(coverageShares(model, pilotsMw), settings.coverageTarget);
  const states = Array.from({ length: size }, (_, state) => {
    if (state % 16 === 0) report((enumeratingShare * state) / size);
    for (const [cell, level] of levelsOf(state, levelCounts).entries())
      pilotsMw[indices[cell]] = fromDb(levels[cell][level]);
    const constraints = coverageShares(model, pilotsMw);
    return {
      cost: costAt(pilotsMw),
      isFeasible: listShares(constraints).every(({ key, share }) => share >= (targets[key] ?? 0)),
    };
  });
  if (!states.some(({ isFeasible }) => isFeasible))
    throw new NoFeasiblePlan(
      `No powers for these cells reach the coverage target of ${percent(targets.coverage)}. Lower it, or widen their bounds.`,
    );

  const plain = states.map(({ cost }) => cost);
  const penalty = 1.01 * Math.max(...plain) - Math.min(...plain);
  const costs = states.map(({ cost, isFeasible }) => cost + (isFeasible ? 0 : penalty));
  // Rounding would otherwise give one of several tied minima all the mass.
  const minima = minimaOf(costs);
  for (const state of minima) costs[state] = costs[minima[0]];

  report(enumeratingShare);
  const stateFor = (powersDbm: number[]): number =>
    stateOf(
      powersDbm.map((dbm, cell) => nearestLevel(levels[cell], dbm)),
      levelCounts,
    );
  const answer = annealedDbm(network, settings);
  return {
    cells: cells.map(({ name }, cell) => ({ name, levelsDbm: levels[cell] })),
    levelCounts,
    costs,
    feasible: states.map(({ isFeasible }) => isFeasible),
    start: stateFor(cells.map(({ cpichDbm }) => cpichDbm)),
    annealed: answer === undefined ? null : stateFor(indices.map((index) => answer[index])),
  };
}

/** The searches of an ordinary run, one after another. */
function annealedDbm(network: Network, settings: Settings): number[] | undefined {
  const bests = Array.from({ length: searchCount(settings, network.radio) }, (_, index) => {
    const searcher = new Searcher(network, settings, index);
    while (searcher.step());
    return searcher.outcome().best ?? [];
  }).flat();
  return bests.sort((a, b) => a.cost - b.cost)[0]?.plan.map(({ cpichDbm }) => cpichDbm);
}
