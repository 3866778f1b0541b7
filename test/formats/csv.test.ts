import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writePlanCsv } from '../../src/formats/csv.ts';
import { applyChanges } from '../../src/network/edits.ts';
import { baselineReset, withPlan } from '../../src/network/plan.ts';
import { village, withCells } from '../support/networks.ts';

const lines = (network) => writePlanCsv(network).split('\r\n');

test('a row has the cell, its site and position, both powers and the change', () => {
  expect(lines(withPlan(village(), [{ id: 2, cpichDbm: 30.7, tiltDeg: 8 }])).slice(0, 3)).toEqual([
    'cell,site,lat,lon,azimuthDeg,oldCpichDbm,newCpichDbm,changeDb,oldTiltDeg,newTiltDeg',
    'S1A,S1,52,5,0,33,33,0,6,6',
    'S1B,S1,52,5,120,33,30.7,-2.3,6,8',
  ]);
});

test('the old power stays that of the live network over several plans, until the baseline is reset', () => {
  const twice = withPlan(withPlan(village(), [{ id: 1, cpichDbm: 30 }]), [{ id: 1, cpichDbm: 35 }]);
  expect(lines(twice)[1]).toMatch(/,33,35,2,/);
  const tweak = { type: 'cells-update', updates: [{ id: 1, patch: { cpichDbm: 34 } }] };
  expect(lines(applyChanges(twice, [baselineReset(twice), tweak]).network)[1]).toMatch(/,35,34,-1,/);
});

test('names stay text', () => {
  const names = ['=1+1', '+A', '-A', '@A', ' =A', 'a,"b"', 'a;=b', 'Zürich'];
  const csv = writePlanCsv(withCells(village(), (cell, index) => ({ name: names[index] ?? cell.name })));
  expect(csv.startsWith('\uFEFF')).toBe(true);
  expect(csv).toContain('"a;=b"');
  const written = Papa.parse(csv, { header: true }).data.map((row) => row.cell);
  expect(written.slice(0, 8)).toEqual(["'=1+1", "'+A", "'-A", "'@A", "' =A", 'a,"b"', 'a;=b', 'Zürich']);
});
