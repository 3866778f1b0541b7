import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writePlanCsv } from '../../src/formats/csv.ts';
import { withPlan } from '../../src/network/plan.ts';
import { village, withCells } from '../support/networks.ts';

const lines = (network) => writePlanCsv(network, village()).split('\r\n');

test('a row has the cell, its site and position, both powers and the change', () => {
  expect(lines(withPlan(village(), [{ id: 2, cpichDbm: 30.7, tiltDeg: 8 }])).slice(0, 3)).toEqual([
    'cell,site,lat,lon,azimuthDeg,oldCpichDbm,newCpichDbm,changeDb,oldTiltDeg,newTiltDeg,oldAzimuthDeg,status',
    'S1A,S1,52,5,0,33,33,0,6,6,0,on',
    'S1B,S1,52,5,120,33,30.7,-2.3,6,8,120,on',
  ]);
});

test('cells that are added, removed, moved or switched off say so', () => {
  const baseline = { ...village(), sites: village().sites.slice(1) };
  const network = withCells({ ...village(), sites: village().sites.slice(0, 2) }, ({ name }) => ({
    enabled: name !== 'S2A',
  }));
  network.sites[1].lat = 52.1;
  const rows = Papa.parse(writePlanCsv(network, baseline).trim(), { header: true }).data;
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

test('names stay text', () => {
  const names = ['=1+1', '+A', '-A', '@A', ' =A', 'a,"b"', 'a;=b', 'Zürich'];
  const csv = writePlanCsv(
    withCells(village(), (cell, index) => ({ name: names[index] ?? cell.name })),
    village(),
  );
  expect(csv.startsWith('\uFEFF')).toBe(true);
  expect(csv).toContain('"a;=b"');
  const written = Papa.parse(csv, { header: true }).data.map((row) => row.cell);
  expect(written.slice(0, 8)).toEqual(["'=1+1", "'+A", "'-A", "'@A", "' =A", 'a,"b"', 'a;=b', 'Zürich']);
});
