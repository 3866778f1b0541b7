import fs from 'node:fs';
import { expect, test } from 'vitest';
import { saveExport } from '../../../src/store/save-export.ts';
import { exportedWith } from '../../support/exporting.ts';
import { scratch } from '../../support/folders.ts';

const twoRncs = `CELLNAME,BSCID,LOGICRNCID,CELLID,PCPICHPOWER,lat,lon
A1,1,1,101,330,41.39,2.16
B1,2,2,102,320,41.39,2.169`;
const twoSubNetworks = `configData_dnPrefix,SubNetwork_id,SubNetwork_2_id,MeContext_id,ManagedElement_id,RncFunction_id,UtranCell_id,primaryCpichPower,maximumTransmissionPower,cId,lat,lon
Undefined,ONRM_ROOT_MO_R,RNC01,RNC01,1,1,A1,300,400,101,41.39,2.16
Undefined,ONRM_ROOT_MO_R,RNC01,RNC01,1,1,B1,310,400,102,41.39,2.169`;

const edits = { A1: { cpichDbm: 31.5 }, B1: { cpichDbm: 29 } };
const list = (headers, ...rows) =>
  [
    `Cell,lat,lon,Pilot (dBm),${headers}`,
    ...rows.map((row, index) => `${'ABC'[index]}1,41.39,2.1${index},32,${row}`),
  ].join('\n');
const pilotsIn = (script) => script.match(/CELLID=\d+,PCPICHPOWER=\d+/g);

test('each controller has its own script and rollback, and one can be chosen', async () => {
  const { content, files } = await exportedWith(twoRncs, edits, 'huawei');
  expect(content).toBeUndefined();
  expect(
    Object.entries(files).map(([tag, file]) => [tag, ...pilotsIn(file.content), ...pilotsIn(file.rollback)]),
  ).toEqual([
    ['rnc-1', 'CELLID=101,PCPICHPOWER=315', 'CELLID=101,PCPICHPOWER=330'],
    ['rnc-2', 'CELLID=102,PCPICHPOWER=290', 'CELLID=102,PCPICHPOWER=320'],
  ]);
  const one = await exportedWith(twoRncs, edits, 'huawei', { rnc: '1' });
  expect([pilotsIn(one.content), one.beside]).toEqual([['CELLID=101,PCPICHPOWER=315'], []]);
  expect((await exportedWith(twoRncs, { B1: edits.B1 }, 'huawei')).said).toContain('The script is for RNC "2".');
  await expect(exportedWith(twoRncs, edits, 'huawei', { rnc: '3' })).rejects.toThrow(/Choose from "1", "2"/);
});

test.each(['RNC', 'RNCID', 'BSCID', 'LOGICRNCID', 'neid', 'NE Name'])('%s tells controllers apart', async (header) => {
  const { files } = await exportedWith(list(`CellId,${header}`, '5,7', '5,8'), edits, 'huawei');
  expect(Object.keys(files)).toEqual(['rnc-7', 'rnc-8']);
});

test('cells that differ in any of a controller’s names are on different ones', async () => {
  const cells = list('CellId,RNCID,BSCID', '5,1,10', '5,1,20');
  expect(Object.keys((await exportedWith(cells, edits, 'huawei')).files)).toEqual(['rnc-1 10', 'rnc-1 20']);
  await expect(exportedWith(cells, edits, 'huawei', { rnc: '1' })).rejects.toThrow(/Several RNCs are called "1"/);
});

test('a cell with only one of its controller’s names is on that controller', async () => {
  const cells = (id) => list('CellId,RNCID,RNC', '5,1,North', `${id},,North`);
  expect(pilotsIn((await exportedWith(cells(6), edits, 'huawei')).content)).toHaveLength(2);
  await expect(exportedWith(cells('05'), edits, 'huawei')).rejects.toThrow(/same identity/);
});

test('a whole number may be written with a point', async () => {
  const { content } = await exportedWith(list('CellId,RNCID', '5.0,1.0', '6,1'), edits, 'huawei');
  expect(pilotsIn(content)).toEqual(['CELLID=5,PCPICHPOWER=315', 'CELLID=6,PCPICHPOWER=290']);
});

test('an unknown controller is said, and never mixed with a known one', async () => {
  expect((await exportedWith(list('CellId', '5', '6'), edits, 'huawei')).said).toMatch(/controller is unknown/);
  expect((await exportedWith(twoRncs, edits, 'huawei')).said).not.toMatch(/controller is unknown/);
  await expect(exportedWith(list('CellId,RNC', '5,1', '6,'), edits, 'huawei')).rejects.toThrow(/no RNC: B1/);
});

test('a path keeps every level', async () => {
  const { content } = await exportedWith(twoSubNetworks, edits, 'ericsson');
  expect(
    content
      .match(/(?<=<\w\w:)\w+ id="\w+"/g)
      .join(' ')
      .replaceAll('"', ''),
  ).toBe(
    'SubNetwork id=ONRM_ROOT_MO_R SubNetwork id=RNC01 MeContext id=RNC01 ManagedElement id=1 RncFunction id=1 UtranCell id=A1 UtranCell id=B1',
  );
});

test('XML names its controllers, so it is split only on request', async () => {
  const cells = list('distName', 'PLMN-PLMN/RNC-1/WBTS-1/WCEL-1', 'PLMN-PLMN/RNC-2/WBTS-1/WCEL-1');
  expect((await exportedWith(cells, edits, 'nokia')).content.match(/RNC-\d/g)).toEqual(['RNC-1', 'RNC-2']);
  const { files } = await exportedWith(cells, edits, 'nokia', { perRnc: true });
  expect(Object.entries(files).map(([tag, { content }]) => [tag, ...content.match(/RNC-\d/g)])).toEqual([
    ['rnc-1', 'RNC-1'],
    ['rnc-2', 'RNC-2'],
  ]);
});

test('any controller’s name gives a file of its own in the chosen folder, and earlier files are pointed out', async () => {
  const at = scratch();
  for (const name of ['plan.txt', 'plan.rnc-9.txt', 'plan.notes.txt']) fs.writeFileSync(at(name), 'earlier');
  const exported = await exportedWith(list('CellId,RNC', '5,../a', '5,..:A'), edits, 'huawei');
  const said = saveExport(at('plan.txt'), exported).join('\n');
  expect(
    fs
      .readdirSync(at())
      .filter((name) => name.includes('_'))
      .sort(),
  ).toEqual(['plan.rnc-_A~2.rollback.txt', 'plan.rnc-_A~2.txt', 'plan.rnc-_a.rollback.txt', 'plan.rnc-_a.txt']);
  expect(said).toContain('plan.rnc-_A~2.txt is for RNC "..:A".');
  expect(said).toContain('not from this export: plan.rnc-9.txt, plan.txt.');
  expect(fs.readFileSync(at('plan.txt'), 'utf8')).toBe('earlier');
});
