import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { Annealer } from '../../src/anneal/annealer.ts';
import { heatBath, metropolis, runChain } from '../../src/anneal/chain.ts';
import { firstTemperature, nextTemperature } from '../../src/anneal/cooling.ts';
import { Search } from '../../src/anneal/search.ts';
import { finish, tableProblem } from '../support/table-problem.ts';

const aartsKorst = { rule: 'aarts-korst', delta: 0.1 };

const textbook = {
  cooling: aartsKorst,
  initialAcceptance: 0.8,
  finalAcceptance: 0.01,
  maxChains: 5000,
  sweepsPerChain: 1,
  heatBath: false,
  coldStart: 0.001,
  firstChainFactor: 3,
  penalty: 'fixed',
  descents: null,
  squeeze: 0.3,
  exchanges: 2,
};
const fast = { ...textbook, heatBath: true, penalty: 'adaptive', descents: { opening: 3, closing: 24 } };
const multiplied = { ...fast, penalty: 'multiplier' };

function anneal(problem, schedule = fast) {
  const annealer = new Annealer(problem, schedule, seedrandom('1'));
  return { ending: finish(annealer.run()), best: annealer.search.best, trace: annealer.trace };
}

/** From all zeros, every single move leads uphill; the optimum is all fours. */
const trap = (state) =>
  10 + state.reduce((sum, level, index) => sum + Math.abs(level - state.at(index - 1)) - 0.6 * level, 0);

describe('cooling', () => {
  test.each([
    [1, 1, 0.1, 0.969208],
    [1, 0.1, 0.1, 0.758898],
    [2, 0.25, 0.5, 0.960965],
  ])('Aarts and Korst take T = %d, σ = %d, δ = %d to %d', (temperature, sigma, delta, next) => {
    expect(nextTemperature({ rule: 'aarts-korst', delta }, { chain: 1, temperature, sigma })).toBeCloseTo(next, 6);
  });

  test('a σ of 0 still gives a lower, positive temperature', () => {
    expect(nextTemperature(aartsKorst, { chain: 1, temperature: 1, sigma: 0 })).toBe(0.5);
  });

  test('geometric cooling multiplies by β', () => {
    expect(nextTemperature({ rule: 'geometric', beta: 0.9 }, { chain: 3, temperature: 2, sigma: 1 })).toBe(1.8);
  });

  test('logarithmic cooling follows T0 / ln(1 + n)', () => {
    const cooling = { rule: 'logarithmic' };
    let temperature = firstTemperature(cooling, 5);
    for (let chain = 1; chain < 50; chain++) {
      expect(temperature).toBeCloseTo(5 / Math.log(1 + chain), 10);
      temperature = nextTemperature(cooling, { chain, temperature, sigma: 1 });
    }
  });
});

describe.each([
  ['Metropolis', metropolis],
  ['heat-bath', heatBath],
])('a %s chain', (_, sampler) => {
  const chain = (problem, steps) =>
    runChain(new Search(problem, 'fixed'), seedrandom('1'), { sampler, temperature: 0.8, steps, stepsPerSettle: 1 });

  test('reports the Metropolis probability as its uphill acceptance', () => {
    expect(
      finish(
        chain(
          tableProblem([2], ([level]) => 1 + level),
          100_000,
        ),
      ).uphillAcceptance,
    ).toBeCloseTo(Math.exp(-1 / 0.8), 2);
  });

  test('visits states as Boltzmann’s distribution says', () => {
    const costOf = ([a, b]) => 1 + 0.4 * Math.abs(a - 2 * b) + 0.3 * (a % 3);
    const problem = tableProblem([{ rows: 4, columns: 2 }, 3], costOf);
    const visits = new Float64Array(24);
    for (const _step of chain(problem, 800_000)) visits[3 * problem.state[0] + problem.state[1]]++;
    const odds = visits.map((_count, index) => Math.exp(-costOf([Math.floor(index / 3), index % 3]) / 0.8));
    const shares = (values) => values.map((value) => value / values.reduce((sum, each) => sum + each));
    const distance = shares(visits).reduce((sum, share, index) => sum + Math.abs(share - shares(odds)[index]) / 2, 0);
    // 50,000 samples over 24 states leave a total variation of about 0.008.
    expect(distance).toBeLessThan(0.02);
  });
});

test.each([
  ['textbook', textbook],
  ['geometric textbook', { ...textbook, cooling: { rule: 'geometric', beta: 0.95 } }],
  ['fast', fast],
])('%s annealing leaves a local minimum, and stops under 1 %%', (_, schedule) => {
  const { ending, best, trace } = anneal(tableProblem([5, 5, 5, 5], trap), schedule);
  expect([...best.state]).toEqual([4, 4, 4, 4]);
  expect(ending).toBe('frozen');
  expect(trace[0].acceptance).toBeGreaterThan(0.8);
  expect(trace.findIndex((row) => row.acceptance < 0.01)).toBe(trace.length - 1);
});

test('logarithmic cooling ends at its limit', () => {
  const { ending, trace } = anneal(tableProblem([5, 5, 5, 5], trap), {
    ...textbook,
    cooling: { rule: 'logarithmic' },
    maxChains: 30,
  });
  expect([ending, trace.length]).toEqual(['chain-limit', 30]);
});

test.each([
  [[5, 5], 300],
  [Array(40).fill(10), 400],
])('a chain over %j makes %d moves, and the first three times that', (levelCounts, length) => {
  const problem = tableProblem(levelCounts, trap);
  const annealer = new Annealer(problem, { ...textbook, maxChains: 3 }, seedrandom('1'));
  const movesAtChain = [];
  const push = annealer.trace.push.bind(annealer.trace);
  annealer.trace.push = (row) => movesAtChain.push(annealer.search.moves) && push(row);
  finish(annealer.run());
  expect([movesAtChain[1] - movesAtChain[0], movesAtChain[2] - movesAtChain[1]]).toEqual([length, length]);
  expect(movesAtChain[0]).toBeGreaterThan(3 * length);
});

test('variables that cost nothing neither keep the run going nor end up changed', () => {
  const { ending, best } = anneal(tableProblem([9, 9, 9, 9], ([first]) => 1 + (first - 6) ** 2));
  expect(ending).toBe('frozen');
  expect([...best.state]).toEqual([6, 0, 0, 0]);
});

test('a flat cost ends at once, at the start', () => {
  const { trace, best } = anneal(tableProblem([4, 4], () => 0));
  expect(trace).toHaveLength(1);
  expect([...best.state]).toEqual([0, 0]);
});

test.each([fast, multiplied, textbook])('the result is feasible, even from an infeasible start', (schedule) => {
  const shortfall = ([a, b]) => (7 - a - b) / 7;
  const { best } = anneal(
    tableProblem([6, 6], ([a, b]) => 1 + a + 3 * b, shortfall),
    schedule,
  );
  expect([...best.state]).toEqual([5, 2]);
});

test.each([fast, multiplied, textbook])('a constraint is met with no more variables away than allowed', (schedule) => {
  const enough = (state) => (9 - state.reduce((sum, level) => sum + level)) / 9;
  const costOf = (state) => 10 + state.reduce((sum, level, index) => sum + (1 + index / 4) * level ** 2, 0) / 20;
  expect([
    ...anneal(Object.assign(tableProblem([6, 6, 6, 6], costOf, enough), { mostAway: 2 }), schedule).best.state,
  ]).toEqual([5, 4, 0, 0]);
});

test('there is no result when nothing is feasible', () => {
  expect(anneal(tableProblem([3, 3], trap, () => 1)).best).toBeNull();
});
