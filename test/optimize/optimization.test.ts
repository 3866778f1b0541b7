import { describe, expect, test } from 'vitest';
import { createCell } from '../../src/network/defaults.ts';
import { exampleNetwork } from '../../src/network/example.ts';
import { withPlan } from '../../src/network/plan.ts';
import { levelsDbm } from '../../src/optimize/levels.ts';
import { NoFeasiblePlan, Optimization } from '../../src/optimize/optimization.ts';
import { Runner } from '../../src/optimize/runner.ts';
import { coolingRules, defaultSettings, objectives } from '../../src/optimize/settings.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { cellsOf, randomNetwork, village, withCells } from '../support/networks.ts';
import { optimize, powersOf } from '../support/optimize.ts';
import { sharedScenario, withoutShared } from '../support/shared.ts';

const minimised = { capacity: 'congestion', 'uplink-load': 'meanUplinkLoad', 'pilot-power': 'totalPilotW' };

test.skipIf(withoutShared)('on three cells, each of 20 seeds finds what enumeration finds', () => {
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
  for (let seed = 1; seed <= 20; seed++)
    expect(powersOf(optimize(network, { seed })), `seed ${seed}`).toEqual(optimum.powers);
});

test('the example is overloaded before, and clearly better after', () => {
  const { before, after } = optimize(exampleNetwork());
  expect(before.cells).toHaveLength(102);
  expect(before.headroom).toBeLessThan(0.9);
  expect(before.overloaded).toBeGreaterThan(0.1);
  expect(after.headroom).toBeGreaterThan(1.15 * before.headroom);
  expect(after.served).toBeGreaterThan(0.98);
});

test('the same seed gives the same result, and another seed another search', () => {
  const first = optimize(village(), { seed: 5 });
  expect(optimize(village(), { seed: 5 })).toEqual(first);
  expect(optimize(village(), { seed: 6 }).moves).not.toBe(first.moves);
});

describe.each(objectives)('%s', (objective) => {
  test.each([1, 2, 3, 4, 5, 6])(
    'keeps bounds, locks and coverage, and is no worse than the start (network %d)',
    (seed) => {
      const network = randomNetwork(seed, { radio: { handoverWindowDb: seed % 2 ? 3 : 0 } });
      const { plan, before, after } = optimize(network, {
        objective,
        seed,
        effort: 'quick',
        cooling: coolingRules[seed % 3],
      });
      const cells = cellsOf(network).filter((cell) => cell.enabled);
      expect(plan.map(({ id }) => id)).toEqual(cells.map(({ id }) => id));
      for (const [index, { cpichDbm }] of plan.entries()) {
        if (cpichDbm === cells[index].cpichDbm) continue;
        expect(cells[index].locked).toBe(false);
        expect(cpichDbm >= 26 && cpichDbm <= 36 && cpichDbm % 0.5 === 0).toBe(true);
      }
      expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
      expect(after[minimised[objective]]).toBeLessThanOrEqual(before[minimised[objective]]);
      expect(after.meanUplinkLoad).toBeGreaterThanOrEqual(after.uplinkFloor - 1e-6);
      expect(after).toEqual(evaluate(withPlan(network, plan)));
    },
  );
});

test('a weight on pilot power trades congestion for watts', () => {
  const pure = optimize(village()).after;
  const mixed = optimize(village(), { weights: { congestion: 1, meanUplinkLoad: 0, totalPilotW: 0.1 } }).after;
  expect(mixed.totalPilotW).toBeLessThan(pure.totalPilotW);
  expect(mixed.congestion).toBeGreaterThan(pure.congestion);
});

test('a power outside its bounds is brought inside, unless it is locked', () => {
  const network = withCells(village(), (_, index) => (index < 2 ? { cpichDbm: 38, locked: index === 1 } : {}));
  const [free, locked] = powersOf(optimize(network, { coverageTarget: 0.9 }));
  expect(free).toBeLessThanOrEqual(36);
  expect(locked).toBe(38);
});

test('a target above the start’s coverage is met', () => {
  const { before, after } = optimize(
    withCells(village(), () => ({ cpichDbm: 26 })),
    { coverageTarget: 0.999 },
  );
  expect(before.coverage).toBeLessThan(0.9);
  expect(after.coverage).toBeGreaterThanOrEqual(0.999);
});

test('a target that no plan can meet is refused, with the most that can be had', () => {
  const attempt = () => optimize(withCells(village(), () => ({ cpichMaxDbm: 27 })));
  expect(attempt).toThrow(NoFeasiblePlan);
  expect(attempt).toThrow(/target of 99.5978 %: with every unlocked cell at its maximum CPICH, coverage is \d\d/);
});

test('with every cell locked, the run says so and changes nothing', () => {
  const { ending, before, after } = optimize(withCells(village(), () => ({ locked: true })));
  expect(ending).toBe('no-choice');
  expect(after).toEqual(before);
});

test('a stop while the search is hot keeps a plan better than the start', () => {
  const optimization = new Optimization(village(), defaultSettings);
  while (optimization.progress().phase !== 'cooling') optimization.step();
  const { ending, before, after } = optimization.result();
  expect(ending).toBe('stopped');
  expect(after.congestion).toBeLessThan(before.congestion);
  expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
});

test('pausing does not change the result', async () => {
  const runner = new Runner();
  const { seconds, ...result } = await runner.run(village(), defaultSettings, () => {
    runner.pause();
    setTimeout(() => runner.resume(), 20);
  });
  expect(result).toEqual(optimize(village()));
});

test('levels are the steps from the minimum, and the present power', () => {
  const levels = (cell, step) =>
    levelsDbm(createCell({ id: 1, name: 'A', cpichMinDbm: 30, cpichMaxDbm: 31.2, ...cell }), step);
  expect(levels({ cpichDbm: 30.7 }, 0.5)).toEqual([30, 30.5, 30.7, 31]);
  expect(levels({ cpichDbm: 33 }, 0.4)).toEqual([30, 30.4, 30.8, 31.2]);
  expect(levels({ cpichDbm: 33, locked: true }, 0.5)).toEqual([33]);
});
