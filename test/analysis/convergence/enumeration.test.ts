import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { enumerate } from '../../../src/analysis/convergence/enumeration.ts';
import { analyseChain, exactVerdict, massOnOptimum, powersOf } from '../../../src/analysis/convergence/markov-chain.ts';
import { heatBath, metropolis, runChain } from '../../../src/anneal/chain.ts';
import { Search } from '../../../src/anneal/search.ts';
import { boltzmann, distanceBetween, minimaOf, stateOf } from '../../../src/anneal/transition-matrix.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { scoped } from '../../../src/optimize/problem/bounds.ts';
import { weightsOf } from '../../../src/optimize/problem/costs/cost.ts';
import { noLimits, PilotProblem } from '../../../src/optimize/problem/pilot-problem.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { buildModel } from '../../../src/radio/model.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { cellsOf, randomNetwork, shadowed, village, withCells } from '../../support/networks.ts';
import { sharedScenario, withoutShared } from '../../support/shared.ts';
import { tableProblem } from '../../support/table-problem.ts';

const enumerated = (network, cellIds, stepDb, chosen = {}) =>
  enumerate({ network, cellIds, stepDb, settings: { ...defaultSettings, ...chosen } }, () => {});

test.skipIf(withoutShared)('on three cells, the optimum is 29, 29 and 31 dBm, and the annealer finds it', () => {
  const all = enumerated(sharedScenario('three-cells'), [1, 2, 3], 2);
  const [optimum] = minimaOf(all.costs);
  expect([all.costs.length, powersOf(all, optimum), all.costs[optimum], all.annealed]).toEqual([
    125,
    [29, 29, 31],
    expect.closeTo(0.22753, 4),
    optimum,
  ]);
  expect(exactVerdict(all)).toBe('The annealer found the best of all 125 plans.');
});

test('each state’s cost is the evaluator’s, the chain settles, and the mass gathers as it cools', () => {
  const all = enumerated(village(), [2, 6], 2.5);
  for (const state of [0, 7, all.start]) {
    const plan = powersOf(all, state).map((cpichDbm, cell) => ({ id: [2, 6][cell], cpichDbm, tiltDeg: 6 }));
    const { congestion, coverage } = evaluate(withPlan(village(), plan));
    expect(all.feasible[state]).toBe(coverage >= evaluate(village()).coverage);
    if (all.feasible[state]) expect(all.costs[state]).toBeCloseTo(congestion, 5);
  }
  const masses = massOnOptimum(all).map(({ mass }) => mass);
  expect(masses).toEqual([...masses].sort((a, b) => a - b));
  expect([masses[0] < 0.05, masses.at(-1) > 0.999]).toEqual([true, true]);
  expect(analyseChain(all, 0.05).approach.at(-1).distance).toBeLessThan(1e-6);
});

test('under shadowing, the annealer finds the plan with the most capacity that keeps the coverage', () => {
  const all = enumerated(shadowed(village()), [1, 2, 6], 2.5);
  expect(all.feasible).toContain(false);
  expect(all.annealed).toBe(minimaOf(all.costs)[0]);
  expect(all.costs[all.annealed]).toBeLessThan(0.99 * all.costs[all.start]);
});

test('a plan that loses coverage is never the optimum', () => {
  const all = enumerated(village(), [1, 5, 7], 5, { objective: 'pilot-power' });
  const costsOf = (isFeasible) => all.costs.filter((_, state) => all.feasible[state] === isFeasible);
  expect(costsOf(false)).not.toEqual([]);
  expect(Math.min(...costsOf(false))).toBeGreaterThan(Math.max(...costsOf(true)));
});

test('too many states are refused, with a step that would do', () => {
  expect(() => enumerated(village(), [1, 2, 3], 0.5)).toThrow(/9,261 states.* 2,500.* step of 1 dB/);
  expect(() => enumerated(village(), [1, 2, 3, 4, 5, 6, 7, 8, 9], 0.05)).toThrow(/over a billion states/);
  expect(() =>
    enumerated(
      withCells(village(), () => ({ locked: true })),
      [1],
      1,
    ),
  ).toThrow(/no choice of power for S1A/);
});

/**
 * A sample of n independent states out of k lies within ½√(k/n) + √(ln(1/p) / 2n) of its distribution, except
 * with chance p (McDiarmid's inequality). The chain gives a state every 16 moves, by when it has all but forgotten the last.
 */
const [samples, stateCount] = [12_000, 16];
const bound = Math.sqrt(stateCount / samples) / 2 + Math.sqrt(Math.log(1e3) / (2 * samples));

const small = withCells(randomNetwork(3, { sites: 2, points: 40, sideM: 900, radio: { cpichStepDb: 2 } }), () => ({
  ...{ locked: false, enabled: true },
  ...{ cpichDbm: 33, cpichMinDbm: 29, cpichMaxDbm: 35 },
}));

/** A run prices congestion against frozen interference, which on this network moves about this much of the mass. */
const estimateBias = 0.03;

describe.each([
  ['Metropolis', metropolis],
  ['the heat bath', heatBath],
])('with %s, the annealer’s visits match the stationary distribution', (_, sampler) => {
  test.each([
    ['pilot-power', 'as a run prices it', 0],
    ['capacity', 'priced exactly', 0],
    ['capacity', 'as a run prices it', estimateBias],
  ])('for %s, %s', (objective, pricing, bias) => {
    const cellIds = [cellsOf(small)[0].id, cellsOf(small).at(-1).id];
    const all = enumerated(small, cellIds, 2, { objective, coverageTarget: 0 });
    const temperature = (Math.max(...all.costs) - Math.min(...all.costs)) / 3;
    const goal = { ...noLimits, cost: weightsOf({ ...defaultSettings, objective }), targets: { coverage: 0 } };
    const problem =
      pricing === 'priced exactly'
        ? tableProblem(all.levelCounts, (levels) => all.costs[stateOf([...levels], all.levelCounts)])
        : new PilotProblem(buildModel(scoped(small, { onlyCellIds: cellIds })), goal);
    const search = new Search(problem, 'fixed');
    const visits = new Float64Array(all.costs.length);
    const plan = { sampler, temperature, steps: 16 * samples, stepsPerSettle: sampler.stepsPerSweep(search) };
    for (const _step of runChain(search, seedrandom('1'), plan))
      visits[
        stateOf(
          search.movable.map((variable) => problem.state[variable]),
          all.levelCounts,
        )
      ] += 1 / samples;

    expect(all.costs).toHaveLength(stateCount);
    expect(distanceBetween(visits, boltzmann(all.costs, temperature))).toBeLessThan(bound + bias);
    // The bound is tight enough to tell a wrong temperature.
    expect(distanceBetween(visits, boltzmann(all.costs, 2 * temperature))).toBeGreaterThan(bound + bias);
  });
});
