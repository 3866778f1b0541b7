import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { exampleNetwork } from '../../../src/example/example.ts';
import { vendorFormats } from '../../../src/schemas/export-options.ts';
import { withSecondCarrier } from '../../support/carriers.ts';
import { exportedWith } from '../../support/exporting.ts';
import { imported } from '../../support/importing.ts';
import { village, withCells } from '../../support/networks.ts';

const motor = (sector) => ({
  ...{ NodeB: 'NB1', 'Device No.': `${sector}`, 'Subunit No.': '1', 'Mechanical tilt': '2' },
  ...{ AntennaUnitGroup: `${sector}`, AntennaNearUnit: '1', RetSubUnit: '1' },
  'RET DN': `PLMN-PLMN/MRBTS-9/EQM-1/APEQM-1/ALD-${sector}/RETU-1`,
});
const town = (extrasOf = motor) =>
  withCells(village(), ({ id }) => ({ extras: { RNC: '1', CellId: `${id}`, ...(id <= 3 && extrasOf(id)) } }));
const tilt = { S1A: { tiltDeg: 8 } };
const rowsOf = ({ content }) => Papa.parse(content.replace('\uFEFF', ''), { header: true, skipEmptyLines: true }).data;

test('a tilt goes to its motor, less the mechanical tilt, and comes back', async () => {
  const huawei = await exportedWith(town(), tilt, 'huawei');
  expect([huawei.content, huawei.rollback, huawei.beside]).toEqual([
    'MOD RETSUBUNIT:DEVICENO=1,SUBUNITNO=1,TILT=60;{NB1}\r\n',
    'MOD RETSUBUNIT:DEVICENO=1,SUBUNITNO=1,TILT=40;{NB1}\r\n',
    [],
  ]);
  const nokia = await exportedWith(town(), tilt, 'nokia');
  expect(nokia.content.replace(/\s+/g, ' ')).toContain(
    '<managedObject class="com.nokia.srbts.eqm:RETU" distName="PLMN-PLMN/MRBTS-9/EQM-1/APEQM-1/ALD-1/RETU-1" operation="update"> <p name="angle">60</p>',
  );
  expect(nokia.rollback).toContain('<p name="angle">40</p>');
  for (const format of ['ericsson', 'moshell']) {
    expect((await exportedWith(town(), tilt, format)).beside).toMatchObject([
      {
        tags: ['nodeb-NB1'],
        extension: '.mos',
        content: 'set AntennaUnitGroup=1,AntennaNearUnit=1,RetSubUnit=1$ electricalAntennaTilt 60\n',
        rollback: 'set AntennaUnitGroup=1,AntennaNearUnit=1,RetSubUnit=1$ electricalAntennaTilt 40\n',
      },
    ]);
  }
});

test('a moshell script of tilts is for one base station', async () => {
  const unit = (id) => ({
    MTilt: '0',
    Motor: `MeContext=B${id},Equipment=1,AntennaUnitGroup=1,AntennaNearUnit=1,RetSubUnit=1`,
  });
  const { files } = await exportedWith(town(unit), { ...tilt, S1B: { tiltDeg: 3 } }, 'moshell');
  expect(Object.entries(files).map(([tag, { content }]) => [tag, content.match(/\d+$/gm)])).toEqual([
    ['nodeb-B1', ['80']],
    ['nodeb-B2', ['30']],
  ]);
});

test('the cells of a shared antenna give one command and one job', async () => {
  const both = (patch) => ({ S1A: patch, S1A2: patch });
  const { content, files } = await exportedWith(
    withSecondCarrier(town()),
    both({ tiltDeg: 8, azimuthDeg: 20 }),
    'huawei',
  );
  expect(content.match(/TILT=\d+/g)).toEqual(['TILT=60']);
  expect(rowsOf(files['work-order'])).toMatchObject([
    { site: 'S1', cells: 'S1A, S1A2', task: 'turn', oldAzimuthDeg: '0', newAzimuthDeg: '20', newTiltDeg: '' },
  ]);
});

test.each([
  ['huawei', 'no base station', { NodeB: '' }, /no tilt motor/],
  ['huawei', 'a name that is a command', { NodeB: 'A};RMV' }, /no tilt motor/],
  ['huawei', 'a device that is not set', { 'Device No.': '32767' }, /no tilt motor/],
  ['nokia', 'a read-only unit', { 'RET DN': 'PLMN-PLMN/MRBTS-9/EQM_R-1/APEQM_R-1/ALD_R-1/RETU_R-1' }, /no tilt motor/],
  ['huawei', 'no mechanical tilt', { 'Mechanical tilt': '32767' }, /mechanical tilt is unknown/],
  ['huawei', 'too much mechanical tilt', { 'Mechanical tilt': '5' }, /less than the mechanical/],
  ['huawei', 'another cell’s address', { 'Device No.': '2' }, /has the same motor/],
  ['3gpp', 'no place for tilts', {}, /holds no tilts/],
])('%s with %s leaves the tilt to the crew', async (format, _, fault, reason) => {
  const baseline = town((id) => ({ ...motor(id), ...(id === 1 && fault) }));
  const { content, files, said } = await exportedWith(baseline, { S1A: { tiltDeg: 4 } }, format);
  expect(content).not.toMatch(/TILT|angle/);
  expect(rowsOf(files['work-order'])).toMatchObject([
    { cells: 'S1A', task: 'tilt', oldTiltDeg: '6', newTiltDeg: '4', remarks: expect.stringMatching(reason) },
  ]);
  expect(said).toMatch(reason);
});

const list = (headers, values) =>
  `Cell;lat;lon;Azimuth;NodeB Name;DeviceNo;SubunitNo;${headers}\nS1A;52;5;0;NB1;0;1;${values}`;
const tiltsIn = ({ content, rollback }) => [content, rollback].map((text) => Number(/TILT=(\d+)/.exec(text)?.[1]));

test.each([
  ['Mechanical tilt;Electrical tilt', '1,5;4', [65, 40]],
  ['Mechanical tilt (0.1°);Electrical tilt (0.1°)', '15;40', [65, 40]],
  ['机械下倾角;电子下倾角', '2;4', [60, 40]],
  ['Total tilt;Electrical tilt', '7;4', [50, 40]],
  ['Electrical tilt', '4', [80, 40]],
])('the mechanical tilt is known from %s', async (headers, values, tilts) => {
  expect(tiltsIn(await exportedWith(list(headers, values), tilt, 'huawei'))).toEqual(tilts);
});

test('a later import replaces the mechanical tilt', async () => {
  const first = await imported(list('Total tilt;Electrical tilt', '7;4'));
  const { network } = await imported('Cell;Mechanical tilt;Electrical tilt\nS1A;1;4', {}, first.planSet);
  expect(tiltsIn(await exportedWith(network, tilt, 'huawei'))).toEqual([70, 40]);
});

test('a rollback value that was only assumed is said to be', async () => {
  const edits = { S1A: { tiltDeg: 8, cpichDbm: 30 } };
  const { said } = await exportedWith(list('CellId;MTilt;ETilt', '1;2;32767'), edits, 'huawei');
  expect(said.match(/old \w+ was only assumed in S1A/g)).toHaveLength(2);
  const stated = await exportedWith(list('CellId;MTilt;ETilt;Pilot (dBm)', '1;2;4;31'), edits, 'huawei');
  expect(stated.said).not.toMatch(/assumed|rollback will be wrong/);
});

const cellsIn = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([tag, { content }]) => [tag, content.match(/(?<=UCELL:CELLID=)\d+|TILT|S\dA/g)]),
  );

test('stages follow the rollout, and end at no coverage hole', async () => {
  const edits = Object.fromEntries(['S1A', 'S1B', 'S1C', 'S2A'].map((name) => [name, { cpichDbm: 30 }]));
  const stagesFor = (options) => exportedWith(town(), edits, 'huawei', { order: [4, 2, 3, 1], ...options });
  const { files, content } = await stagesFor({ stages: 2 });
  expect([content, cellsIn(files)]).toEqual([undefined, { 'stage-1': ['4', '2'], 'stage-2': ['3', '1'] }]);
  expect(files['stage-1'].rollback.match(/(?<=UCELL:CELLID=)\d+/g)).toEqual(['2', '4']);
  const moved = await stagesFor({ splitAfter: [1], holes: [4, 2] });
  expect(cellsIn(moved.files)).toEqual({ 'stage-1': ['4', '2', '3'], 'stage-2': ['1'] });
  expect(moved.said).toMatch(/Stage 1 ends after step 3/);
  expect((await stagesFor({ stages: 9 })).said).toMatch(/only 4 stages/);
  await expect(stagesFor({ splitAfter: [4] })).rejects.toThrow(/has 4 steps/);
  await expect(stagesFor({ stages: 2, unordered: true })).rejects.toThrow(/rollout order/);
});

test('no stage parts the cells of an antenna, and each has its own work order', async () => {
  const edits = { S1A: { tiltDeg: 8 }, S1A2: { tiltDeg: 8, cpichDbm: 30 }, S2A: { tiltDeg: 3 }, S2A2: { tiltDeg: 3 } };
  const baseline = withCells(withSecondCarrier(town()), ({ id, extras }) => ({
    extras: { ...extras, CellId: `${id}` },
  }));
  const { files } = await exportedWith(baseline, edits, 'huawei', { order: [1, 10, 4, 13], splitAfter: [1] });
  expect(cellsIn(files)).toEqual({ 'stage-1': ['TILT', '10'], 'stage-2.work-order': ['S2A', 'S2A'] });
});

test('every change file can be tried on the example', async () => {
  const example = { ...exampleNetwork(), blobOf: undefined };
  const edits = { S1A: { cpichDbm: 31.5, tiltDeg: 11 }, S8A: { tiltDeg: 11 } };
  for (const format of vendorFormats) {
    const { content, files } = await exportedWith(example, edits, format);
    expect(content).toMatch(/31\.?5/);
    expect(rowsOf(files['work-order']).map(({ cells }) => cells)).toEqual(format === '3gpp' ? ['S1A', 'S8A'] : ['S8A']);
  }
});
