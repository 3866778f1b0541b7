import { expect, test } from 'vitest';
import { inEveryPlan } from '../../src/network/assumption-changes.ts';
import { addingCarrier, removingCarrier, renamingCarrier, revisingCarrier } from '../../src/network/carrier-edits.ts';
import { editSchema } from '../../src/network/changes.ts';
import { withConsequences } from '../../src/network/edit-consequences.ts';
import { noGround } from '../../src/network/ground/schema.ts';
import { otherDifferences } from '../../src/network/plan-differences.ts';
import { activePlan, applyToPlanSet, newPlanSet } from '../../src/network/plan-set.ts';
import { longestName } from '../../src/network/schema-parts.ts';
import { sharedAntennas } from '../../src/network/shared-antennas.ts';
import { copyOfSite, newSite, nextCells } from '../../src/network/sites.ts';
import { validatePlanSet } from '../../src/network/validation.ts';
import { withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, origin, village, withCells } from '../support/networks.ts';

function edited(planSet, changes, start = planSet) {
  editSchema.parse({ label: '', changes });
  const after = applyToPlanSet(planSet, withConsequences(planSet, changes, start)).planSet;
  validatePlanSet(after);
  return after;
}
const add = (planSet, source, ids) => edited(planSet, addingCarrier(planSet, source, ids).changes);
const active = (planSet) => activePlan(planSet).network;
const whatIf = ({ plans }) => otherDifferences(plans[0].network, plans[1].network);
const described = (cells) => cells.map(({ name, carrier, azimuthDeg }) => `${name} ${carrier} ${azimuthDeg}`);
const live = withCells(village(), ({ id }) => ({ extras: { CI: String(id) } }));
const two = add(newPlanSet(live, live), '2140 MHz');

test('a new carrier is 5 MHz up, on the same antennas, without identities, and in the active plan alone', () => {
  expect(active(two).carriers).toEqual([
    { name: 'F1', frequencyMhz: 2140, weight: 1 },
    { name: 'F2', frequencyMhz: 2145, weight: 1 },
  ]);
  const antennas = sharedAntennas(active(two));
  expect(antennas.map((cells) => cells.map(({ name, extras }) => [name, extras]))).toEqual(
    cellsOf(live).map(({ name, extras }) => [
      [name, extras],
      [`${name}-F2`, {}],
    ]),
  );
  expect(two.plans[0].network).toEqual(live);
  expect(whatIf(two)).toEqual([]);
});

test('a third carrier takes the next free frequency, and only the chosen cells of its source', () => {
  const three = active(add(two, 'F1', new Set([1, 2, 10])));
  expect(three.carriers[2]).toEqual({ name: 'F3', frequencyMhz: 2150, weight: 1 });
  expect(described(cellsOf(three).filter(({ carrier }) => carrier === 'F3'))).toEqual(['S1A-F3 F3 0', 'S1B-F3 F3 120']);
  expect(cellsOf(active(add(two, 'F2', new Set([10])))).map(({ name }) => name)).toContain('S1A-F3');
});

test('copies of the longest names still have names of their own', () => {
  const long = withCells(live, ({ id }) => ({ name: String(id).padStart(longestName, 'x') }));
  expect(new Set(cellsOf(active(add(newPlanSet(long), '2140 MHz'))).map(({ name }) => name)).size).toBe(18);
});

test('a copy has its original’s imported path loss', () => {
  const mapped = { ...live, ground: { ...noGround, pathLossMaps: [{ cellIds: [2] }] } };
  const planSet = newPlanSet(mapped, mapped);
  const { plans } = applyToPlanSet(planSet, addingCarrier(planSet, '2140 MHz').changes).planSet;
  expect(plans.map(({ network }) => network.ground.pathLossMaps[0].cellIds)).toEqual([
    [2, 11],
    [2, 11],
  ]);
});

test('a frequency reaches the same carrier in every plan, whether or not the plan lists it', () => {
  const frequencies = ({ plans }) =>
    plans.map(({ network }) => network.carriers?.map((each) => each.frequencyMhz) ?? network.radio.frequencyMhz);
  const tuned = (from, name) => edited(two, inEveryPlan(two, revisingCarrier(from, name, { frequencyMhz: 2110 })));
  for (const planSet of [tuned(active(two), 'F1'), tuned(live, '2140 MHz')]) {
    expect(frequencies(planSet)).toEqual([2110, [2110, 2145]]);
    expect(whatIf(planSet)).toEqual([]);
  }
  expect(frequencies(tuned(active(two), 'F2'))).toEqual([2140, [2140, 2110]]);
});

test('a renamed carrier keeps its cells, and can’t take another’s name', () => {
  const renamed = (name) => active(edited(two, inEveryPlan(two, renamingCarrier('F2', name))));
  expect(cellsOf(renamed('High')).filter(({ carrier }) => carrier === 'High')).toHaveLength(9);
  expect(() => renamed('F1')).toThrow(/another carrier is already called "F1"/);
});

test('removing the second of two carriers gives the first network back, without the sites that only it had', () => {
  const site = newSite(active(two), 'omni', origin, 'Mall', [active(two).carriers[1]]);
  const grown = edited(two, [{ type: 'site-add', site }]);
  expect(active(edited(grown, [removingCarrier(active(grown), 'F2')]))).toEqual(live);
});

test('new and copied sites have cells on every carrier, and an added cell fills an antenna first', () => {
  const network = withSecondCarrier(village(), {}, ({ azimuthDeg }) => azimuthDeg !== 120);
  const [first, second] = network.carriers;
  const [site] = network.sites;
  expect(described(newSite(network, 'omni', origin).cells)).toEqual(['S4A F1 null', 'S4A-F2 F2 null']);
  expect(described(copyOfSite(network, site, origin).cells).slice(2, 4)).toEqual(['S4C F1 240', 'S4A-F2 F2 0']);
  expect(nextCells(network, site, second)).toMatchObject([{ carrier: 'F2', azimuthDeg: 120 }]);
  expect(described(nextCells(network, site, first))).toEqual(['S1D F1 60']);
  expect(nextCells(network, site, null)).toMatchObject(['F1', 'F2'].map((carrier) => ({ carrier, azimuthDeg: 60 })));
});

test('a drag doesn’t pick up a cell whose tilt it passes', () => {
  const start = newPlanSet(withCells(active(two), ({ id }) => (id === 10 ? { tiltDeg: 8 } : {})));
  const updates = (tiltDeg) => [1, 2].map((id) => ({ id, patch: { tiltDeg } }));
  const end = [7, 8, 9].reduce(
    (now, tilt) => edited(now, [{ type: 'cells-update', updates: updates(tilt) }], start),
    start,
  );
  expect(active(end).sites[0].cells.map(({ tiltDeg }) => tiltDeg)).toEqual([9, 9, 6, 8, 9, 6]);
});
