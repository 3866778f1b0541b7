import { expect, test } from 'vitest';
import { createCell } from '../../../src/network/defaults.ts';
import { offset } from '../../../src/network/geo.ts';
import { HoldoutEvaluator } from '../../../src/optimize/run/holdout-evaluator.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { origin, unshadowed, village, withCells } from '../../support/networks.ts';

const measure = (network, settings) => new HoldoutEvaluator(network, { ...defaultSettings, ...settings }).references();

test.each([
  ['capacity', 'congestion', 0.5],
  ['capacity', 'congestion', 0.1],
  ['pilot-power', 'totalPilotW', 0.5],
])(
  'the uniform power for %s is the feasible one with the least %s, in steps of %d dB',
  (objective, figure, cpichStepDb) => {
    const network = withCells({ ...village(), radio: { ...village().radio, cpichStepDb } }, (_, index) => ({
      locked: index === 4,
    }));
    const [best] = Array.from({ length: Math.round(10 / cpichStepDb) + 1 }, (_, step) =>
      Number((26 + step * cpichStepDb).toFixed(1)),
    )
      .map((cpichDbm) => ({ cpichDbm, ...evaluate(withCells(network, (cell) => (cell.locked ? {} : { cpichDbm }))) }))
      .filter(({ coverage }) => coverage >= 0.9)
      .sort((a, b) => a[figure] - b[figure]);
    const { cells, ...expected } = best;
    expect(measure(network, { objective, coverageTarget: 0.9 }).uniform).toEqual(expected);
  },
);

test('there is no uniform plan where none meets the target', () => {
  expect(measure(withCells(village(), () => ({ cpichMaxDbm: 27 }))).uniform).toBeNull();
});

test('the gain-based rule gives each cell the least power that covers its own points', () => {
  const sites = [0, 3000].map((east, index) => ({
    id: index + 1,
    name: `S${index}`,
    ...offset(origin, east, 0),
    cells: [createCell({ id: index + 1, name: `C${index}` })],
  }));
  const points = [600, 850, 2900].map((east) => ({ ...offset(origin, east, 0), users: 1 }));
  const network = { ...unshadowed('Two'), sites, traffic: [{ id: 1, name: 'T', points }] };
  const figuresAt = (first, second) =>
    evaluate(withCells(network, (_, index) => ({ cpichDbm: [first, second][index] })));
  const least = (covers) => Array.from({ length: 21 }, (_, step) => 26 + step / 2).find(covers);
  const first = least((dbm) => figuresAt(dbm, 36).coverage === 1);
  const second = least((dbm) => figuresAt(36, dbm).coverage === 1);
  expect(first).toBeGreaterThan(second);

  expect(measure(network, { objective: 'pilot-power' }).gainBased).toMatchObject({
    coverage: 1,
    totalPilotW: figuresAt(first, second).totalPilotW,
  });
  expect(measure(network).gainBased).toBeNull();
});
