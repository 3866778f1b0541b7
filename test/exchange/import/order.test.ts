import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../../src/exchange/formats/scenario.ts';
import { emptyNetwork } from '../../../src/network/defaults.ts';
import { newPlanSet } from '../../../src/network/plan-set.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { Project } from '../../../src/store/project.ts';
import { scratch } from '../../support/folders.ts';
import { fileOf, imported, msi } from '../../support/importing.ts';
import { asciiGrid } from '../../support/rasters.ts';

const places = ['A1,A,52,5,60', 'A2,A,52,5,200', 'B1,B,52.006,5.012,250'];
const patterns = [2, 8].map((tiltDeg) => [
  fileOf(
    msi({ tiltDeg, gain: `${14 + tiltDeg} dBi` }).replace('NAME Test', `NAME Model ${tiltDeg}`),
    `P${tiltDeg}.msi`,
  ),
]);
const terrain = [
  asciiGrid('hills.asc', (lon, lat) => 100 + 60 * Math.sin(900 * lon) * Math.cos(1100 * lat)),
  { kind: 'terrain' },
];
const counters = ['Cell,Users\nA1,9\nA2,4\nB1,6', { addTraffic: true }];
const points = ['Lat,Lon,Users\n52.002,5.003,5\n52.004,5.009,3', { addTraffic: true }];

const cellList = fc
  .record({
    tiltHeader: fc.constantFrom('Mechanical tilt', 'Total tilt', 'Electrical tilt'),
    rows: fc.array(
      fc.tuple(
        fc.constantFrom('P2', 'p8.msi', 'Model 2', 'Model 8', 'Other', ''),
        fc.constantFrom(0, 3, '', 255),
        fc.constantFrom(15, 17, '', 'N/A'),
      ),
      { minLength: 3, maxLength: 3 },
    ),
  })
  .map(({ tiltHeader, rows }) => [
    [`Cell,Site,Lat,Lon,Azimuth,Antenna,${tiltHeader},Gain`, ...rows.map((row, index) => [places[index], ...row])].join(
      '\n',
    ),
  ]);
const pilots = ['Cell,CPICH,Height\nA1,30,40\nB1,35,22'];

/** A file that needs the cells is refused before them, and is then imported once they are there. */
async function inOrder(steps, planSet = newPlanSet(emptyNetwork('Test'))) {
  let result = { planSet };
  const waiting = [];
  for (const step of steps) {
    const next = await imported(step[0], step[1], result.planSet);
    if (next.refusal === undefined) result = next;
    else waiting.push(step);
  }
  expect(waiting.length).toBeLessThan(steps.length);
  return waiting.length === 0 ? result : inOrder(waiting, result.planSet);
}

const rounded = ({ lat, lon, users }) => `${lat} ${lon} ${users.toPrecision(8)}`;

test('the order of imports changes no cell, no user’s place and no figure', async () => {
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 });
  await fc.assert(
    fc.asyncProperty(cellList, order, async (cells, indices) => {
      const steps = [...patterns, cells, pilots, terrain, counters, points];
      const [usual, other] = [await inOrder(steps), await inOrder(indices.map((index) => steps[index]))];
      expect([other.cells, other.network.antennas]).toEqual([usual.cells, usual.network.antennas]);
      expect(other.points.map(rounded).sort()).toEqual(usual.points.map(rounded).sort());
      const [one, another] = [usual, other].map(({ network }) =>
        evaluate({ ...network, radio: { ...network.radio, shadowingDb: 0 } }),
      );
      for (const name of ['capacity', 'coverage', 'meanDownlinkLoad']) expect(another[name]).toBeCloseTo(one[name], 5);
    }),
    { seed: 3, numRuns: 12 },
  );
});

const plainCells = [`Cell,Site,Lat,Lon,Azimuth,CPICH\n${places.map((place) => `${place},33`).join('\n')}`];

test('users who were counted stay where they are once the live settings change', async () => {
  const counted = await inOrder([plainCells, counters]);
  expect((await inOrder([terrain], counted.planSet)).points).not.toEqual(counted.points);
  expect((await inOrder([pilots, terrain], counted.planSet)).points).toEqual(counted.points);
});

test('a project and a scenario keep their counters', async () => {
  const { network } = await inOrder([plainCells, counters]);
  const project = Project.create(scratch()('a.pilotplan'), network);
  for (const { traffic } of [project.network, readScenario(writeScenario(network), '').network])
    expect(traffic[0].counters.map(({ cell, users }) => cell + users)).toEqual(['A19', 'A24', 'B16']);
  project.close();
});
