import { describe, expect, test } from 'vitest';
import { coolingChart } from '../../src/anneal/cooling.ts';
import {
  afterSteps,
  boltzmann,
  distanceBetween,
  levelsOf,
  massOn,
  matrixRow,
  minimaOf,
  transitionsAt,
} from '../../src/anneal/transition-matrix.ts';

function spaceOf(levelCounts, costOf) {
  const length = levelCounts.reduce((product, count) => product * count);
  return { levelCounts, costs: Array.from({ length }, (_, state) => costOf(levelsOf(state, levelCounts))) };
}

/** Equal levels are cheap, so all zeros is a trap on the way to all twos. */
const rugged = spaceOf(
  [3, 3, 4],
  ([a, b, c]) => 5 + Math.abs(a - b) + Math.abs(b - c) + Math.abs(a - c) - 0.3 * (a + b),
);
const states = [...rugged.costs.keys()];
const certainly = (state, size = states.length) =>
  Float64Array.from({ length: size }, (_, index) => Number(index === state));
const matrixAt = (temperature) => states.map((state) => matrixRow(transitionsAt(rugged, temperature), state));
const product = (a, b) =>
  a.map((row) => row.map((_, to) => row.reduce((sum, value, via) => sum + value * b[via][to], 0)));

describe.each([0.3, 1, 20])('at T = %d', (temperature) => {
  const [matrix, stationary] = [matrixAt(temperature), boltzmann(rugged.costs, temperature)];

  test('a neighbour gets the Metropolis probability over the number of states, and no other state any', () => {
    expect(matrix[0][1]).toBeCloseTo(Math.exp(-2 / temperature) / 36, 14);
    expect([matrix[1][0], matrix[0][5]]).toEqual([1 / 36, 0]);
  });

  test('rows sum to 1', () => {
    for (const row of matrix)
      expect([row.reduce((sum, value) => sum + value), Math.min(...row)]).toEqual([expect.closeTo(1, 13), 0]);
  });

  test('detailed balance holds', () => {
    for (const i of states)
      for (const j of states) expect(stationary[i] * matrix[i][j]).toBeCloseTo(stationary[j] * matrix[j][i], 15);
  });

  test('the matrix’s powers tend to the Boltzmann distribution from every state, and `afterSteps` gives them', () => {
    let power = matrix;
    for (let squarings = 1; squarings <= 22; squarings++) {
      power = product(power, power);
      if (squarings > 12) continue;
      const [distribution] = afterSteps(transitionsAt(rugged, temperature), certainly(0), [2 ** squarings]);
      expect(distanceBetween(distribution, power[0])).toBeLessThan(1e-9);
    }
    for (const row of power) expect(distanceBetween(row, stationary)).toBeLessThan(1e-6);
  });
});

test('at a low temperature, tied minima share the mass equally', () => {
  const space = spaceOf([4, 3], ([a]) => (a === 2 ? 1 : 2));
  const [distribution] = afterSteps(transitionsAt(space, 0.02), certainly(0, 12), [2000]);
  expect(minimaOf(space.costs)).toEqual([6, 7, 8]);
  for (const each of [distribution, boltzmann(space.costs, 0.02)])
    expect([...each]).toEqual(space.costs.map((cost) => expect.closeTo(cost === 1 ? 1 / 3 : 0, 9)));
});

test('following the inhomogeneous chain exactly, slower cooling ends on the optimum more often', () => {
  const chances = [0.3, 0.6, 0.9, 0.99].map((beta) => {
    let distribution = certainly(0);
    for (let temperature = 3; temperature > 0.02; temperature *= beta)
      [distribution] = afterSteps(transitionsAt(rugged, temperature), distribution, [100]);
    return massOn(minimaOf(rugged.costs), distribution);
  });
  for (const index of [1, 2, 3]) expect(chances[index]).toBeGreaterThan(chances[index - 1] + 0.03);
});

test('the cooling chart has each rule’s next temperature', () => {
  const row = coolingChart(0.1, 0.9, 0.1).find(({ temperature }) => temperature === 1);
  const expected = [0.758898, 0.969208, 0.9, 1 / Math.log(1 + Math.E)];
  expect([row.aartsKorst[0], row.aartsKorst[3], row.geometric, row.logarithmic]).toEqual(
    expected.map((value) => expect.closeTo(value, 6)),
  );
});
