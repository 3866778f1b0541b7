import { expect, test } from 'vitest';
import { offset } from '../../src/network/geo.ts';
import { planWithout } from '../../src/network/partial-plan.ts';
import { cellsById, tuningsFrom, withPlan } from '../../src/network/plan.ts';
import { newSite } from '../../src/network/sites.ts';
import { HoldoutEvaluator } from '../../src/optimize/run/holdout-evaluator.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { exportedWith } from '../support/exporting.ts';
import { cellsOf, origin, shadowed, unshadowed, village, withCells } from '../support/networks.ts';
import { optimize } from '../support/optimize.ts';

/** West and East, 1 km apart, and groups of users at some metres east of West. */
function road(groups, patches = {}) {
  const network = unshadowed('Road');
  for (const [name, east] of Object.entries({ West: 0, East: 1000 })) {
    const site = newSite(network, 'omni', offset(origin, east, 0));
    network.sites.push({ ...site, cells: [{ ...site.cells[0], name, ...patches[name] }] });
  }
  const points = groups.map(([east, users]) => ({ ...offset(origin, east, 0), users }));
  return { ...network, traffic: [{ id: 1, name: 'Users', points }] };
}

function reasonsOf(start, plan) {
  const { reasons } = new HoldoutEvaluator(start, defaultSettings).appraise(plan);
  return Object.fromEntries(reasons.map(({ id, text }) => [cellsById(start).get(id).name, text]));
}
const changed = (start, patches) => withCells(start, ({ name }) => patches[name]);
const explained = (start, patches) => reasonsOf(start, tuningsFrom(changed(start, patches), start));

test('a run that moves a planted crowd off a full cell says so', async () => {
  const start = road([
    [150, 60],
    [470, 25],
    [900, 2],
  ]);
  const { plan, before, after } = await optimize(start);
  expect(after.cells[0].downlinkLoad).toBeLessThan(before.cells[0].downlinkLoad);
  expect(reasonsOf(start, plan).West).toMatch(/^Hands 25 users to East/);
});

test('users who don’t move are not said to, and the power that is saved is', () => {
  const start = road([
    [150, 10],
    [470, 20],
    [900, 5],
  ]);
  const lower = { West: { cpichDbm: 30 }, East: { cpichDbm: 30 } };
  const savedW = (10 ** 0.3 - 1) * (1 + start.radio.commonChannelRatio);
  const saves = `Saves ${savedW.toFixed(1)} W on its common channels.`;
  expect(explained(start, lower)).toEqual({ West: saves, East: saves });
  expect(explained(withHsdpa(start), lower).East).toMatch(/^Frees \d\.\d W for HSDPA\.$/);
  expect(explained(start, { West: { cpichDbm: 36 }, East: { cpichDbm: 36 } })).toEqual({
    West: 'Keeps 20 users from going to East.',
    East: 'Has little effect of its own on users.',
  });
});

test('a cell that is said to keep a pilot for some users loses just them when it is left out', () => {
  const start = road([
    [100, 13],
    [470, 7],
    [900, 5],
  ]);
  start.radio = { ...start.radio, minEcIoDb: -12.5 };
  const patches = { West: { cpichDbm: 30 }, East: { cpichDbm: 36 } };
  const coverage = (network) => evaluate(network).coverage;
  expect([start, changed(start, patches)].map(coverage)).toEqual([1, 1]);
  expect(explained(start, patches).East).toMatch(/^Keeps a pilot for 7 users left by West/);
  expect(coverage(changed(start, { West: patches.West }))).toBeCloseTo(18 / 25);
});

test('a tilt is explained by its interference, a turn by its aim, and a forced change by its bounds', () => {
  const groups = [
    [120, 10],
    [800, 10],
  ];
  expect(explained(road(groups, { West: { tiltDeg: 2 } }), { West: { tiltDeg: 10 } }).West).toMatch(
    /nterferes [789]\d % less/,
  );
  // The pattern loses 12 (30 / 65)² dB at 30° off its beam.
  const askew = road(groups, { West: { azimuthDeg: 60, beamwidthDeg: 65, tiltDeg: 12 } });
  expect(explained(askew, { West: { azimuthDeg: 90 } }).West).toBe('Reaches its users 2.6 dB better.');
  expect(explained(road(groups, { West: { cpichDbm: 38 } }), { West: { cpichDbm: 36 } }).West).toMatch(
    /^Brings its pilot within bounds; saves/,
  );
});

test('under shadowing, what one cell hands over is what its neighbour takes', () => {
  const start = shadowed(
    road([
      [400, 100],
      [900, 5],
    ]),
  );
  const { West, East } = explained(start, { West: { cpichDbm: 30 }, East: { cpichDbm: 36 } });
  const [, users] = West.match(/Hands (\d+) users to East/);
  expect(East).toMatch(new RegExp(`akes ${users} users from (overloaded )?West`));
});

test('leaving out a cell leaves out the antenna that it shares, if the plan moves that', () => {
  const start = withSecondCarrier(village());
  const [first] = cellsOf(start);
  const mate = start.sites[0].cells.findLast(({ azimuthDeg }) => azimuthDeg === first.azimuthDeg);
  const planOf = (patch) => tuningsFrom(changed(start, { [first.name]: patch, [mate.name]: patch }), start);
  expect(withPlan(start, planWithout(start, planOf({ cpichDbm: 30, tiltDeg: 9 }), [first.id]))).toEqual(start);
  const kept = withPlan(start, planWithout(start, planOf({ cpichDbm: 30 }), [first.id]));
  expect(cellsOf(kept).filter(({ cpichDbm }) => cpichDbm === 30)).toMatchObject([{ id: mate.id }]);
});

test('the report gives each change its reason and loads, with names as text', async () => {
  const start = road(
    [
      [150, 10],
      [470, 20],
      [900, 5],
    ],
    { East: { name: '<East>' } },
  );
  const { content } = await exportedWith(start, { West: { cpichDbm: 28 } }, 'html', { snapshots: 0 });
  expect(content).toMatch(/Hands 20 users to &#60;East&#62;[^<]*\. Downlink load \d+ → \d+ %, uplink \d+ → \d+ %\./);
});
