import { describe, expect, test } from 'vitest';
import { runCheck } from '../../../src/analysis/snapshots/check.ts';
import { exampleNetwork } from '../../../src/example/example.ts';
import { flatTown } from '../../../src/example/town.ts';
import { defaultRadio, defaultServices } from '../../../src/network/defaults.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { evenlyOver, placesAround } from '../../../src/network/service-area.ts';
import { planRollout } from '../../../src/optimize/rollout/rollout.ts';
import { changedCellCount, resultWarnings } from '../../../src/optimize/run/result-wording.ts';
import { Runner } from '../../../src/optimize/run/runner.ts';
import { evaluate, evaluateModel } from '../../../src/radio/evaluate.ts';
import { buildModel } from '../../../src/radio/model.ts';
import { defaultCheckSettings } from '../../../src/schemas/check.ts';
import { coolingRules, defaultSettings, objectives } from '../../../src/schemas/run-settings.ts';
import { withHsdpa } from '../../support/carriers.ts';
import { threadEntry } from '../../support/host.ts';
import { imported } from '../../support/importing.ts';
import { cellsOf, randomNetwork, shadowed, village, withCells, withTraffic } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';

const town = (seed) => shadowed(randomNetwork(seed, { sites: 10, points: 700, sideM: 2400 }));

const dedicatedTown = () => ({ ...flatTown(), services: defaultServices });

function expectNoHarm({ before, after }) {
  expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
  expect(after.areaCoverage).toBeGreaterThanOrEqual(before.areaCoverage);
}

test.each([
  ['with dedicated data', dedicatedTown],
  ['on flat ground', flatTown],
  ['on its hills', exampleNetwork],
])('on the example %s, the check finds the capacity that is promised, and no pilot lost', async (_, example) => {
  const baseline = example();
  const result = await optimize(baseline);
  const { before, after, plan } = result;
  const planPair = { baseline, network: withPlan(baseline, plan) };
  const { figures } = await runCheck(planPair, { ...defaultCheckSettings, snapshots: 30 }, () => {});
  const beyond = (predicted, { mean, margin }) => Math.abs(predicted - mean) - margin;
  expectNoHarm(result);
  expect(changedCellCount(result)).toBeLessThan(0.6 * plan.length);
  expect(figures.capacity.change.mean).toBeGreaterThan(0.15);
  expect(figures.rscp.change.mean + figures.ecIo.change.mean).toBeLessThan(0.0015);
  expect(beyond(after.capacity / before.capacity - 1, figures.capacity.change)).toBeLessThan(0.03);
  expect(beyond(after.served - before.served, figures.served.change)).toBeLessThan(0.005);
});

describe.each(objectives)('%s', (objective) => {
  test.each([1, 3])('keeps both coverages, and reports the evaluator’s own figures (network %d)', async (seed) => {
    const network = objective === 'throughput' ? withHsdpa(withTraffic(town(seed), 0.5)) : town(seed);
    const chosen = { objective, seed, tilt: seed > 2, effort: 'quick', cooling: coolingRules[seed % 3] };
    const result = await optimize(network, chosen);
    const { before, after, plan, pilotsGained, pilotsLost } = result;
    expectNoHarm(result);
    expect(changedCellCount(result)).toBeGreaterThan(0);
    expect(after).toEqual(evaluate(withPlan(network, plan)));
    expect(pilotsLost).toBeGreaterThan(0);
    expect(pilotsGained - pilotsLost).toBeCloseTo(after.coverage - before.coverage, 12);
    if (['capacity', 'throughput'].includes(objective)) expect(after.served).toBeGreaterThanOrEqual(before.served);
  });
});

test('the textbook method gains capacity too, and freezes within a limit on changes', async () => {
  const result = await optimize(shadowed(village()), {
    method: 'textbook',
    effort: 'quick',
    onlyCellIds: [1, 2, 3, 6, 8],
    maxChanges: 3,
  });
  expectNoHarm(result);
  expect(result.after.capacity).toBeGreaterThan(1.03 * result.before.capacity);
  expect(changedCellCount(result)).toBeLessThanOrEqual(3);
  expect(result.trace.length).toBeLessThan(80);
});

test.each([
  ['as it is', {}, {}],
  ['with a far lower target', { coverageTarget: 0.5 }, {}],
  ['with that, and a cell out of bounds', { coverageTarget: 0.5 }, { cpichDbm: 36.5, locked: false, enabled: true }],
])('a network with room to spare gains capacity without serving fewer, %s', async (_, settings, first) => {
  const network = withCells(withTraffic(town(5), 0.1), (_cell, index) => (index === 0 ? first : {}));
  const { before, after } = await optimize(network, settings);
  expect(before.blocked).toBeLessThan(1e-4);
  expect(after.served).toBeGreaterThanOrEqual(before.served);
  expect(after.capacity).toBeGreaterThan(1.03 * before.capacity);
});

test('a network far past its capacity gains some by smaller steps, and serves no fewer', async () => {
  const { before, after } = await optimize(withTraffic(dedicatedTown(), 1.9), { effort: 'quick' });
  expect(before.blocked).toBeGreaterThan(0.2);
  expect(after.served).toBeGreaterThanOrEqual(before.served);
  expect(after.capacity).toBeGreaterThan(1.03 * before.capacity);
  expect(resultWarnings({ before, after: before }, defaultSettings)).toEqual([
    expect.stringMatching(/^Full cells turn away \d+ %/),
  ]);
});

test.each([
  ['under shadowing', {}],
  ['without shadowing', { services: defaultServices, radio: defaultRadio }],
])('sites too far apart for their traffic get a warning %s, and no plan that serves fewer', async (_, assumptions) => {
  const rows = ['ALD,52,5', 'BIR,52.02,5', 'CED,52.01,5.03'].flatMap((site) =>
    [0, 120, 240].map((deg) => `${site},${deg}`),
  );
  const { network } = await imported(['Site,Lat,Lon,Azimuth', ...rows].join('\n'));
  const traffic = [{ id: 1, name: 'Even', points: evenlyOver(placesAround(network), 100) }];
  const result = await optimize({ ...network, ...assumptions, traffic }, { effort: 'quick' });
  expect(result.after.served).toBeGreaterThanOrEqual(result.before.served);
  expect(resultWarnings(result, defaultSettings)).toEqual([expect.stringMatching(/^The traffic is far past capacity/)]);
});

test('a stopped run does no harm either', async () => {
  const result = await optimize(town(1), {}, ({ trace }) => trace.length > 0);
  expect(result.ending).toBe('stopped');
  expectNoHarm(result);
  expect(result.after.capacity).toBeGreaterThan(result.before.capacity);
});

test('the referee’s thread changes nothing', async () => {
  const { seconds, ...result } = await new Runner(threadEntry).run(town(2), defaultSettings, () => {});
  expect(result).toEqual(await optimize(town(2)));
});

test.each(['capacity', 'pilot-power'])(
  'with traffic for half of the example, %s leaves the far side as it is',
  async (objective) => {
    const whole = flatTown();
    const lons = whole.sites.map(({ lon }) => lon).sort((a, b) => a - b);
    const isFar = ({ lon }) => lon > lons[Math.floor(0.8 * lons.length)];
    const traffic = whole.traffic.map((layer) => ({
      ...layer,
      points: layer.points.filter(({ lon }) => lon < lons[lons.length >> 2]),
    }));
    const network = { ...whole, traffic };
    const result = await optimize(network, { objective, effort: 'quick' });
    expectNoHarm(result);
    expect(changedCellCount(result)).toBeGreaterThan(0);
    expect(withPlan(network, result.plan).sites.filter(isFar)).toEqual(network.sites.filter(isFar));
  },
);

test('a lower target saves more power, and the result warns of who pays', async () => {
  const settings = { ...defaultSettings, objective: 'pilot-power' };
  const kept = await optimize(town(1), settings);
  const coverageTarget = kept.before.coverage - 0.05;
  const eased = await optimize(town(1), { ...settings, coverageTarget });
  expect(eased.after.coverage).toBeGreaterThanOrEqual(coverageTarget);
  expect(eased.after.totalPilotW).toBeLessThan(0.9 * kept.after.totalPilotW);
  expect(resultWarnings(eased, settings)).toEqual([
    expect.stringMatching(/serves fewer users/),
    expect.stringMatching(/less of the area/),
  ]);
});

test('a higher target is met', async () => {
  const coverageTarget = evaluate(town(1)).coverage + 0.01;
  expect((await optimize(town(1), { coverageTarget })).after.coverage).toBeGreaterThanOrEqual(coverageTarget);
});

test('leaving out small gains changes fewer cells and keeps most of the gain', async () => {
  const gain = ({ before, after }) => after.capacity / before.capacity - 1;
  const [all, few] = [await optimize(town(3), { skipSmallGains: false }), await optimize(town(3))];
  expect(changedCellCount(few)).toBeLessThan(changedCellCount(all));
  expect(gain(few)).toBeGreaterThan(0.85 * gain(all));
});

describe.each([0, 8])('limits on change, with %d dB', (shadowingDb) => {
  const network = shadowed(town(3), shadowingDb);
  const gain = ({ before, after }) =>
    shadowingDb > 0 ? after.capacity / before.capacity - 1 : 1 - after.congestion / before.congestion;

  test.each([false, true])('more changes gain more, and no run makes too many (tilts %s)', async (tilt) => {
    const results = [];
    for (const maxChanges of [0, 2, 8])
      results.push(await optimize(network, { maxChanges, tilt, skipSmallGains: false }));
    expect(results.map(changedCellCount)).toEqual([0, 2, 8]);
    expect(gain(results[2])).toBeGreaterThan(gain(results[1]));
  });

  test('one change is about the best one there is', async () => {
    const { before, after } = await optimize(network, { maxChanges: 1, maxStepDb: 1, skipSmallGains: false });
    const free = cellsOf(network).filter((cell) => cell.enabled && !cell.locked);
    const earlier = buildModel(network);
    const gains = free
      .flatMap(({ id, cpichDbm }) =>
        [-1, 1].map((stepDb) => [{ id, cpichDbm: Math.max(26, Math.min(36, cpichDbm + stepDb)) }]),
      )
      .map(([{ id, cpichDbm }]) => withCells(network, (cell) => (cell.id === id ? { cpichDbm } : {})))
      .map((other) => evaluateModel(buildModel(other, { earlier })))
      .filter((other) => other.coverage >= before.coverage && other.served >= before.served)
      .map((other) => gain({ before, after: other }));
    expect(gain({ before, after })).toBeGreaterThan(0.7 * Math.max(...gains));
  });

  test('no pilot moves further than the largest step', async () => {
    const { before, after } = await optimize(network, { maxStepDb: 1.2 });
    const stepsDb = after.cells.map(({ cpichDbm }, index) => Math.abs(cpichDbm - before.cells[index].cpichDbm));
    expect(Math.max(...stepsDb)).toBeGreaterThan(0.5);
    expect(Math.max(...stepsDb)).toBeLessThan(1.2 + 1e-9);
  });

  test('limits that can’t bring a cell within its bounds are refused, by name', async () => {
    const stray = withCells(shadowed(village(), shadowingDb), (_, index) => (index < 2 ? { cpichDbm: 39 } : {}));
    await expect(optimize(stray, { maxStepDb: 2 })).rejects.toThrow(/"S1A" needs more than the largest step, 2 dB/);
    await expect(optimize(stray, { maxChanges: 1 })).rejects.toThrow(/takes 2 changes .* the limit is 1/);
  });
});

test('a rollout keeps the coverage at every step, and its gains are the evaluator’s', async () => {
  const baseline = town(1);
  const { plan, before } = await optimize(baseline);
  const steps = planRollout({ baseline, network: withPlan(baseline, plan) }, defaultSettings, () => {});
  for (const [index, step] of steps.entries()) {
    const made = steps.slice(0, index + 1).map(({ cellId }) => plan.find(({ id }) => id === cellId));
    const { capacity, coverage } = evaluate(withPlan(baseline, made));
    expect(step.hasHole).toBe(false);
    expect(coverage).toBeGreaterThan(before.coverage - 1e-5);
    expect(Math.abs(step.gain - (capacity / before.capacity - 1))).toBeLessThan(0.015);
  }
  expect(steps[steps.length >> 1].gain).toBeGreaterThan(0.6 * steps.at(-1).gain);
});
