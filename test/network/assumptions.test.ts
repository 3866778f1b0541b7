import { expect, test } from 'vitest';
import { applyChanges } from '../../src/network/apply-changes.ts';
import {
  adopting,
  changingLayer,
  endedWhatIfs,
  inEveryPlan,
  scalingTraffic,
  settingRadio,
} from '../../src/network/assumption-changes.ts';
import { otherDifferences } from '../../src/network/plan-differences.ts';
import { applyToPlanSet } from '../../src/network/plan-set.ts';
import { hotSpot } from '../../src/network/traffic.ts';
import { origin, planSetOf, shadowed, village, withCells } from '../support/networks.ts';

const revised = (network, ...revisions) =>
  revisions.reduce((now, revise) => applyChanges(now, revise(now)).network, network);
const differences = (...revisions) => otherDifferences(village(), revised(village(), ...revisions));

test('an assumption goes to every plan, leaves the active one active, and is undone whole', () => {
  const before = planSetOf(village(), village(), shadowed(village()));
  const { planSet, inverse } = applyToPlanSet(before, inEveryPlan(before, scalingTraffic(260)));
  expect(planSet.plans.map(({ network }) => otherDifferences(village(), network))).toEqual([
    ['users 130 → 260'],
    ['users 130 → 260'],
    ['users 130 → 260', 'shadowing 0 → 8 dB'],
  ]);
  expect([planSet.activeId, endedWhatIfs(before, planSet)]).toEqual([2, []]);
  expect(applyToPlanSet(planSet, inverse).planSet).toEqual(before);

  const overruled = applyToPlanSet(before, inEveryPlan(before, settingRadio({ shadowingDb: 6 }))).planSet;
  expect(endedWhatIfs(before, overruled)).toEqual(['Plan 3']);
});

test('each assumption that differs is named', () => {
  expect(differences(settingRadio({ propagation: 'hata-rural', minRscpDbm: -100 }))).toEqual([
    'propagation Hata, urban → Hata, rural',
    'least RSCP −105 → −100 dBm',
  ]);
  expect(differences(() => [{ type: 'traffic-remove', id: 2 }], scalingTraffic(130))).toEqual([
    'users in other places',
  ]);
  const services = village().services.map((service) => ({ ...service, activity: 1 }));
  expect(otherDifferences(village(), { ...village(), services })).toEqual(['other services']);
  const withPanel = (lossDb) => ({ ...village(), antennas: [{ name: 'Panel', horizontalDb: [0, lossDb] }] });
  expect(otherDifferences(withPanel(1), withPanel(2))).toEqual(['another pattern for Panel']);
});

test('cells, names, the optimiser’s steps and rounding make no what-if', () => {
  const services = village().services.map((service) => ({ ...service, name: `${service.name}!` }));
  const tuned = withCells({ ...village(), services }, () => ({ cpichDbm: 30 }));
  expect(otherDifferences(village(), tuned)).toEqual([]);
  expect(differences(settingRadio({ cpichStepDb: 1 }), scalingTraffic(777.7), scalingTraffic(130))).toEqual([]);
});

test('a layer is changed only in plans where its id means the same places', () => {
  const [homes, fair] = village().traffic;
  const other = { ...village(), traffic: [homes, { ...fair, points: hotSpot(origin, 300, 50) }] };
  const removal = changingLayer(fair, { type: 'traffic-remove', id: fair.id });
  const busier = revised(village(), scalingTraffic(500));
  expect([busier, other].map((network) => revised(network, removal).traffic.length)).toEqual([1, 2]);
});

test('a plan that adopts another’s assumptions keeps its cells', () => {
  const own = withCells(revised(shadowed(village()), scalingTraffic(900)), () => ({ cpichDbm: 30 }));
  expect(revised(own, adopting(village()))).toEqual({ ...village(), sites: own.sites });
});
