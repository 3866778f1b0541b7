import { expect, test } from 'vitest';
import { spreadOverSeeds } from '../../../src/analysis/convergence/seed-runs.ts';
import { spreadVerdict } from '../../../src/analysis/convergence/seed-wording.ts';
import { flatTown } from '../../../src/example/town.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { threadEntry } from '../../support/host.ts';
import { withCells } from '../../support/networks.ts';
import { optimize, powersOf } from '../../support/optimize.ts';

test('each seed is an ordinary run, and each free cell has its range over them', async () => {
  const network = withCells(flatTown(), (_, index) => ({ locked: index === 0 }));
  const settings = { ...defaultSettings, effort: 'quick', seed: 7 };
  const { runs, cells } = await spreadOverSeeds({ network, settings, count: 2 }, threadEntry, () => {});
  const results = await Promise.all([7, 8].map((seed) => optimize(network, { ...settings, seed })));
  expect(runs.map(({ seed, cost }) => [seed, cost])).toEqual(
    results.map(({ after }, index) => [7 + index, 1 / after.capacity]),
  );

  const [first, second] = results.map(powersOf);
  expect(cells.map(({ rangeDb }) => rangeDb)).toEqual(
    first.map((dbm, index) => Math.abs(dbm - second[index])).slice(1),
  );
  expect(cells.every(({ kind, rangeDb }) => (kind === 'agreed') === rangeDb <= 1)).toBe(true);
  expect(new Set(cells.map(({ kind }) => kind))).toEqual(new Set(['agreed', 'traded', 'indifferent']));
});

test.each([
  [[0.3, 0.3], /same cost/],
  [[0.3, 0.303], /within 1.0 %.* 1.5 % of the gain, so another seed would change little/],
  [[0.3, 0.4], /50 % of the gain, so luck still counts/],
])('costs of %j from 0.5 are put in words', (costs, words) => {
  expect(spreadVerdict({ startCost: 0.5, runs: costs.map((cost) => ({ cost })) })).toMatch(words);
});
