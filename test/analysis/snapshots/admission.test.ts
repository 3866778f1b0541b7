import { expect, test } from 'vitest';
import { admit } from '../../../src/analysis/snapshots/admission.ts';
import { omnis, stationsOf, terminalsAt } from '../../support/snapshots.ts';

const loadPerUser = 1 / (1 + 3840 / (12.2 * 10 ** 0.5));
const admitted = (stations, length, eastM = (index) => 100 + 2 * index) =>
  admit(
    terminalsAt(
      stations,
      Array.from({ length }, (_, index) => eastM(index)),
    ),
    length,
  );
const reasons = ({ out }) => Object.fromEntries(Object.entries(out).filter(([, count]) => count > 0));

test.each([1, 20, 60])('%d users give an isolated cell the textbook uplink load, n / (1 + W / (R Eb/N0))', (count) => {
  const stations = stationsOf(omnis([0]));
  const { served, powers } = admitted(stations, count);
  expect([served.length, powers.uplinkLoad(0)]).toEqual([count, expect.closeTo(count * loadPerUser, 3)]);
});

test('a cell past its uplink limit sheds its latest users, and no more than it must', () => {
  const stations = stationsOf(omnis([0], { orthogonality: 1 }));
  const admission = admitted(stations, 140, () => 150);
  const fitting = Math.floor(0.75 / loadPerUser);
  expect(admission.served.every((terminal, index) => terminal === index)).toBe(true);
  expect(reasons(admission)).toEqual({ uplinkOverload: 140 - fitting });
});

test('so does a cell that runs out of power', () => {
  const stations = stationsOf(omnis([0], { orthogonality: 0, maxUplinkLoad: 0.99 }));
  const admission = admitted(stations, 70, () => 100);
  // Noise is negligible here, so each user takes this share of all that the cell sends.
  const share = 1 / (1 + 3840 / (12.2 * 10 ** 0.75));
  const fitting = Math.floor((1 - stations.commonMw[0] / stations.maxMw[0]) / share);
  expect(reasons(admission)).toEqual({ downlinkOverload: 70 - fitting });
});

test.each([
  ['rscp', {}, 100, 5000],
  ['ecIo', { minEcIoDb: -2 }, 100, 200],
  ['uplinkPower', { ueMaxPowerDbm: -10 }, 100, 400],
  ['downlinkPower', { orthogonality: 0 }, 0.2, 200],
])('a user can be out for %s', (reason, radio, linkPercent, eastM) => {
  const stations = stationsOf(omnis([0], radio), linkPercent);
  expect(reasons(admitted(stations, 1, () => eastM))).toEqual({ [reason]: 1 });
});

test('in soft handover both cells transmit, and their signals together reach the Eb/N0', () => {
  const stations = stationsOf(omnis([0, 600]));
  const terminal = terminalsAt(stations, [295]);
  const { powers } = admit(terminal, 1);
  const sentMw = [0, 1].map((cell) => powers.transmittedMw[cell] - stations.commonMw[cell]);
  const ratios = [0, 1].map((cell) => {
    const gain = terminal.gains[cell];
    const interferenceMw = powers.heardMw[0] - 0.6 * powers.transmittedMw[cell] * gain - 0.4 * sentMw[cell] * gain;
    return (sentMw[cell] * gain) / interferenceMw;
  });
  expect([terminal.legs[0], sentMw[0]]).toEqual([2, expect.closeTo(sentMw[1], 6)]);
  expect(10 * Math.log10(((ratios[0] + ratios[1]) * 3840) / 12.2)).toBeCloseTo(7.5, 2);
});

test('thinning weak links loses no interference on average', () => {
  const stations = stationsOf(omnis(Array.from({ length: 30 }, (_, index) => 500 * index)));
  const [totals, draws] = [new Float64Array(30), 2000];
  for (let draw = 0; draw < draws; draw++) {
    const { starts, cells, gains } = terminalsAt(stations, [200], (draw + 0.5) / draws);
    expect(starts[1]).toBeLessThan(6);
    for (const [link, cell] of cells.subarray(0, starts[1]).entries()) totals[cell] += gains[link] / draws;
  }
  const exact = stationsOf(omnis([1500]));
  expect(totals[3] / terminalsAt(exact, [200]).gains[0]).toBeCloseTo(1, 1);
});
