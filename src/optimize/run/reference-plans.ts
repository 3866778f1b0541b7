import { tidy } from '../../network/defaults.ts';
import { evaluateModel } from '../../radio/evaluate.ts';
import { coverageOf } from '../../radio/load/active-sets.ts';
import type { Model } from '../../radio/model.ts';
import { fromDb, tie } from '../../radio/units.ts';
import type { Evaluation, Figures } from '../../schemas/figures.ts';
import type { ReferencePlans } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { levelsDbm, nearestLevel } from '../problem/bounds.ts';
import { type Cost, costFor, dependsOnLoads } from '../problem/costs/cost.ts';
import { planCosts } from '../problem/costs/exact-cost.ts';

/** The most uniform powers tried at one spacing. With finer steps, the search then narrows around the best. */
const mostTrials = 24;
const clearRise = 1.02;

export function evaluateReferences(model: Model, before: Evaluation, settings: Settings): ReferencePlans {
  const coverageTarget = settings.coverageTarget ?? before.coverage;
  const levels = model.cells.map((cell) => levelsDbm(cell, model.radio.cpichStepDb));
  const figuresOf = (powersDbm: number[]): Figures => {
    const tuned = model.cells.map((cell, index) => ({ ...cell, cpichDbm: powersDbm[index] }));
    const isStart = model.cells.every(({ cpichDbm }, index) => cpichDbm === powersDbm[index]);
    const { cells, carriers, ...figures } = isStart
      ? before
      : evaluateModel({ ...model, cells: tuned, carriers: null });
    return figures;
  };
  const cpichDbm = bestUniformDbm(model, levels, costFor(settings, model.radio), coverageTarget);
  return {
    before,
    coverageTarget,
    uniform: cpichDbm === null ? null : { cpichDbm, ...figuresOf(nearestTo(levels, cpichDbm)) },
    gainBased: settings.objective === 'pilot-power' ? figuresOf(gainBasedDbm(model, levels)) : null,
  };
}

function nearestTo(levels: number[][], dbm: number): number[] {
  return levels.map((own) => own[nearestLevel(own, dbm)]);
}

function bestUniformDbm(model: Model, levels: number[][], cost: Cost, coverageTarget: number): number | null {
  const free = levels.filter((_, cell) => !model.cells[cell].locked);
  if (free.length === 0) return null;
  const lowest = free.reduce((least, own) => Math.min(least, own[0]), Infinity);
  const highest = free.reduce((most, own) => Math.max(most, own[own.length - 1]), -Infinity);
  const dbmAt = (step: number): number => tidy(lowest + step * model.radio.cpichStepDb);
  const pilotsAt = (step: number): Float64Array => Float64Array.from(nearestTo(levels, dbmAt(step)), fromDb);
  const top = Math.ceil(tidy((highest - lowest) / model.radio.cpichStepDb));

  // Coverage only grows with the power, so the feasible steps are those from some step up.
  let [low, high] = [0, top + 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (coverageOf(model, pilotsAt(middle)) >= coverageTarget) high = middle;
    else low = middle + 1;
  }
  if (low > top) return null;
  if (!dependsOnLoads(cost)) return dbmAt(low);

  const costAt = planCosts(model, cost, model.shadowed === null ? 1e-4 : 0.01);
  const cheapest = (from: number, to: number): number => {
    const stride = Math.ceil((to - from + 1) / mostTrials);
    let best = { step: from, cost: Infinity };
    for (let step = from; step <= to; step += stride) {
      const here = costAt(pilotsAt(step));
      if (here < best.cost * (1 - 1e-4)) best = { step, cost: here };
      // Past the cheapest, more pilot power only takes more from the users.
      if (here > best.cost * clearRise) break;
    }
    return stride === 1
      ? best.step
      : cheapest(Math.max(from, best.step - stride + 1), Math.min(to, best.step + stride - 1));
  };
  return dbmAt(cheapest(low, top));
}

/** Each point goes to its highest-gain cell, which takes the least power that covers all of its points that it can. */
function gainBasedDbm({ links, coverage, users }: Model, levels: number[][]): number[] {
  const { start, cell, gain } = links;
  const chosen = levels.map(() => 0);
  for (let point = 0; point < users.length; point++) {
    let best = start[point];
    for (let link = best + 1; link < start[point + 1]; link++) if (gain[link] > gain[best] * tie) best = link;
    const owner = cell[best];
    const enough = levels[owner].findIndex(
      (dbm, level) => level >= chosen[owner] && coverage.covers(point, fromDb(dbm) * gain[best]),
    );
    chosen[owner] = Math.max(chosen[owner], enough);
  }
  return chosen.map((level, index) => levels[index][level]);
}
