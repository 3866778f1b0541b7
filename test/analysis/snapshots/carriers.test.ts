import { expect, test } from 'vitest';
import { CarrierChoice } from '../../../src/analysis/snapshots/carrier-choice.ts';
import { runCheck } from '../../../src/analysis/snapshots/check.ts';
import { RandomUsers } from '../../../src/analysis/snapshots/random-users.ts';
import { checkRows } from '../../../src/analysis/snapshots/wording.ts';
import { offset, toVector } from '../../../src/network/geo.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { normalCdf } from '../../../src/radio/shadowing/normal-distribution.ts';
import { toDb } from '../../../src/radio/units.ts';
import { defaultCheckSettings } from '../../../src/schemas/check.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { origin, randomNetwork, shadowed, village, withCells, withTraffic } from '../../support/networks.ts';
import { omnis, stationsOf } from '../../support/snapshots.ts';

const checked = (network, baseline, snapshots = 10) =>
  runCheck({ network, baseline }, { ...defaultCheckSettings, snapshots }, () => {});
const withSecondAt = (network, cpichDbm) => withCells(network, ({ carrier }) => (carrier === 'F2' ? { cpichDbm } : {}));

test('users divide by weight times the chance of a pilot, and go to the strongest where none reaches', () => {
  const network = withSecondAt(withSecondCarrier(omnis([0], { minEcIoDb: -60, fadeMarginDb: 2 }), { weight: 3 }), 26);
  const stations = stationsOf(network);
  const dice = new RandomUsers(village(), 1, defaultCheckSettings).dice('carriers', 0);
  const choice = new CarrierChoice(stations);
  const [near, edge, far] = [20, 450, 30_000].map((eastM) => toVector(offset(origin, eastM, 0)));
  const shareOnSecond = (place) =>
    Array.from({ length: 10_000 }, () => choice.carrierAt(place, dice)).filter(Boolean).length / 10_000;

  const gainDb = toDb(stations.gainsTo({ place: edge, shadowing: dice.noShadowing })[0]);
  const [first, second] = [33, 26].map((dbm) => normalCdf((dbm + gainDb - 2 + 105) / 8));
  expect(first - second).toBeGreaterThan(0.2);
  expect([near, edge, far].map(shareOnSecond)).toEqual([
    expect.closeTo(0.75, 1.5),
    expect.closeTo((3 * second) / (first + 3 * second), 1.5),
    0,
  ]);
});

test('a user stays on its carrier, so a plan can’t shed users by silencing one', () => {
  const baseline = withSecondCarrier(village());
  expect(new Set(checkRows(checked(baseline, baseline)).map(({ change }) => change.text))).toEqual(
    new Set(['no change']),
  );
  expect(checked(withSecondAt(baseline, 0), baseline).noPilot.after.mean).toBeCloseTo(0.5, 1);
});

test('a second carrier that the baseline lacks takes half the load, and leaves the baseline’s figures alone', () => {
  const { figures } = checked(withSecondCarrier(village()), village(), 30);
  const { before, after } = figures.meanUplinkLoad;
  expect(after.mean / before.mean).toBeCloseTo(0.5, 1);
  expect(figures.capacity.change.mean).toBeGreaterThan(0.75);
  expect(figures.served.before).toEqual(checked(village(), village(), 30).figures.served.before);
});

const town = (radio) => shadowed(randomNetwork(2, { sites: 12, points: 900, sideM: 2600, radio }));
const unlike = (network) =>
  withSecondCarrier(network, { frequencyMhz: 940, weight: 0.7 }, (_, site) => site.id % 3 > 0);
const outdoors = town({ extraLossDb: 0 });

/** Compares capacity and served users. The answer gives any other figure's gap, as a share of the check's. */
function compared(whole, ofCapacity) {
  const network = withTraffic(whole, ofCapacity * evaluate(whole).capacity);
  const predicted = evaluate(network);
  const { figures } = checked(network, network, 40);
  const gap = (name) => Math.abs(predicted[name] / figures[name].after.mean - 1);
  expect(gap('capacity')).toBeLessThan(0.05);
  expect(Math.abs(predicted.served - figures.served.after.mean)).toBeLessThan(0.015);
  return gap;
}

test.each([1, 1.6])(
  'with HSDPA at %d times its capacity, the model and the check serve as many users',
  (ofCapacity) => {
    compared(withHsdpa(town()), ofCapacity);
  },
);

// The model gives channel time to users without a pilot too, so it is lower than the check where they are many.
test.each([
  ['one carrier', outdoors],
  ['two unlike carriers', unlike(outdoors)],
])('where nearly all have a pilot, they also agree on throughput: %s', (_, network) => {
  const gap = compared(withHsdpa(network), 0.5);
  expect(gap('meanThroughputKbps')).toBeLessThan(0.03);
  expect(gap('edgeThroughputKbps')).toBeLessThan(0.1);
});
