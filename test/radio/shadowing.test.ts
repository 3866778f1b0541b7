import { describe, expect, test } from 'vitest';
import { runCheck } from '../../src/analysis/snapshots/check.ts';
import { createCell } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { newSite } from '../../src/network/sites.ts';
import { scatter } from '../../src/network/traffic-sample.ts';
import { evaluate, evaluateModel } from '../../src/radio/evaluate.ts';
import { buildModel } from '../../src/radio/model.ts';
import { probe } from '../../src/radio/probe.ts';
import { MarginChance } from '../../src/radio/shadowing/log-normal.ts';
import { normalCdf, normalExcess, normalQuantiles } from '../../src/radio/shadowing/normal-distribution.ts';
import { defaultCheckSettings } from '../../src/schemas/check.ts';
import { origin, randomNetwork, shadowed, unshadowed, village, withCells, withTraffic } from '../support/networks.ts';
import { sharedScenario, withoutShared } from '../support/shared.ts';

test('the normal distribution has its tabulated values', () => {
  expect([-1, 0, 1.96].map(normalCdf)).toEqual([0.158655, 0.5, 0.975002].map((value) => expect.closeTo(value, 5)));
  expect([-6, 0, 1, 6].map(normalExcess)).toEqual([6, 0.39894, 0.08332, 0].map((value) => expect.closeTo(value, 4)));
  expect([...normalQuantiles(2)]).toEqual([-0.67449, 0.67449].map((value) => expect.closeTo(value, 4)));
});

test.each([0, 1e-9, 4, 20])('with a spread of %d dB, a margin’s chance follows the normal law', (spreadDb) => {
  const chance = new MarginChance(spreadDb);
  for (const marginDb of [-9, -1, 0.5, 6])
    expect(chance.of(10 ** (marginDb / 10))).toBeCloseTo(normalCdf(marginDb / spreadDb), 2);
  expect([chance.of(-1), chance.of(0), chance.of(Infinity)]).toEqual([0, 0, 1]);
});

test('scattered places follow the users, and stay within the jitter', () => {
  const points = [1, 0, 3].map((users, index) => ({ ...offset(origin, 5000 * index, 0), users }));
  const places = scatter(points, 400, 0.5);
  const near = points.map(({ lon }) => places.filter((place) => Math.abs(place.lon - lon) < 0.004).length);
  expect(near).toEqual([100, 0, 300]);
  expect(places.reduce((total, { users }) => total + users, 0)).toBeCloseTo(4, 9);
});

describe.skipIf(withoutShared)('against an independent implementation with 1.5 million users', () => {
  test.each([
    ['town-108', 0.9596],
    ['winnipeg', 0.9759],
  ])('%s has a coverage of %d', (name, coverage) => {
    expect(Math.abs(evaluate(shadowed(sharedScenario(name))).coverage - coverage)).toBeLessThan(0.002);
  });
});

test.each([0, 0.5, 1])('one cell covers a point by the normal law, at a site correlation of %d', (siteCorrelation) => {
  const place = offset(origin, 900, 0);
  const base = unshadowed('One');
  const network = {
    ...base,
    radio: { ...base.radio, minEcIoDb: -30, siteCorrelation },
    sites: [{ id: 1, name: 'S', ...origin, cells: [createCell({ id: 1, name: 'C' })] }],
    traffic: [{ id: 1, name: 'T', points: [{ ...place, users: 5 }] }],
  };
  const marginDb = probe(network, place, new Map()).pilots[0].rscpDbm - network.radio.minRscpDbm;
  expect(Math.abs(marginDb)).toBeLessThan(10);
  expect(evaluate(shadowed(network)).coverage).toBeCloseTo(normalCdf(marginDb / 8), 2);
});

describe('against the Monte Carlo check', () => {
  const town = (radio) => shadowed(randomNetwork(2, { sites: 12, points: 900, sideM: 2600, radio }));

  test.each([
    ['lightly loaded', 0.5, {}],
    ['at capacity', 1, {}],
    ['overloaded', 1.6, {}],
    ['where the uplink fills first', 1.3, { maxUplinkLoad: 0.3 }],
  ])('%s', async (_, ofCapacity, radio) => {
    const network = withTraffic(town(radio), ofCapacity * evaluate(town(radio)).capacity);
    const predicted = evaluate(network);
    const { figures } = await runCheck(
      { network, baseline: network },
      { ...defaultCheckSettings, snapshots: 40 },
      () => {},
    );
    expect(Math.abs(predicted.capacity / figures.capacity.after.mean - 1)).toBeLessThan(0.05);
    expect(Math.abs(predicted.served - figures.served.after.mean)).toBeLessThan(0.015);
  });
});

test.each([0, 8])(
  'with %d dB, the traffic that fills the network blocks 2 %% and serves its capacity',
  (shadowingDb) => {
    const network = shadowed(village(), shadowingDb);
    const { capacity } = evaluate(network);
    let factor = capacity;
    for (let round = 0; round < 5; round++) factor = capacity / evaluate(withTraffic(network, factor)).served;
    expect(evaluate(withTraffic(network, factor)).blocked).toBeCloseTo(0.02, 3);
    expect(evaluate(withTraffic(network, 1000)).capacity * 1000).toBeCloseTo(capacity, 2);
  },
);

test.each([
  ['far past capacity', withTraffic(village(), 1e4)],
  ['with next to no traffic', withTraffic(village(), 1e-6)],
  ['whose common channels take all the power', withCells(village(), () => ({ cpichDbm: 42 }))],
  ['that reaches nobody', { ...village(), radio: { ...village().radio, extraLossDb: 120 } }],
])('a network %s has finite figures, and shares between 0 and 1', (_, network) => {
  for (const shadowingDb of [0, 8]) {
    const { cells, ...figures } = evaluate(shadowed(network, shadowingDb));
    expect(Object.values(figures).filter((value) => !(Number.isFinite(value) && value >= 0))).toEqual([]);
    expect(Math.max(figures.served, figures.blocked, figures.coverage, figures.areaCoverage)).toBeLessThanOrEqual(1);
  }
});

test('area coverage takes no notice of the traffic, and counts the ground of a site that is off', () => {
  const network = shadowed(village());
  const { areaCoverage } = evaluate(network);
  expect(evaluate({ ...network, traffic: network.traffic.slice(1) }).areaCoverage).toBe(areaCoverage);
  const off = withCells(network, (_, index) => ({ enabled: index >= 3 }));
  expect(evaluate(off).areaCoverage).toBeLessThan(areaCoverage - 0.02);
});

test('a site far away, new ids and new names leave the crowd as it was dealt', () => {
  const network = shadowed(village());
  const far = newSite(network, 'three-sector', offset(origin, 200_000, 0));
  const renamed = network.sites.map((site) => ({ ...site, id: site.id + 50, name: `New ${site.name}` }));
  const [before, after] = [network, { ...network, sites: [far, ...renamed] }].map(evaluate);
  expect(after.coverage).toBeCloseTo(before.coverage, 6);
  expect(after.capacity).toBeCloseTo(before.capacity, 3);
});

test.each([
  ['a pilot', (network) => withCells(network, (_, index) => (index === 1 ? { cpichDbm: 30 } : {}))],
  ['a tilt', (network) => withCells(network, (_, index) => (index === 1 ? { tiltDeg: 2 } : {}))],
  ['a position', (network) => ({ ...network, sites: network.sites.with(0, { ...network.sites[0], lat: 52.003 }) })],
  ['the shadowing', (network) => shadowed(network, 5)],
  ['to no shadowing', (network) => shadowed(network, 0)],
])('after changing %s, the earlier model gives exactly the figures of a fresh one', (_, edit) => {
  const network = shadowed(village());
  const earlier = buildModel(network, { isEdited: true });
  evaluateModel(earlier);
  expect(evaluateModel(buildModel(edit(network), { earlier }))).toEqual(evaluate(edit(network)));
});
