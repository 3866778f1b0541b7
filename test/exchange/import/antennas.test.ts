import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMsi } from '../../../src/exchange/formats/msi.ts';
import { readScenario, writeScenario } from '../../../src/exchange/formats/scenario.ts';
import { createCell } from '../../../src/network/defaults.ts';
import { offset } from '../../../src/network/geo.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { patternOf } from '../../../src/radio/propagation/antenna-pattern.ts';
import { RasterSampler } from '../../../src/radio/raster.ts';
import { Project } from '../../../src/store/project.ts';
import { scratch } from '../../support/folders.ts';
import { fileOf, imported, msi } from '../../support/importing.ts';
import { origin } from '../../support/networks.ts';

const cellList = `name,lat,lon,azimuth,tilt,antenna\nA,${origin.lat},${origin.lon},0,2,panel`;
const patternFile = (shape) => fileOf(msi(shape), 'Panel.msi');
const measured = (shape) =>
  patternOf(createCell({ id: 1, name: 'A', azimuthDeg: 0 }), readMsi(msi(shape), 'P').antenna);

test('a cell gets the pattern that it names, whichever is imported first, and keeps it in both files', async () => {
  const patternFirst = await imported(cellList, {}, (await imported(patternFile({ gain: '16 dBd' }))).planSet);
  const cellsFirst = await imported(patternFile({ gain: '16 dBd' }), {}, (await imported(cellList)).planSet);
  for (const { cells } of [patternFirst, cellsFirst])
    expect(cells).toMatchObject([{ antenna: 'Panel', gainDbi: 18.15, beamwidthDeg: 60 }]);

  const { network } = patternFirst;
  const project = Project.create(scratch()('a.pilotplan'), network);
  expect([project.network, readScenario(writeScenario(network), '').network]).toEqual([network, network]);
  project.close();
});

test('the cuts add up, down to the front-to-back ratio, and the built-in tilt is not counted twice', () => {
  for (const tiltDeg of [0, 6]) {
    const pattern = measured({ tiltDeg });
    expect(
      [
        [0, 0],
        [30, 0],
        [0, -4],
        [-30, 4],
        [180, 20],
      ].map((angles) => pattern.lossDb(...angles)),
    ).toEqual([0, 3, 3, 6, 30]);
  }
});

test('the model sees a beam that is off the azimuth, clockwise', async () => {
  const { network } = await imported(cellList, {}, (await imported(patternFile({ peakDeg: 30 }))).planSet);
  const points = [500, -500].map((eastM) => ({ ...offset(origin, eastM, 866), users: 1 }));
  const [right, left] = new RasterSampler().sample(network, [{ id: 1, name: '', points }]).rscpDbm;
  expect(right - left).toBeCloseTo(12, 1);
});

test('the range of losses over any patch holds each loss in it', async () => {
  const pattern = measured({ peakDeg: 20 });
  const angles = (most) =>
    fc
      .array(fc.double({ min: -most, max: most, noNaN: true }), { minLength: 3, maxLength: 3 })
      .map((three) => three.sort((a, b) => a - b));
  await fc.assert(
    fc.property(angles(180), angles(90), ([left, across, right], [top, down, bottom]) => {
      const [low, high] = pattern.lossRangeDb([left, right], [top, bottom]);
      expect(pattern.lossDb(across, down)).toSatisfy((lossDb) => lossDb >= low - 1e-9 && lossDb <= high + 1e-9);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a pattern that is cut short is refused', async () => {
  expect((await imported(fileOf(msi().slice(0, -900), 'p.msi'))).refusal).toMatch(/VERTICAL cut has \d+ of its 360/);
});

const atollRow = (antenna) =>
  `Site,Transmitter,Lat,Lon,Antenna,Azimuth (°),Mechanical Downtilt (°),Additional Electrical Downtilt (°)\nALD,ALD_1,52.001,5.001,${antenna},60,2,0`;
const named = (file, tiltDeg) => fileOf(msi({ tiltDeg }).replace('NAME Test', 'NAME ACME 65 2140'), file);

async function inTurn(files) {
  let result = null;
  for (const file of files) result = await imported(file, {}, result?.planSet);
  return result;
}

test.each(['panel', 'ACME 65 2140', 'acme  65 2140', 'C:\\patterns\\PANEL.msi'])(
  'a cell that asks for %s gets its gain and built-in tilt, in either order and only once',
  async (antenna) => {
    const [list, pattern] = [atollRow(antenna), named('panel.msi', 6)];
    for (const files of [
      [list, pattern],
      [pattern, list],
      [list, pattern, pattern, list],
    ])
      expect((await inTurn(files)).cells).toMatchObject([{ antenna: 'panel', gainDbi: 18, tiltDeg: 8 }]);
  },
);

test('a NAME that two patterns have gives neither', async () => {
  const [list, two, six] = [atollRow('ACME 65 2140'), named('T2.msi', 2), named('T6.msi', 6)];
  for (const files of [
    [list, two, six],
    [two, six, list],
  ]) {
    const { cells, said } = await inTurn(files);
    expect(cells).toMatchObject([{ antenna: null, gainDbi: 17, tiltDeg: 2 }]);
    expect(said).toMatch(/Several patterns have the NAME .*T2, T6/);
  }
});

test('a tilt that was set since the import is whole, and a pattern leaves it', async () => {
  const network = withPlan((await imported(atollRow('panel'))).network, [{ id: 1, cpichDbm: 33, tiltDeg: 7 }]);
  expect((await imported(named('panel.msi', 6), {}, network)).cells).toMatchObject([{ antenna: 'panel', tiltDeg: 7 }]);
});

test('patterns with different tilts part the cells of an antenna, in either order', async () => {
  const list = 'Cell,Site,Lat,Lon,Azimuth,M-Tilt,Antenna,UARFCN\nA1,A,52,5,0,1,T2,10562\nA2,A,52,5,0,1,T6,10587';
  const patterns = [named('T2.msi', 2), named('T6.msi', 6)];
  const first = await imported(list, { allCarriers: true }, (await imported(patterns)).planSet);
  const last = await imported(patterns, {}, (await imported(list, { allCarriers: true })).planSet);
  expect(first.cells).toMatchObject([{ tiltDeg: 3 }, { tiltDeg: 7, ownAntenna: true }]);
  expect(last.cells).toEqual(first.cells);
});
