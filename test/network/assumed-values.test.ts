import { expect, onTestFinished, test } from 'vitest';
import { composeExport } from '../../src/exchange/export/exporter.ts';
import { readScenario, writeScenario } from '../../src/exchange/formats/scenario.ts';
import { assumedCounts } from '../../src/network/assumed-values.ts';
import { withPlan } from '../../src/network/plan.ts';
import { fingerprint } from '../../src/store/fingerprint.ts';
import { Project } from '../../src/store/project.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { fileOf, imported } from '../support/importing.ts';
import { cellsOf } from '../support/networks.ts';

const list = 'Cell,Lat,Lon,Azimuth,Height,CPICH\nA,52,5,0,20,31\nB,52,5,120,,\nC,52.01,5,,25,\nD,52.02,5,omni,25,30';
const marksOf = (network) => cellsOf(network).map(({ assumed = [] }) => assumed.join());
const marks = ['tiltDeg', 'cpichDbm,heightM,tiltDeg', 'cpichDbm,tiltDeg,azimuthDeg', 'tiltDeg'];

test('an import marks what it assumed, until a later one states it, even as the same value', async () => {
  const { network, planSet } = await imported(list);
  expect(marksOf(network)).toEqual(marks);
  const later = await imported('Cell,Height,Total tilt\nA,,6\nB,30,4', {}, planSet);
  expect(marksOf(later.network)).toEqual(['', 'cpichDbm', ...marks.slice(2)]);
});

test('an edit takes the mark away, undo brings it back, and no run is outdated by it', async () => {
  const file = scratch()('a.pilotplan');
  const project = Project.create(file, (await imported(list)).network);
  onTestFinished(() => project.close());
  const before = project.network;
  project.edit({ label: '', changes: [{ type: 'cells-update', updates: [{ id: 2, patch: { heightM: 30 } }] }] });
  expect(marksOf(readDocument(file))[1]).toBe('cpichDbm,tiltDeg');
  expect(fingerprint(project.network)).toBe(fingerprint(before));
  project.step('undo');
  expect(readDocument(file)).toEqual(before);
  project.step('redo');
  expect(marksOf(readDocument(file))[1]).toBe('cpichDbm,tiltDeg');
});

test('a run’s new value is not assumed, but its change still starts from a guess, in every file', async () => {
  const { network: baseline } = await imported(list);
  const network = withPlan(baseline, [
    { id: 2, cpichDbm: 30, tiltDeg: 6 },
    { id: 3, cpichDbm: 33, tiltDeg: 6 },
  ]);
  expect(marksOf(network)).toEqual(marks.with(1, 'heightM,tiltDeg'));
  expect(assumedCounts(network, baseline)).toEqual({ cells: 4, cpichDbm: 2, heightM: 1, tiltDeg: 4, azimuthDeg: 1 });

  expect(readScenario(writeScenario(network, baseline), '')).toMatchObject({ network, baseline });
  const { content } = await composeExport({ scenario: { network, baseline }, format: 'csv', order: [] });
  const back = await imported(fileOf(content));
  expect([back.network, back.baseline]).toEqual([network, baseline]);
});
