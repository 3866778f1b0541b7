import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readScenario } from '../../src/exchange/formats/scenario.ts';
import { defaultRadio } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { serviceMixes } from '../../src/network/services.ts';
import { newSite } from '../../src/network/sites.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { Hsdpa } from '../../src/radio/load/hsdpa.ts';
import { withHsdpa } from '../support/carriers.ts';
import { origin, shadowed, unshadowed, village, withCells, withTraffic } from '../support/networks.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

const hsdpaOnly = [{ ...serviceMixes['mostly HSDPA'][1], share: 1 }];
const shared = (name) => JSON.parse(fs.readFileSync(sharedPath(`scenarios/${name}.json`), 'utf8'));

test.skipIf(withoutShared)('the town has the independent implementation’s loads and throughputs', () => {
  const { services, trafficFactor, cells, ...expected } = shared('town-108.hsdpa.expected');
  const { network } = readScenario(JSON.stringify({ ...shared('town-108'), services }), 'Town');
  const figures = evaluate(withTraffic(network, trafficFactor));
  const expectWithin = (value, wanted, share) => expect(Math.abs(value - wanted)).toBeLessThanOrEqual(share * wanted);
  expectWithin(figures.meanDownlinkLoad, expected.meanDownlinkLoad, 0.01);
  expectWithin(figures.meanThroughputKbps, expected.meanThroughputKbps, 0.02);
  expectWithin(figures.edgeThroughputKbps, expected.edgeThroughputKbps, 0.05);
  expect(figures.cells).toHaveLength(cells.length);
  for (const [index, cell] of cells.entries())
    for (const load of ['downlinkLoad', 'hsdpaLoad']) expectWithin(figures.cells[index][load], cell[load], 0.01);
});

test.each([
  [-30, 1, 61.65],
  [12.04 + 1.02 * (10 - 16.62), 10, 567.9],
  [12.04 + 1.02 * (22.5 - 16.62), 22.5, 0.45 * 8443.5],
  [60, 30, 11501.1],
])('at an SINR of %d dB the CQI is %d and the rate %d kbit/s', (sinrDb, cqi, rateKbps) => {
  const hsdpa = new Hsdpa({ services: hsdpaOnly, radio: defaultRadio });
  expect(hsdpa.cqi(10 ** (sinrDb / 10))).toBeCloseTo(cqi, 9);
  expect(hsdpa.rateKbps(10 ** (sinrDb / 10))).toBeCloseTo(rateKbps, 6);
});

function loneCell(users, radio = {}) {
  const network = { ...unshadowed('Lone'), services: hsdpaOnly, radio: { ...defaultRadio, ...radio } };
  network.sites.push(newSite(network, 'omni', origin));
  network.traffic = [{ id: 1, name: 'Near', points: [{ ...offset(origin, 60, 0), users }] }];
  return network;
}

test('beside a lone mast, the figures are those worked out by hand', () => {
  // H = 19.953 − 2 × 1.995 = 15.962 W, and without noise SINR = 14.4 H / (0.4 P) = 28.8, or 14.594 dB. That is CQI 19.124.
  const rateKbps = 0.45 * (5287 + 0.124 * (5887 - 5287));
  const { cells, meanThroughputKbps, edgeThroughputKbps } = evaluate(
    loneCell(10, { extraLossDb: 0, propagation: 'free-space' }),
  );
  const time = (10 * 60) / rateKbps;
  expect(cells[0].hsdpaPowerW).toBeCloseTo(15.962, 3);
  expect(cells[0].hsdpaLoad).toBeCloseTo(time, 3);
  expect(cells[0].downlinkLoad).toBeCloseTo(0.2 + 0.8 * time, 3);
  for (const kbps of [meanThroughputKbps, edgeThroughputKbps]) expect(kbps / (rateKbps * (1 - time))).toBeCloseTo(1, 3);
});

test('an overloaded cell passes a load of 1, has no throughput to spare, and turns users away', () => {
  const { cells, edgeThroughputKbps, overloaded, blocked } = evaluate(loneCell(60));
  expect(cells[0].hsdpaLoad).toBeGreaterThan(1.4);
  expect(cells[0].downlinkLoad).toBeCloseTo(0.2 + 0.8 * cells[0].hsdpaLoad, 6);
  expect([edgeThroughputKbps, overloaded]).toEqual([0, 1]);
  expect(Math.abs(blocked - (1 - 1 / cells[0].hsdpaLoad))).toBeLessThan(0.03);
});

test('the three shares are the user’s to change', () => {
  const load = (network) => evaluate(network).cells[0];
  const usual = load(loneCell(10));
  expect(load(loneCell(10, { hsdpaResendShare: 0.55 })).hsdpaLoad / usual.hsdpaLoad).toBeCloseTo(2, 9);
  expect(load(loneCell(10, { hsdpaControlShare: 0.55 })).hsdpaLoad).toBeGreaterThan(1.4 * usual.hsdpaLoad);
  expect(load(loneCell(10, { hsdpaLeastShare: 0.9 })).hsdpaPowerW).toBeCloseTo(0.9 * 19.953, 2);
});

test.each([0, 8])('lower pilots leave HSDPA more power, with %d dB of shadowing', (shadowingDb) => {
  const network = shadowed(withHsdpa(withTraffic(village(), 0.4)), shadowingDb);
  const [before, after] = [network, withCells(network, () => ({ cpichDbm: 30 }))].map(evaluate);
  expect(before.edgeThroughputKbps).toBeGreaterThan(0);
  expect(before.edgeThroughputKbps).toBeLessThan(before.meanThroughputKbps);
  expect(after.edgeThroughputKbps).toBeGreaterThan(1.08 * before.edgeThroughputKbps);
});

test('a network without HSDPA has none of its figures', () => {
  expect(JSON.stringify(evaluate(village()))).not.toMatch(/hsdpa|throughput|carrier/i);
});
