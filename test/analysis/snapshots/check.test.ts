import { randomNormal } from 'd3-random';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { runCheck } from '../../../src/analysis/snapshots/check.ts';
import { RandomUsers } from '../../../src/analysis/snapshots/random-users.ts';
import { estimate, meanOf } from '../../../src/analysis/snapshots/statistics.ts';
import { checkRows, checkVerdict } from '../../../src/analysis/snapshots/wording.ts';
import { arcM, offset, toVector } from '../../../src/network/geo.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { toDb } from '../../../src/radio/units.ts';
import { checkSettingsFor, defaultCheckSettings } from '../../../src/schemas/check.ts';
import { checksInThreads } from '../../../src/worker/check-threads.ts';
import { origin, randomNetwork, shadowed, village, withCells } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';
import { root } from '../../support/shared.ts';
import { omnis, stationsOf } from '../../support/snapshots.ts';

const checked = (network, baseline, chosen = {}) =>
  runCheck({ network, baseline }, { ...defaultCheckSettings, ...chosen }, () => {});
const withTraffic = (network, points) => ({ ...network, traffic: [{ id: 1, name: 'Traffic', points }] });
const withRadio = (network, radio) => ({ ...network, radio: { ...network.radio, ...radio } });
const covariance = (a, b) => meanOf(a.map((value, index) => value * b[index])) - meanOf(a) * meanOf(b);

test('with no shadowing or handover and a light load, the means are the mean-value model’s', () => {
  const points = village().traffic.flatMap((layer) =>
    layer.points.map((point) => ({ ...point, users: 0.3 * point.users })),
  );
  const network = withRadio(withTraffic(village(), points), { handoverWindowDb: 0, activeSetSize: 1 });
  const { figures } = checked(network, network, {
    snapshots: 150,
    shadowingDb: 0,
    jitterM: 0,
    linkPercent: 100,
    blockingPercent: 0.1,
  });
  const model = evaluate(network);
  for (const name of ['meanUplinkLoad', 'meanDownlinkLoad']) {
    const { mean, margin } = figures[name].after;
    expect(Math.abs(mean - model[name]), name).toBeLessThan(1.5 * margin);
    expect(margin / mean).toBeLessThan(0.04);
  }
  expect([figures.served.after.mean, figures.softHandover.after.mean]).toEqual([expect.closeTo(model.served, 2), 0]);
});

test('an isolated cell’s capacity is its uplink limit’s worth of users', () => {
  const network = withTraffic(omnis([0], { orthogonality: 1 }), [{ ...offset(origin, 150, 0), users: 50 }]);
  const { capacity } = checked(network, network, { snapshots: 10, shadowingDb: 0, blockingPercent: 0.1 }).figures;
  expect(capacity.after).toEqual({ mean: expect.closeTo(75 / 50, 6), margin: expect.closeTo(0, 6) });
});

test('users come in Poisson numbers, by weight and share, jittered, with correlated log-normal shadowing', () => {
  const far = offset(origin, 5000, 0);
  const network = withTraffic(village(), [
    { ...origin, users: 30 },
    { ...far, users: 10 },
  ]);
  const crowd = new RandomUsers(network, 3, { ...defaultCheckSettings, jitterM: 100 });
  const counts = Array.from({ length: 2000 }, (_, index) => crowd.snapshot(index).count);
  expect([meanOf(counts) / 40, covariance(counts, counts) / 40]).toEqual([
    expect.closeTo(1, 1.7),
    expect.closeTo(1, 0.7),
  ]);

  const snapshot = crowd.snapshot(0);
  const users = Array.from({ length: 20_000 }, () => {
    const { place, service, shadowing } = snapshot.next();
    return { fromM: arcM(place, toVector(origin)), service, db: [...shadowing].map(toDb) };
  });
  const near = users.filter(({ fromM }) => fromM < 100.2);
  const [first, second] = [0, 1].map((site) => users.map(({ db }) => db[site]));
  expect(near.length / users.length).toBeCloseTo(0.75, 1.7);
  expect(meanOf(near.map(({ fromM }) => fromM))).toBeCloseTo(200 / 3, 0);
  expect(meanOf(users.map(({ service }) => service))).toBeCloseTo(0.15, 2);
  expect([meanOf(first), Math.sqrt(covariance(first, first))]).toEqual([
    expect.closeTo(0, 0.5),
    expect.closeTo(8, 0.5),
  ]);
  expect(covariance(first, second) / 64).toBeCloseTo(0.5, 1);
});

test('a site’s cells share their shadowing', () => {
  const stations = stationsOf(village());
  const gainsWith = (shadowing) => [...stations.gainsTo({ place: toVector(offset(origin, 300, 200)), shadowing })];
  const [plain, shadowed] = [gainsWith([1, 1, 1]), gainsWith([0.5, 1, 2])];
  expect(shadowed.map((gain, cell) => gain / plain[cell])).toEqual([0.5, 0.5, 0.5, 1, 1, 1, 2, 2, 2]);
});

test('a confidence interval holds the truth 95 % of the time', () => {
  const normal = randomNormal.source(seedrandom('1'))(3, 2);
  const hits = Array.from({ length: 20_000 }, () => estimate(Array.from({ length: 10 }, normal))).filter(
    ({ mean, margin }) => Math.abs(mean - 3) <= margin,
  );
  expect(hits.length / 20_000).toBeCloseTo(0.95, 2);
});

test('both plans meet the same users, and the seed decides which', () => {
  const check = checked(village(), village(), { snapshots: 10 });
  expect(checkRows(check).map(({ change }) => change.text)).toEqual(Array(11).fill('no change'));
  expect(checked(village(), village(), { snapshots: 10 })).toEqual(check);
  expect(checked(village(), village(), { snapshots: 10, seed: 2 }).figures).not.toEqual(check.figures);
  const { softHandover, meanUplinkLoad, meanDownlinkLoad, capacity, ...fates } = check.figures;
  expect(Object.values(fates).reduce((sum, { after }) => sum + after.mean, 0)).toBeCloseTo(1, 9);
});

test('a real gain is significant, and one within its interval is said not to be', async () => {
  const better = withPlan(village(), (await optimize(village())).plan);
  expect(checkVerdict(checked(better, village(), { snapshots: 60 }))[0]).toMatch(/^Capacity rises by/);
  const check = checked(better, village(), { snapshots: 10 });
  check.figures.capacity.change = { mean: 0.02, margin: 0.03 };
  expect(checkVerdict(check)[0]).toBe('Capacity shows no significant change: +2.0 ± 3.0 % could be chance.');
  expect(checkRows(check)[0].change).toEqual({ text: '+2.0 ± 3.0 %, not significant', verdict: 'neutral' });
});

test('a network that never fills up, or is swamped, says so', () => {
  const remote = withTraffic(omnis([0]), [{ ...offset(origin, 30_000, 0), users: 5 }]);
  expect(checkVerdict(checked(remote, remote, { snapshots: 10 }))[0]).toMatch(/only a lower bound/);
  const swamped = withTraffic(omnis([0]), [{ ...origin, users: 1e6 }]);
  expect(() => checked(swamped, swamped)).toThrow(/can draw 500 users/);
});

test('a fade margin is every path losing that much more, for coverage alone', () => {
  const [plain, margined, weakened] = [{}, { fadeMarginDb: 12 }, { extraLossDb: 27 }].map((radio) =>
    evaluate(withRadio(village(), radio)),
  );
  expect(margined.coverage).toBeLessThan(plain.coverage - 0.02);
  expect([margined.coverage, margined.congestion]).toEqual([weakened.coverage, plain.congestion]);
});

test('users who lose their pilot add nothing to capacity', () => {
  const points = [150, 5000].map((eastM) => ({ ...offset(origin, eastM, 0), users: 25 }));
  const network = withTraffic(omnis([0], { orthogonality: 1 }), points);
  const { capacity, served } = checked(network, network, {
    snapshots: 10,
    shadowingDb: 0,
    blockingPercent: 0.1,
  }).figures;
  expect([capacity.after.mean, served.after.mean]).toEqual([expect.closeTo(75 / 50, 1), expect.closeTo(0.5, 0.7)]);
});

const mixed = randomNetwork(3, { radio: { maxUplinkLoad: 0.2, minEcIoDb: -11, ueMaxPowerDbm: 14 } });
const retuned = withCells(mixed, ({ cpichDbm, tiltDeg }, index) => ({
  cpichDbm: cpichDbm - (index % 3),
  tiltDeg: tiltDeg + (index % 2),
}));

test('the figures before and after are those that version 0.1.0 gave', () => {
  const released = {
    capacity: [0.636220295967, 0.624992878979],
    served: [0.693279434058, 0.679130874179],
    rscp: [0.215765538151, 0.242041435068],
    ecIo: [0.00202122284, 0.00101061142],
    uplinkPower: [0.042950985346, 0.032339565437],
    downlinkPower: [0, 0],
    uplinkOverload: [0.045982819606, 0.045477513896],
    downlinkOverload: [0, 0],
    softHandover: [0.261748357756, 0.255684689237],
    meanUplinkLoad: [0.081377028345, 0.078966393324],
    meanDownlinkLoad: [0.243262158542, 0.202232677631],
  };
  const { figures } = checked(retuned, mixed, { snapshots: 10, linkPercent: 60 });
  for (const [name, { before, after }] of Object.entries(figures))
    expect([before.mean, after.mean], name).toEqual(released[name].map((value) => expect.closeTo(value, 10)));
});

test('threads give exactly the figures that one does, and report steady progress', async () => {
  const network = randomNetwork(5, { sites: 40, sideM: 5000 });
  const planPair = { network, baseline: withCells(network, () => ({ cpichDbm: 33 })) };
  const settings = { ...defaultCheckSettings, snapshots: 20 };
  const fractions = [];
  const finish = checksInThreads(`${root}/src/worker/check-thread.ts`)(planPair, settings);
  // The helpers have the check to themselves for this long, so some of the snapshots are theirs.
  const alone = runCheck(planPair, settings, () => {});
  expect(await finish((fraction) => fractions.push(fraction))).toEqual(alone);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThan(1);
});

test('the check takes the network’s own shadowing, and 8 dB where it has none', () => {
  const { radio } = withRadio(shadowed(village(), 5), { siteCorrelation: 0.2 });
  expect(checkSettingsFor(radio)).toMatchObject({ shadowingDb: 5, siteCorrelation: 0.2 });
  expect(checkSettingsFor({ ...radio, shadowingDb: 0 })).toMatchObject({ shadowingDb: 8, siteCorrelation: 0.5 });
});
