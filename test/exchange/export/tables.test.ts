import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { planRollout } from '../../../src/optimize/rollout/rollout.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { imported } from '../../support/importing.ts';
import { village, withCells } from '../../support/networks.ts';

const csvOf = async (network, baseline) =>
  (await composeExport({ scenario: { network, baseline }, format: 'csv' })).content;

test('a row has the cell, its site and position, both powers and the change', async () => {
  const csv = await csvOf(withPlan(village(), [{ id: 2, cpichDbm: 30.7, tiltDeg: 8 }]), village());
  expect(csv.split('\r\n', 3).map((line) => line.split(',', 13).join())).toEqual([
    'cell,site,lat,lon,azimuthDeg,oldCpichDbm,newCpichDbm,changeDb,oldTiltDeg,newTiltDeg,oldAzimuthDeg,status,step',
    'S1B,S1,52,5,120,33,30.7,-2.3,6,8,120,on,1',
    'S1A,S1,52,5,0,33,33,0,6,6,0,on,',
  ]);
});

test('the changes come in rollout order', async () => {
  const network = withCells(village(), (_, index) => ({ cpichDbm: 30.25 + (index % 5) }));
  const steps = planRollout({ network, baseline: village() }, defaultSettings, () => {});
  const rows = Papa.parse((await csvOf(network, village())).trim(), { header: true }).data;
  expect(rows.map((row) => Number(row.cellOrder))).toEqual(steps.map(({ cellId }) => cellId));
});

test('cells that are added, removed, moved or switched off say so, and come back so', async () => {
  const baseline = { ...village(), sites: village().sites.slice(1) };
  const network = withCells({ ...village(), sites: village().sites.slice(0, 2) }, ({ name }) => ({
    enabled: name !== 'S2A',
  }));
  network.sites[1].lat = 52.1;
  const csv = await csvOf(network, baseline);
  const again = await imported(csv);
  const shape = ({ sites }) =>
    sites.map(({ name, lat, cells }) => [name, lat, cells.map(({ enabled }) => enabled)]).sort();
  expect([again.network, again.baseline].map(shape)).toEqual([network, baseline].map(shape));
  const rows = Papa.parse(csv.trim(), { header: true }).data;
  expect(
    [0, 3, 4, 6].map((index) => [
      rows[index].cell,
      rows[index].oldCpichDbm,
      rows[index].newCpichDbm,
      rows[index].status,
    ]),
  ).toEqual([
    ['S1A', '', '33', 'added'],
    ['S2A', '33', '33', 'switched off'],
    ['S2B', '33', '33', 'moved'],
    ['S3A', '33', '', 'removed'],
  ]);
});

test('names stay text', async () => {
  const names = ['=1+1', '+A', '-A', '@A', ' =A', 'a,"b"', 'a;=b', 'Zürich'];
  const csv = await csvOf(
    withCells(village(), (cell, index) => ({ name: names[index] ?? cell.name })),
    village(),
  );
  expect(csv.startsWith('\uFEFF')).toBe(true);
  expect(csv).toContain('"a;=b"');
  const written = Papa.parse(csv, { header: true }).data.map((row) => row.cell);
  expect(written.slice(0, 8)).toEqual(["'=1+1", "'+A", "'-A", "'@A", "' =A", 'a,"b"', 'a;=b', 'Zürich']);
});

test('a workbook has no formula, whatever the names', async () => {
  const network = withCells(village(), (_, index) => ({ name: `=1+${index}` }));
  const parts = unzipSync((await composeExport({ scenario: { network, baseline: network }, format: 'xlsx' })).content);
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
  expect(strFromU8(parts['xl/sharedStrings.xml'])).toContain('=1+8');
});
