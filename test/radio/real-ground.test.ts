import { expect, test } from 'vitest';
import { applyChanges } from '../../src/network/apply-changes.ts';
import { offset, toVector } from '../../src/network/geo.ts';
import { groundWarnings } from '../../src/network/ground/status.ts';
import { weighedByClass } from '../../src/network/ground/traffic-by-class.ts';
import { otherDifferences } from '../../src/network/plan-differences.ts';
import { totalUsers } from '../../src/network/queries.ts';
import { evaluate, evaluateModel } from '../../src/radio/evaluate.ts';
import { sumAtPoints } from '../../src/radio/gain-table/sums.ts';
import { gainAt } from '../../src/radio/gain-table/transmitters.ts';
import { buildModel } from '../../src/radio/model.ts';
import { probe } from '../../src/radio/probe.ts';
import { cellGainsOf } from '../../src/radio/propagation/cell-gain.ts';
import { pathLoss } from '../../src/radio/propagation/path-loss.ts';
import { terrainProfile } from '../../src/radio/propagation/terrain-profile.ts';
import { rollingHills, withClutter, withPathLoss, withTerrain } from '../support/ground.ts';
import { origin, randomNetwork, shadowed, village } from '../support/networks.ts';

const edited = (network, ...changes) => applyChanges(network, changes).network;
const onFirstCell = (patch) => ({ type: 'cells-update', updates: [{ id: 1, patch }] });
/** The first cell stands at the origin, 30 m high, and points north. */
function linkTo(network, northM, eastM = 0) {
  return cellGainsOf(network)[0].budget(toVector(offset(origin, eastM, northM)), network.sites[0].cells[0].tiltDeg);
}
const ridge = (_east, north) => 50 * Math.exp(-(((north - 1000) / 150) ** 2));

test.each([0, 8])('level ground changes no figure, with %d dB of shadowing', (shadowingDb) => {
  const flat = shadowed(village(), shadowingDb);
  const figures = evaluate(flat);
  expect(evaluate(withTerrain(flat, () => 812.3))).toEqual(figures);

  // A hill in a far corner makes every gain go the long way.
  const plateau = withTerrain(flat, (east, north) => (east + north < -7500 ? 900 : 812.3));
  for (const northM of [5, 150, 700, 3000, 9000]) expect(linkTo(plateau, northM, 40)).toEqual(linkTo(flat, northM, 40));
  const summed = evaluate(plateau);
  // Weak links are summed in other groups, which moves a figure by under a thousandth.
  for (const name of ['capacity', 'coverage', 'served', 'congestion'])
    expect(Math.abs(summed[name] / figures[name] - 1)).toBeLessThan(1e-3);
});

test('a ridge shades only what lies behind it, by its weight, and the profile shows why', () => {
  const network = withTerrain(village(), ridge);
  expect([linkTo(network, 500).diffractionDb, linkTo(network, -1500).diffractionDb]).toEqual([0, 0]);
  // By hand: the crest stands 34 m over the ray midway along 2 km, so ν is 5.8, J 28.1 dB and B 38.1 dB.
  expect(linkTo(network, 2000).diffractionDb).toBeCloseTo(38.1 / 2, 0);
  expect(
    linkTo(edited(network, { type: 'radio-update', patch: { diffractionWeight: 1 } }), 2000).diffractionDb,
  ).toBeCloseTo(38.1, 0);
  const [site] = network.sites;
  const clearance = (northM) =>
    terrainProfile(network, { site, cell: site.cells[0] }, offset(origin, 0, northM)).clearance;
  expect([clearance(500), clearance(2000)]).toEqual(['clear', 'blocked']);
});

test('a mast on a hill is effectively higher, up to 200 m, and its beam passes over the valley', () => {
  const on = (hillM) =>
    withTerrain(village(), (east, north) => hillM * Math.max(0, 1 - Math.hypot(east, north) / 1000));
  expect([60, 400, -60].map((hillM) => linkTo(on(hillM), 2000).effectiveHeightM)).toEqual([
    expect.closeTo(90, 0),
    200,
    30,
  ]);
  const { pathDb, offBeamDb } = linkTo(on(400), 2000);
  expect(pathDb).toBeCloseTo(pathLoss(village().radio, 200)(2000), 2);
  expect(offBeamDb).toBeCloseTo(12 * ((Math.atan(428.5 / 2000) * (180 / Math.PI) - 6) / 10) ** 2, 1);
});

test('clutter adds the loss of the user’s class, and calibration its offset and slope', () => {
  const wooded = withClutter(village(), [0, 7], (_east, north) => Number(north > 500));
  const moreDb = (network, northM) => linkTo(network, northM).couplingLossDb - linkTo(village(), northM).couplingLossDb;
  expect([300, 800, 5000].map((northM) => moreDb(wooded, northM))).toEqual([0, expect.closeTo(7, 9), 0]);
  const calibrated = edited(wooded, { type: 'radio-update', patch: { offsetDb: -4, slopeDb: 10 } });
  expect(moreDb(calibrated, 2000)).toBeCloseTo(7 - 4 + 3.01, 2);
});

test('users are spread by their class’s weight, and none is left where it is 0', () => {
  const network = withClutter(village(), [0, 0, 0], (east) => (east < 0 ? 0 : east < 400 ? 1 : 2));
  const before = network.traffic[0].points;
  const after = weighedByClass(network, before);
  expect(totalUsers(after)).toBeCloseTo(totalUsers(before), 9);
  expect(after.filter(({ lon }) => lon < offset(origin, -20, 0).lon)).toEqual([]);
  expect(after.at(-1).users / after[0].users).toBeCloseTo(2, 9);
});

test('an imported map stands in for the formula, the ground and the calibration, where it has a value', () => {
  const modelled = edited(withTerrain(village(), ridge), { type: 'radio-update', patch: { offsetDb: 5 } });
  const network = withPathLoss(modelled, (_east, north) => (north < 2500 ? 130 : 0));
  const { couplingLossDb, offBeamDb, ...terms } = linkTo(network, 2000);
  expect(terms).toMatchObject({ pathDb: 130, isImported: true, diffractionDb: 0 });
  expect([couplingLossDb - offBeamDb, offBeamDb]).toEqual(
    [130 + 15 + 3 - 17, linkTo(modelled, 2000).offBeamDb].map((db) => expect.closeTo(db, 6)),
  );
  expect(linkTo(network, 3000)).toEqual(linkTo(modelled, 3000));
  expect(otherDifferences(modelled, network)).toEqual(['other imported path loss']);
});

test('a map that includes the antenna gets no second pattern, but follows a later tilt', () => {
  const network = withPathLoss(village(), () => 120, { azimuthDeg: 0, tiltDeg: 6, gainDbi: 17 });
  for (const eastM of [0, 900]) expect(linkTo(network, 1000, eastM).couplingLossDb).toBeCloseTo(120 + 15 + 3, 6);
  const byTilt = (each) =>
    linkTo(edited(each, onFirstCell({ tiltDeg: 10 })), 1000).couplingLossDb - linkTo(each, 1000).couplingLossDb;
  expect(byTilt(network)).toBeCloseTo(byTilt(village()), 6);
});

test('a site that leaves its map’s place or the terrain is reported', () => {
  const network = withPathLoss(withTerrain(village(), ridge), () => 120);
  const movedBy = (eastM) =>
    groundWarnings(edited(network, { type: 'site-update', id: 1, patch: offset(origin, eastM, 0) }));
  expect(movedBy(5)).toEqual([]);
  expect(movedBy(200)).toEqual([expect.stringMatching(/^S1 has moved/)]);
  expect(movedBy(6000)[0]).toMatch(/^Outside the terrain.*1 site \(S1\)/);
});

test('the probe says when it has taken the antenna out of a map', () => {
  const labels = (antenna) =>
    probe(
      withPathLoss(village(), () => 70, antenna),
      offset(origin, 0, 500),
      new Map(),
    ).budget.map(([label]) => label);
  expect(labels(null)).toContain('Imported path loss');
  expect(labels({ azimuthDeg: 0, tiltDeg: 6, gainDbi: 17 })).toContain(
    'Imported path loss, with its antenna taken out',
  );
});

test('the probe’s terms add up to the RSCP', () => {
  const network = edited(
    withClutter(withTerrain(village(), ridge), [4], () => 0),
    { type: 'radio-update', patch: { slopeDb: 3 } },
  );
  const { budget, pilots } = probe(network, offset(origin, 100, 2000), new Map());
  expect(budget.map(([label]) => label)).toEqual(
    expect.arrayContaining(['Calibration', 'Diffraction', 'Clutter: Class 0']),
  );
  expect(budget.reduce((sum, [, db]) => sum + db, 0)).toBeCloseTo(pilots[0].rscpDbm, 9);
});

test.each([
  ['a town', 5000, 2500],
  ['a region, whose distant cells are merged', 40_000, 20_000],
])('on hills, the table has every best server and the right interference in %s', (_, sideM, points) => {
  const network = withTerrain(randomNetwork(3, { sites: 16, points, sideM }), rollingHills, {
    halfM: 0.6 * sideM,
    pixelM: sideM / 250,
  });
  const { gains } = buildModel(network);
  const heard = sumAtPoints(gains, new Float64Array(gains.transmitters.length).fill(1));
  expect(gains.near.cell.length).toBeLessThan(0.8 * points * gains.transmitters.length);
  for (let point = 0; point < points; point += Math.ceil(points / 400)) {
    const exact = gains.transmitters.map((transmitter) => gainAt(transmitter, gains.tree.vectors[point]));
    expect(gains.near.cell.subarray(gains.near.start[point], gains.near.start[point + 1])).toContain(
      exact.indexOf(Math.max(...exact)),
    );
    expect(heard[point] / exact.reduce((sum, gain) => sum + gain)).toBeCloseTo(1, 1);
  }
});

test('on hills, a model built on an earlier one is the same as a new one', () => {
  let network = withClutter(withTerrain(shadowed(randomNetwork(2, { sites: 6 })), rollingHills), [0, 6], (east) =>
    Number(east > 0),
  );
  let model = buildModel(network, { isEdited: true });
  const { clutter } = network.ground;
  for (const change of [
    { type: 'site-update', id: 3, patch: offset(origin, 900, -900) },
    onFirstCell({ heightM: 55 }),
    { type: 'ground-update', patch: { clutter: { ...clutter, classes: clutter.classes.toReversed() } } },
    { type: 'ground-update', patch: { terrain: null } },
  ]) {
    const before = evaluateModel(model);
    network = edited(network, change);
    model = buildModel(network, { earlier: model, isEdited: true });
    expect(evaluateModel(model)).toEqual(evaluate(network));
    expect(evaluateModel(model).capacity).not.toBe(before.capacity);
  }
});
