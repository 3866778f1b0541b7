import { expect, test } from 'vitest';
import { calibrationChanges } from '../../src/analysis/calibration/apply.ts';
import { calibrate } from '../../src/analysis/calibration/calibrate.ts';
import { simulatedReadings, streetRoute } from '../../src/example/drive-test.ts';
import { exampleNetwork } from '../../src/example/example.ts';
import { applyChanges } from '../../src/network/apply-changes.ts';
import { offset } from '../../src/network/geo.ts';
import { matchReadings } from '../../src/network/ground/matching.ts';
import { calibrationWords } from '../../src/network/ground/status.ts';
import { applyToPlanSet } from '../../src/network/plan-set.ts';
import { rollingHills, withClutter, withReadings, withTerrain } from '../support/ground.ts';
import { cellsOf, origin, planSetOf, village, withCells } from '../support/networks.ts';

const route = streetRoute(offset(origin, 350, 250), 1200, 1200, 200);
const onCells = (patches) => ({
  type: 'cells-update',
  updates: Object.entries(patches).map(([id, patch]) => ({ id: Number(id), patch })),
});

/** The listed network, with a drive test made on one that differs by these radio settings and changes. */
function driven(listed, radio, changes = [], places = route) {
  const truth = applyChanges(listed, [
    { type: 'radio-update', patch: { shadowingDb: 6, ...radio } },
    ...changes,
  ]).network;
  return withReadings(listed, simulatedReadings(truth, places));
}
const within = (value, margin) => expect.toSatisfy((found) => Math.abs(found - value) <= margin);
const crossed = onCells({ 4: { azimuthDeg: 120 }, 5: { azimuthDeg: 0 } });

test('a planted offset, slope, spread and pair of crossed sectors come back', () => {
  const fit = calibrate(driven(village(), { offsetDb: -7, slopeDb: 8, shadowingDb: 6.5 }, [crossed]));
  expect(fit).toMatchObject({
    offsetDb: within(-7, 0.7),
    slopeDb: within(8, 1.5),
    shadowingDb: within(6.5, 0.3),
    refusals: [],
  });
  expect(fit.suspects).toMatchObject([
    { cell: 'S2A', kind: 'crossed', crossedWith: 'S2B', azimuthDeg: 120 },
    { cell: 'S2B', kind: 'crossed', crossedWith: 'S2A', azimuthDeg: 0 },
  ]);
  expect(fit.after).toEqual({ meanDb: within(0, 0.1), rmsDb: within(6.5, 0.3) });
  expect(fit.afterUncorrected.rmsDb).toBeGreaterThan(9);
  expect(fit.before.meanDb).toBeGreaterThan(7);
});

test('a turned cell and a weak one are named, and spoil nothing', () => {
  const fit = calibrate(driven(village(), { offsetDb: 3 }, [onCells({ 2: { azimuthDeg: 190 }, 9: { cpichDbm: 18 } })]));
  expect(fit.suspects).toMatchObject([
    { cell: 'S1B', kind: 'direction', azimuthDeg: within(190, 5) },
    { cell: 'S3C', kind: 'weak', lossDb: within(15, 1) },
  ]);
  expect(fit).toMatchObject({ offsetDb: within(3, 0.5), slopeDb: 0, shadowingDb: within(6, 0.3) });
});

test('a model that is right keeps its terms, and no cell is suspected', () => {
  expect(calibrate(driven(village(), {}))).toMatchObject({
    offsetDb: within(0, 0.3),
    slopeDb: 0,
    suspects: [],
    refusals: [],
  });
});

test('the diffraction weight and a class’s loss come back, and a class that was hardly driven stays', () => {
  const on = (lossesDb) =>
    withClutter(withTerrain(village(), rollingHills), lossesDb, (east, north) =>
      Math.hypot(east - 150, north + 350) < 90 ? 2 : Number(east > 700),
    );
  const { clutter } = on([0, 6, 20]).ground;
  const fit = calibrate(
    driven(on([0, 0, 0]), { diffractionWeight: 0.9 }, [{ type: 'ground-update', patch: { clutter } }]),
  );
  expect(fit).toMatchObject({ diffractionWeight: within(0.9, 0.06), classes: [{ code: 1, lossDb: within(6, 0.8) }] });
});

test('readings taken indoors are compared with the extra loss', () => {
  const truth = { ...village(), radio: { ...village().radio, shadowingDb: 5, offsetDb: 15 } };
  const readings = simulatedReadings(truth, route);
  expect([true, false].map((isIndoor) => calibrate(withReadings(village(), readings, isIndoor)).offsetDb)).toEqual([
    within(0, 0.3),
    within(15, 0.3),
  ]);
});

test('a slope under free space’s is refused, and so is one from too narrow a range', () => {
  expect(calibrate(driven(village(), { slopeDb: -19 }))).toMatchObject({
    slopeDb: 0,
    refusals: [expect.stringContaining('less than in free space')],
  });
  const lone = { ...village(), sites: village().sites.slice(0, 1) };
  const ring = Array.from({ length: 3000 }, (_, step) =>
    [Math.sin(step), Math.cos(step)].map((part) => part * (550 + (step % 300))),
  );
  const narrow = driven(
    lone,
    { slopeDb: 25, shadowingDb: 2 },
    [],
    ring.map(([east, north]) => offset(origin, east, north)),
  );
  expect(calibrate(narrow)).toMatchObject({ slopeDb: 0, refusals: [expect.stringContaining('too narrow a range')] });
});

test('a fit on too little, or one that no ground explains, is refused with the reason', () => {
  expect(() => calibrate(village())).toThrow(/Import a drive test/);
  expect(() => calibrate(driven(village(), {}, [], streetRoute(offset(origin, 300, 300), 100, 100, 50)))).toThrow(
    /too little to calibrate on: \d+ usable readings in \d blocks/,
  );
  expect(() => calibrate(driven(village(), { offsetDb: 50 }))).toThrow(/50 dB more loss everywhere/);
  const renamed = {
    ...driven(village(), {}),
    sites: withCells(village(), (_, index) => ({ name: `X${index}` })).sites,
  };
  expect(() => calibrate(renamed)).toThrow(/match no cell/);
});

test('it goes into every plan, with only the chosen corrections, and its record lapses when the model changes', () => {
  const baseline = driven(village(), { offsetDb: 5 }, [crossed, onCells({ 2: { azimuthDeg: 190 } })]);
  const turned = applyChanges(baseline, [onCells({ 4: { azimuthDeg: 20 } })]).network;
  const [fit, before] = [calibrate(baseline), planSetOf(baseline, turned)];
  const { planSet, inverse } = applyToPlanSet(before, calibrationChanges(before, fit, ['S2B']));
  const networks = planSet.plans.map(({ network }) => network);
  expect(networks.map(({ radio }) => radio)).toMatchObject(
    Array(2).fill({ offsetDb: fit.offsetDb, shadowingDb: fit.shadowingDb }),
  );
  expect(
    networks.map((network) =>
      cellsOf(network)
        .slice(1, 5)
        .map((cell) => cell.azimuthDeg),
    ),
  ).toEqual([
    [120, 240, 120, 0],
    [120, 240, 20, 0],
  ]);
  // The error on record is the one that is left with these corrections.
  expect(networks[1].ground.calibration.after.rmsDb).toBeCloseTo(calibrate(networks[0]).before.rmsDb, 1);
  expect(calibrationWords(networks[1])).toMatch(/uncorrected: S1B\.$/);
  expect(calibrationWords({ ...networks[1], radio: baseline.radio })).toMatch(/changed since/);
  expect(applyToPlanSet(planSet, inverse).planSet).toEqual(before);
});

/** A drive test with only some of its readings. */
function partly(radio, changes, keeps) {
  const truth = applyChanges(village(), [{ type: 'radio-update', patch: { shadowingDb: 6, ...radio } }, ...changes]);
  const { sources, ...columns } = simulatedReadings(truth.network, route);
  const kept = (_, index) => keeps(columns.levelDbm[index], columns.source[index]);
  const entries = Object.entries(columns).map(([key, values]) => [key, values.filter(kept)]);
  return withReadings(village(), { sources, ...Object.fromEntries(entries) });
}
const applied = (network, names = []) => {
  const planSet = planSetOf(network, network);
  return applyToPlanSet(planSet, calibrationChanges(planSet, calibrate(network), names)).planSet.plans[0].network;
};

test('a fit without the weak signals, or with too great an error, is shown and can’t be applied', () => {
  const flattened = driven(village(), { slopeDb: -19 }, [crossed]);
  expect(calibrate(flattened)).toMatchObject({ suspects: [], objection: expect.stringContaining('lack the weak') });
  expect(() => applied(flattened)).toThrow(/can’t be applied/);
  const noisy = withReadings(
    village(),
    simulatedReadings({ ...village(), radio: { ...village().radio, shadowingDb: 23 } }, route),
  );
  expect(() => applied(noisy)).toThrow(/still 2\d\.\d dB RMS, over the limit of 20 dB/);
  const network = applied(driven(village(), {}));
  network.ground.calibration.after.rmsDb = 21.2;
  expect(calibrationWords(network)).toMatch(/can’t count as calibrated.*21\.2 dB/);
});

test('a lone cell is never a suspect, and its fit is refused if it doesn’t point as listed', () => {
  const alone = (changes) => calibrate(partly({ offsetDb: 4 }, changes, (_, cell) => cell === 1));
  const notes = expect.arrayContaining([expect.stringContaining('Only one cell')]);
  expect(alone([])).toMatchObject({ offsetDb: within(4, 0.7), suspects: [], objection: null, notes });
  expect(alone([onCells({ 2: { azimuthDeg: 250 } })])).toMatchObject({
    suspects: [],
    objection: expect.stringContaining('don’t follow its listed azimuth'),
  });
});

test('a floor is noticed, and doesn’t bend the fit', () => {
  const cutAt = (floorDbm) => calibrate(partly({ offsetDb: 12, slopeDb: 6 }, [], (levelDbm) => levelDbm >= floorDbm));
  expect(cutAt(-200).notes.join()).not.toContain('cut off');
  const fit = cutAt(-105);
  expect(fit).toMatchObject({ offsetDb: within(12, 1), slopeDb: within(6, 2.5), suspects: [], objection: null });
  expect(fit.notes.join()).toContain('cut off at -105 dBm');
  expect(cutAt(-80).objection).toContain('lack the weak signals');
});

test('each cell’s mean error is given, the largest first', () => {
  const { cells, suspects } = calibrate(driven(village(), {}, [onCells({ 9: { cpichDbm: 27 } })]));
  expect([cells.length, suspects]).toEqual([9, []]);
  expect(cells[0]).toMatchObject({ cell: 'S3C', beforeDb: within(-6, 0.6), afterDb: within(-5.3, 0.6) });
});

test('the record keeps its first error through a second calibration, and lapses when a correction is taken back', () => {
  const once = applied(driven(village(), { offsetDb: 5 }, [onCells({ 2: { azimuthDeg: 190 }, 9: { cpichDbm: 18 } })]), [
    'S1B',
  ]);
  const twice = applied(once, ['S3C']);
  expect(twice.ground.calibration.before).toEqual(once.ground.calibration.before);
  expect(calibrationWords(twice)).toMatch(/its error is 6\.\d dB RMS/);
  const after = (patches) => calibrationWords(applyChanges(twice, [onCells(patches)]).network);
  expect(after({ 2: { azimuthDeg: 120 } })).toMatch(/correction of S1B has been taken back.*out of date/);
  expect(after({ 9: { feederLossDb: cellsOf(village())[8].feederLossDb } })).toMatch(/correction of S3C/);
  expect(after({ 2: { tiltDeg: 2 } })).toBe(calibrationWords(twice));
});

test('readings far from every cell blame the positions', () => {
  const readings = simulatedReadings(village(), route);
  const swapped = withReadings(village(), { ...readings, lat: readings.lon, lon: readings.lat });
  expect(() => calibrate(swapped)).toThrow(/positions must be wrong.*which column is the latitude/);
});

test('a reading finds its cell by name, by identity, or by the nearest scrambling code on its carrier', () => {
  const extras = {
    0: { CellId: '101', PSC: '7', UARFCN: '10563' },
    3: { PSC: '7', UARFCN: '10563' },
    6: { PSC: '7', UARFCN: '10588' },
  };
  const network = withCells(village(), (_, index) => ({ extras: extras[index] ?? {} }));
  const cases = [
    [{ name: 's3b ' }, 0, 7],
    [{ identity: '0101' }, 700, 0],
    [{ scramblingCode: 7, uarfcn: 10563 }, 100, 0],
    [{ scramblingCode: 7, uarfcn: 10563 }, 600, 3],
    [{ identity: '999', scramblingCode: 7, uarfcn: 10588 }, 0, 6],
    [{ scramblingCode: 7 }, 90_000, -1],
    [{ scramblingCode: 8 }, 0, -1],
  ];
  const places = cases.map(([, eastM]) => offset(origin, eastM, 0));
  const readings = {
    lat: places.map(({ lat }) => lat),
    lon: places.map(({ lon }) => lon),
    source: Int32Array.from(cases.keys()),
    sources: cases.map(([source]) => source),
  };
  expect([...matchReadings(network, readings)]).toEqual(cases.map(([, , cell]) => cell));
});

test('the example’s ground is labelled as synthetic, and its drive test has faults to find', () => {
  const network = exampleNetwork();
  const { terrain, clutter, driveTests } = network.ground;
  for (const { name } of [terrain, clutter, ...driveTests]) expect(name).toMatch(/^Synthetic/);
  const { offsetDb, suspects } = calibrate(network);
  expect([offsetDb, ...suspects.map(({ cell, kind }) => `${cell} ${kind}`)]).toEqual([
    within(4, 0.5),
    'S12A crossed',
    'S12B crossed',
    'S22C direction',
  ]);
});
