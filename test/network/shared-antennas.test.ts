import { expect, test } from 'vitest';
import { withConsequences } from '../../src/network/edit-consequences.ts';
import { withPlan } from '../../src/network/plan.ts';
import { activePlan, applyToPlanSet, newPlanSet } from '../../src/network/plan-set.ts';
import { partedByTilt, sharedAntennas } from '../../src/network/shared-antennas.ts';
import { validateNetwork } from '../../src/network/validation.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, village, withCells } from '../support/networks.ts';

const two = withSecondCarrier(village(), { frequencyMhz: 2145 });
const cell = (network, name) => cellsOf(network).find((own) => own.name === name);
const changing = (network, name, patch) => withCells(network, (own) => (own.name === name ? patch : {}));
const update = (patches) => ({
  type: 'cells-update',
  updates: Object.entries(patches).map(([name, patch]) => ({ id: cell(two, name).id, patch })),
});

/** It also checks that undo, as it is stored, brings the network back. */
function edited(network, ...changes) {
  const before = newPlanSet(network);
  const { planSet, inverse } = applyToPlanSet(before, withConsequences(before, changes));
  expect(applyToPlanSet(planSet, JSON.parse(JSON.stringify(inverse))).planSet).toEqual(before);
  validateNetwork(activePlan(planSet).network);
  return activePlan(planSet).network;
}

test.each([
  ['alike', {}, 9],
  ['at 360° and 0°', { azimuthDeg: 360 }, 9],
  ['switched off', { enabled: false }, 9],
  ['turned', { azimuthDeg: 5 }, 8],
  ['higher', { heightM: 31 }, 8],
  ['tilted otherwise', { tiltDeg: 2 }, 8],
  ['said to have its own', { ownAntenna: true }, 8],
  ['on the same carrier', { carrier: 'F1' }, 8],
])('with a cell %s, %j, the village has %d shared antennas', (_, patch, count) => {
  expect(sharedAntennas(changing(two, 'S1A2', patch))).toHaveLength(count);
});

test('another band has its own antennas, and a difference in tilt alone is noticed', () => {
  expect(sharedAntennas(withSecondCarrier(village(), { frequencyMhz: 940 }))).toEqual([]);
  expect(partedByTilt(changing(two, 'S1A2', { tiltDeg: 2 }))).toMatchObject([[{ name: 'S1A' }, { name: 'S1A2' }]]);
});

test.each([{ tiltDeg: 9 }, { azimuthDeg: 40 }, { azimuthDeg: null }, { heightM: 22, tiltDeg: 1 }])(
  'an edit of %j moves the whole antenna, and no other',
  (patch) => {
    const expected = changing(changing(two, 'S1A', patch), 'S1A2', { ...patch, cpichDbm: 30 });
    expect(edited(two, update({ S1A2: { ...patch, cpichDbm: 30 } }))).toEqual(expected);
  },
);

test('so does an edit that replaces a site’s cells', () => {
  const { id, cells } = changing(two, 'S2B', { tiltDeg: 3 }).sites[1];
  expect(cell(edited(two, { type: 'site-update', id, patch: { cells } }), 'S2B2').tiltDeg).toBe(3);
});

test('two tilts for one antenna are refused, unless a cell gets its own', () => {
  expect(() => edited(two, update({ S1A: { tiltDeg: 1 }, S1A2: { tiltDeg: 2 } }))).toThrow(
    /"S1A" and "S1A2" share an antenna.*one tilt/,
  );
  expect(cell(edited(two, update({ S1A2: { tiltDeg: 2, ownAntenna: true } })), 'S1A').tiltDeg).toBe(6);
});

test('a plan tilts a cell that is switched off with the others on its antenna', () => {
  const planned = withPlan(changing(two, 'S1A2', { enabled: false }), [{ id: 1, cpichDbm: 30, tiltDeg: 4 }]);
  expect(cell(planned, 'S1A2')).toMatchObject({ cpichDbm: 33, tiltDeg: 4 });
});

test('a carrier goes with its last cell, and the one that is left needs no list', () => {
  const partial = withSecondCarrier(village(), {}, (_, site) => site.id === 3);
  const { carriers, sites } = edited(partial, { type: 'site-remove', id: 3 });
  expect([carriers, sites]).toEqual([undefined, village().sites.slice(0, 2)]);
});

test.each([
  [changing(two, 'S2A2', { carrier: 'F3' }), 'Cell "S2A2": there is no carrier "F3". The network has "F1" and "F2".'],
  [changing(village(), 'S1A', { carrier: 'F1' }), /"S1A": there is no carrier "F1". The network lists no carriers/],
  [withCells(two, () => ({ carrier: 'F1' })), /Carrier "F2" has no cells/],
  [{ ...two, carriers: [two.carriers[0], ...two.carriers] }, /another carrier is already called "F1"/],
  [
    { ...two, services: withHsdpa(two).services.map((own) => ({ ...own, activity: 0 })) },
    /^Service "HSDPA" is on HSDPA but has no demand/,
  ],
  [
    { ...two, services: two.services.map((own) => ({ ...own, downlinkKbps: 7200 })) },
    /"data": downlinkKbps must be at most 3840/,
  ],
])('bad network %# is refused by name', (network, message) => {
  expect(() => validateNetwork(network)).toThrow(message);
});
