import { expect, test } from 'vitest';
import { admit } from '../../../src/analysis/snapshots/admission.ts';
import { runCheck } from '../../../src/analysis/snapshots/check.ts';
import { checkRows, checkVerdict } from '../../../src/analysis/snapshots/wording.ts';
import { defaultCheckSettings } from '../../../src/schemas/check.ts';
import { withHsdpa } from '../../support/carriers.ts';
import { village, withCells } from '../../support/networks.ts';
import { omnis, stationsOf, terminalsAt } from '../../support/snapshots.ts';

const onHsdpa = (network, downlinkKbps) => ({
  ...network,
  services: [{ ...network.services[0], bearer: 'hsdpa', activity: 0.1, downlinkKbps }],
});
const admitted = (stations, count, eastM = 20) => admit(terminalsAt(stations, Array(count).fill(eastM)), count);

// Beside the mast, noise is nothing. The common channels take 0.2 P, so the SINR is 16 · 0.9 · 0.8 / 0.4 = 28.8,
// or 14.594 dB. That is CQI 19.124, between blocks of 5,287 and 5,887 bits.
const rateKbps = (0.9 * (5287 + 0.1238 * 600)) / 2;
const near = (value) => expect.toSatisfy((found) => Math.abs(found / value - 1) < 0.002);

test('an isolated cell gives its users the rate, the time and the power worked out by hand', () => {
  const stations = stationsOf(onHsdpa(omnis([0]), 2000));
  const { served, powers } = admitted(stations, 5);
  const time = 200 / rateKbps;
  expect(powers.sharedChannel.rateKbps(0)).toEqual(near(rateKbps));
  expect(powers.transmittedMw[0] / stations.maxMw[0]).toEqual(near(0.2 + 5 * time * 0.8));
  expect([...powers.sharedChannel.throughputsKbps(5, served)]).toEqual(Array(5).fill(near(rateKbps * (1 - 4 * time))));
});

test('a cell sheds those for whom it has no time, and they count with what the others leave', () => {
  const { served, out, powers } = admitted(stationsOf(onHsdpa(omnis([0]), 2200)), 15);
  expect([served.length, out.downlinkOverload]).toEqual([10, 5]);
  const kbps = powers.sharedChannel.throughputsKbps(15, served);
  expect([kbps[0] + 9 * 220, kbps[14] + 10 * 220]).toEqual([near(rateKbps), near(rateKbps)]);
});

test('a user whose mean power passes the link limit is out', () => {
  // 0.8 P for 800 / 2,413 of the time is 26.5 % of P.
  const outAt = (linkPercent) => admitted(stationsOf(onHsdpa(omnis([0]), 8000), linkPercent), 1).out.downlinkPower;
  expect([outAt(26), outAt(27)]).toEqual([1, 0]);
});

test('in soft handover only the best server transmits', () => {
  const stations = stationsOf(onHsdpa(omnis([0, 600]), 600));
  const terminals = terminalsAt(stations, [295]);
  const { transmittedMw } = admit(terminals, 1).powers;
  expect([terminals.legs[0], transmittedMw[1]]).toEqual([2, stations.commonMw[1]]);
  expect(transmittedMw[0]).toBeGreaterThan(stations.commonMw[0]);
});

test('lower pilots leave HSDPA more power, and only a network with HSDPA has a throughput', () => {
  const checked = (baseline) => {
    const network = withCells(baseline, () => ({ cpichDbm: 30 }));
    return runCheck({ network, baseline }, { ...defaultCheckSettings, snapshots: 10 }, () => {});
  };
  const check = checked(withHsdpa(village()));
  const { before, after, change } = check.figures.meanThroughputKbps;
  expect(change.mean).toBeCloseTo(after.mean / before.mean - 1, 9);
  expect(checkVerdict(check).at(-1)).toMatch(/^Mean throughput rises by/);
  expect(checkRows(check)[2]).toMatchObject({
    label: 'Edge throughput',
    after: expect.stringMatching(/^\d+ ± \d+ kbit\/s$/),
  });
  expect(JSON.stringify(checked(village()))).not.toMatch(/Throughput/);
});
