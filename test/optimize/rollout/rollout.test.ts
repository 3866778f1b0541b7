import { expect, test } from 'vitest';
import { flatTown } from '../../../src/example/town.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { planRollout } from '../../../src/optimize/rollout/rollout.ts';
import { changedCellCount } from '../../../src/optimize/run/result-wording.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { findServers } from '../../../src/radio/load/active-sets.ts';
import { buildModel, presentPilotsMw } from '../../../src/radio/model.ts';
import { randomNetwork, shadowed } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';

const aim = { objective: 'capacity', weights: null };

function coveredPoints(network) {
  const model = buildModel(network);
  return findServers(model, presentPilotsMw(model)).covered;
}

async function rolledOut(seed, tilt) {
  const baseline = randomNetwork(seed, { sites: 12, points: 900, sideM: 2600 });
  const result = await optimize(baseline, { effort: 'quick', tilt: Boolean(tilt), azimuth: tilt === 'and azimuths' });
  const steps = planRollout({ baseline, network: withPlan(baseline, result.plan) }, aim, () => {});
  const after = (ids) =>
    withPlan(
      baseline,
      result.plan.filter(({ id }) => ids.includes(id)),
    );
  const prefixes = steps.map((_, index) => after(steps.slice(0, index + 1).map(({ cellId }) => cellId)));
  return { baseline, result, steps, after, prefixes };
}

test.each([
  [1, false],
  [2, false],
  [3, false],
  [4, true],
  [5, true],
  [6, 'and azimuths'],
])(
  'every prefix has the gain and coverage claimed, and no hole that is not flagged (network %d, tilts %s)',
  async (seed, tilt) => {
    const { baseline, result, steps, prefixes } = await rolledOut(seed, tilt);
    expect(new Set(steps.map(({ cellId }) => cellId)).size).toBe(changedCellCount(result));
    const [first, last] = [baseline, prefixes.at(-1)].map(coveredPoints);
    for (const [index, step] of steps.entries()) {
      const figures = evaluate(prefixes[index]);
      expect(step.gain).toBeCloseTo(1 - figures.congestion / result.before.congestion, 2);
      expect(step.coverage).toBe(figures.coverage);
      const now = coveredPoints(prefixes[index]).filter(
        (covered, point) => !covered && first[point] && last[point],
      ).length;
      if (!step.hasHole) expect(now).toBe(0);
      if (!tilt) expect([step.hasHole, figures.coverage >= result.before.coverage]).toEqual([false, true]);
    }
  },
);

test('early prefixes gain more than the same changes in the order of the cells', async () => {
  const { result, steps, after } = await rolledOut(1, false);
  const count = Math.ceil(steps.length / 3);
  const inCellOrder = steps.map(({ cellId }) => cellId).sort((a, b) => a - b);
  expect(steps[count - 1].gain).toBeGreaterThan(
    1 - evaluate(after(inCellOrder.slice(0, count))).congestion / result.before.congestion,
  );
  expect(steps[count - 1].gain).toBeGreaterThan(steps.at(-1).gain / 2);
});

test('on the example, whose hot spots gain only together, a quarter of the changes give most of the gain', async () => {
  const baseline = shadowed(flatTown(), 0);
  const steps = planRollout(
    { baseline, network: withPlan(baseline, (await optimize(baseline, { effort: 'quick' })).plan) },
    aim,
    () => {},
  );
  expect(steps[steps.length >> 2].gain / steps.at(-1).gain).toBeGreaterThan(0.85);
});
