import { describe, expect, test } from 'vitest';
import { createCell } from '../../../src/network/defaults.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { levelsDbm } from '../../../src/optimize/problem/bounds.ts';
import { changedCellCount } from '../../../src/optimize/run/result-wording.ts';
import { Runner } from '../../../src/optimize/run/runner.ts';
import { NoFeasiblePlan } from '../../../src/optimize/run/searcher.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { solveUplink } from '../../../src/radio/load/uplink.ts';
import { buildModel } from '../../../src/radio/model.ts';
import { coolingRules, defaultSettings, methods, objectives } from '../../../src/schemas/run-settings.ts';
import { withHsdpa } from '../../support/carriers.ts';
import { threadEntry } from '../../support/host.ts';
import { cellsOf, randomNetwork, village, withCells, withTraffic } from '../../support/networks.ts';
import { optimize, powersOf } from '../../support/optimize.ts';
import { sharedScenario, withoutShared } from '../../support/shared.ts';

const minimised = { capacity: 'congestion', 'uplink-load': 'meanUplinkLoad', 'pilot-power': 'totalPilotW' };

test.skipIf(withoutShared)('on three cells, each of 20 seeds finds what enumeration finds', async () => {
  const network = sharedScenario('three-cells');
  const levels = [27, 29, 31, 33, 35];
  const { coverage } = evaluate(network);
  const [optimum] = levels
    .flatMap((a) => levels.flatMap((b) => levels.map((c) => [a, b, c])))
    .map((powers) => ({ powers, ...evaluate(withCells(network, (_, index) => ({ cpichDbm: powers[index] }))) }))
    .filter((plan) => plan.coverage >= coverage)
    .sort((a, b) => a.congestion - b.congestion);
  expect(optimum.powers).toEqual([29, 29, 31]);
  expect(optimum.congestion).toBeCloseTo(0.22753, 5);
  for (const method of methods) {
    for (let seed = 1; seed <= 20; seed++)
      expect(powersOf(await optimize(network, { seed, method })), `${method} ${seed}`).toEqual(optimum.powers);
  }
});

test('the same seed gives the same result, and another seed another search', async () => {
  const first = await optimize(village(), { seed: 5 });
  expect(await optimize(village(), { seed: 5 })).toEqual(first);
  expect((await optimize(village(), { seed: 6 })).moves).not.toBe(first.moves);
});

describe.each(objectives)('%s', (objective) => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'keeps bounds, locks, coverage and the floor, and is no worse than the start (network %d)',
    async (seed) => {
      const tilt = seed > 4;
      const dedicated = randomNetwork(seed, { radio: { handoverWindowDb: seed % 2 ? 3 : 0, tiltStepDeg: 1.5 } });
      const random = objective === 'throughput' ? withHsdpa(withTraffic(dedicated, 0.5)) : dedicated;
      const network = withCells(random, ({ tiltDeg }, index) => ({
        tiltMinDeg: tiltDeg - (index % 3),
        tiltMaxDeg: tiltDeg + (index % 4),
      }));
      const method = seed % 4 === 0 ? 'textbook' : 'fast';
      const { plan, before, after } = await optimize(network, {
        objective,
        seed,
        tilt,
        method,
        effort: 'quick',
        cooling: coolingRules[seed % 3],
      });
      const cells = cellsOf(network).filter((cell) => cell.enabled);
      expect(plan.map(({ id }) => id)).toEqual(cells.map(({ id }) => id));
      for (const [index, { cpichDbm, tiltDeg }] of plan.entries()) {
        const cell = cells[index];
        const onSteps = (value, min, max, step) =>
          !cell.locked && value >= min && value <= max && (value - min) % step === 0;
        expect(cpichDbm === cell.cpichDbm || onSteps(cpichDbm, 26, 36, 0.5)).toBe(true);
        expect(tiltDeg === cell.tiltDeg || (tilt && onSteps(tiltDeg, cell.tiltMinDeg, cell.tiltMaxDeg, 1.5))).toBe(
          true,
        );
      }
      expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
      if (objective === 'throughput')
        expect(after.edgeThroughputKbps).toBeGreaterThanOrEqual(before.edgeThroughputKbps);
      else expect(after[minimised[objective]]).toBeLessThanOrEqual(before[minimised[objective]]);
      expect(after).toEqual(evaluate(withPlan(network, plan)));

      const model = buildModel(withPlan(network, plan));
      const floor = solveUplink(model, model.links, 1).loads;
      for (const [index, cell] of after.cells.entries())
        expect(cell.uplinkLoad).toBeGreaterThanOrEqual(floor[index] - 1e-5);
    },
  );
});

test('tilts gain more than pilots alone, and one outside its bounds is brought inside', async () => {
  const { plan, after } = await optimize(
    withCells(village(), (_, index) => (index === 0 ? { tiltDeg: 15 } : {})),
    { tilt: true, coverageTarget: 0.99 },
  );
  expect(after.congestion).toBeLessThan((await optimize(village(), { coverageTarget: 0.99 })).after.congestion);
  expect(plan[0].tiltDeg).toBeLessThanOrEqual(12);
});

test.each(['capacity', 'pilot-power'])('a cost per change trades gain in %s for fewer changes', async (objective) => {
  const network = randomNetwork(3, { sites: 12, points: 800 });
  const [free, priced, prohibitive] = await Promise.all(
    [0, 1, 100].map((changeCostPercent) => optimize(network, { objective, changeCostPercent, skipSmallGains: false })),
  );
  const gainPercent = ({ before, after }) => 100 * (1 - after[minimised[objective]] / before[minimised[objective]]);
  expect(changedCellCount(priced)).toBeLessThan(changedCellCount(free));
  expect(changedCellCount(priced)).toBeGreaterThan(0);
  expect(gainPercent(priced)).toBeGreaterThan(changedCellCount(priced));
  expect(gainPercent(priced)).toBeLessThan(gainPercent(free));
  expect(changedCellCount(prohibitive)).toBe(0);
});

test('with tilts, a target that no plan meets is refused at the end', async () => {
  await expect(
    optimize(
      withCells(village(), () => ({ cpichMaxDbm: 26 })),
      { tilt: true, coverageTarget: 1, effort: 'quick' },
    ),
  ).rejects.toThrow(/No plan was found that reaches the coverage target of 100 %/);
});

test('a weight on pilot power trades congestion for watts', async () => {
  const pure = (await optimize(village())).after;
  const mixed = (await optimize(village(), { weights: { congestion: 1, meanUplinkLoad: 0, totalPilotW: 0.1 } })).after;
  expect(mixed.totalPilotW).toBeLessThan(pure.totalPilotW);
  expect(mixed.congestion).toBeGreaterThan(pure.congestion);
});

test('a power outside its bounds is brought inside, unless it is locked', async () => {
  const network = withCells(village(), (_, index) => (index < 2 ? { cpichDbm: 38, locked: index === 1 } : {}));
  const [free, locked] = powersOf(await optimize(network, { coverageTarget: 0.9 }));
  expect(free).toBeLessThanOrEqual(36);
  expect(locked).toBe(38);
});

test('a target above the start’s coverage is met', async () => {
  const { before, after } = await optimize(
    withCells(village(), () => ({ cpichDbm: 26 })),
    { coverageTarget: 0.999 },
  );
  expect(before.coverage).toBeLessThan(0.9);
  expect(after.coverage).toBeGreaterThanOrEqual(0.999);
});

test('a target that no plan can meet is refused, with the most that can be had', async () => {
  const attempt = optimize(withCells(village(), () => ({ cpichMaxDbm: 27 })));
  await expect(attempt).rejects.toThrow(NoFeasiblePlan);
  await expect(attempt).rejects.toThrow(
    /target of 99.5978 %: with every unlocked cell at its maximum CPICH, coverage is \d\d/,
  );
});

test('with every cell locked, the run says so and changes nothing', async () => {
  const { ending, before, after } = await optimize(withCells(village(), () => ({ locked: true })));
  expect(ending).toBe('no-choice');
  expect(after).toEqual(before);
});

test('a stop while the search is hot keeps a plan better than the start', async () => {
  const { ending, before, after } = await optimize(village(), {}, ({ phase }) => phase === 'cooling');
  expect(ending).toBe('stopped');
  expect(after.congestion).toBeLessThan(before.congestion);
  expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
});

test('neither threads nor pauses change the result', async () => {
  const runner = new Runner(threadEntry);
  const { seconds, ...result } = await runner.run(village(), defaultSettings, () => {
    runner.obey('pause');
    setTimeout(() => runner.obey('resume'), 20);
  });
  expect(result).toEqual(await optimize(village()));
});

test('a thread that fails fails the run', async () => {
  await expect(new Runner(`${threadEntry}.missing.js`).run(village(), defaultSettings, () => {})).rejects.toThrow(
    /Cannot find module/,
  );
});

test('levels are the steps from the minimum, and the present power', () => {
  const levels = (cell, step) =>
    levelsDbm(createCell({ id: 1, name: 'A', cpichMinDbm: 30, cpichMaxDbm: 31.2, ...cell }), step);
  expect(levels({ cpichDbm: 30.7 }, 0.5)).toEqual([30, 30.5, 30.7, 31]);
  expect(levels({ cpichDbm: 33 }, 0.4)).toEqual([30, 30.4, 30.8, 31.2]);
  expect(levels({ cpichDbm: 33, locked: true }, 0.5)).toEqual([33]);
});
