import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { Annealer } from '../../src/anneal/annealer.ts';
import { runChain } from '../../src/anneal/chain.ts';
import { firstTemperature, nextTemperature } from '../../src/anneal/cooling.ts';
import { Search } from '../../src/anneal/search.ts';
import { finish, tableProblem } from '../support/table-problem.ts';

const aartsKorst = { rule: 'aarts-korst', delta: 0.1 };

function anneal(problem, schedule = {}) {
  const annealer = new Annealer(
    problem,
    { cooling: aartsKorst, initialAcceptance: 0.8, maxChains: 5000, ...schedule },
    seedrandom('1'),
  );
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

test('a chain accepts uphill moves with the Metropolis probability', () => {
  const search = new Search(tableProblem([2], ([level]) => 1 + level));
  const { uphillAcceptance } = finish(runChain(search, seedrandom('1'), 0.8, 100_000));
  expect(uphillAcceptance).toBeCloseTo(Math.exp(-1 / 0.8), 2);
});

test.each([aartsKorst, { rule: 'geometric', beta: 0.95 }])(
  '$rule cooling leaves a local minimum, and stops under 1 %',
  (cooling) => {
    const { ending, best, trace } = anneal(tableProblem([5, 5, 5, 5], trap), { cooling });
    expect([...best.state]).toEqual([4, 4, 4, 4]);
    expect(ending).toBe('frozen');
    expect(trace[0].acceptance).toBeGreaterThan(0.8);
    expect(trace.findIndex((row) => row.acceptance < 0.01)).toBe(trace.length - 1);
  },
);

test('logarithmic cooling ends at its limit', () => {
  const { ending, trace } = anneal(tableProblem([5, 5, 5, 5], trap), {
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
  const annealer = new Annealer(
    problem,
    { cooling: aartsKorst, initialAcceptance: 0.8, maxChains: 3 },
    seedrandom('1'),
  );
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

test('the result is feasible, even from an infeasible start', () => {
  const shortfall = ([a, b]) => Math.max(0, 7 - a - b) / 7;
  const { best } = anneal(tableProblem([6, 6], ([a, b]) => 1 + a + 3 * b, shortfall));
  expect([...best.state]).toEqual([5, 2]);
});

test('there is no result when nothing is feasible', () => {
  expect(anneal(tableProblem([3, 3], trap, () => 1)).best).toBeNull();
});
