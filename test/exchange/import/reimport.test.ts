import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { newPlanSet } from '../../../src/network/plan-set.ts';
import { fileOf, imported, msi } from '../../support/importing.ts';
import { cellsOf, village } from '../../support/networks.ts';

async function inTurn(...contents) {
  let result = null;
  for (const content of contents) result = await imported(content, {}, result?.planSet);
  return result;
}

test('live settings update cells by name, in the baseline too, and leave the rest', async () => {
  const [content, planSet] = ['UtranCell,primaryCpichPower\nS1B,305\nS9A,300', newPlanSet(village(), village())];
  const { cells, baseline, differences, skipped } = await imported(content, {}, planSet);
  expect(differences).toEqual([{ name: 'S1B', text: 'CPICH power 33 → 30.5 dBm' }]);
  expect([cells.length, cells[1].azimuthDeg, cells[1].cpichDbm, baseline.sites[0].cells[1].cpichDbm]).toEqual([
    9, 120, 30.5, 30.5,
  ]);
  expect(skipped).toEqual([{ line: 3, reason: expect.stringMatching(/no cell "S9A"/) }]);
  expect((await imported(content, { planOnly: true }, planSet)).baseline).toEqual(village());
});

test('an older export never puts its old values back into the baseline', async () => {
  const scenario = { baseline: village(), network: withPlan(village(), [{ id: 1, cpichDbm: 35, tiltDeg: 6 }]) };
  const { content } = await composeExport({ scenario, format: 'csv' });
  const live = await imported('cell,pilot\nS1A,30', {}, village());
  const { cells, baseline, said } = await imported(content, {}, live.planSet);
  expect([cells[0].cpichDbm, cellsOf(baseline)[0].cpichDbm]).toEqual([35, 30]);
  expect(said).toMatch(/other old values for S1A/);
});

test('an empty value changes nothing, and a changed identity shows in the preview', async () => {
  const { cells, differences } = await inTurn('cell,lat,lon,CellId,RNC\nA1,50,8,7,North', 'cell,CellId,RNC\nA1,8,');
  expect([cells[0].extras, differences]).toEqual([
    { CellId: '8', RNC: 'North' },
    [{ name: 'A1', text: 'CellId 7 → 8' }],
  ]);
});

test.each(['cell,Mechanical Tilt,Electrical Tilt\nA1,,5\nA2,,5', 'cell,Electrical Tilt\nA1,5\nA2,5'])(
  'one part of a tilt never replaces the total',
  async (update) => {
    const { cells, skipped } = await inTurn(
      'cell,lat,lon,Mechanical Tilt,Electrical Tilt\nA1,50,8,2,4\nA2,50,8,0,4',
      update,
    );
    expect(cells.map(({ tiltDeg }) => tiltDeg)).toEqual([6, 5]);
    expect(skipped).toEqual([{ line: 2, reason: expect.stringContaining('Mechanical Tilt of 2') }]);
  },
);

test('part of a list finds its cells, by sector number or else by azimuth', async () => {
  const header = 'site,sector,lat,lon,azimuth';
  const numbered = await inTurn(`${header}\nA,1,50,8,0\nA,2,50,8,120\nB,1,51,8,0`, `${header}\nA,2,50,8,130`);
  expect(numbered.cells.map(({ name, azimuthDeg }) => `${name} ${azimuthDeg}`)).toEqual(['A-1 0', 'A-2 130', 'B-1 0']);
  const unnamed = await inTurn(
    'site,lat,lon,azimuth\nA,50,8,0\nA,50,8,120\nA,50,8,240',
    'site,lat,lon,azimuth,height\nA,50,8,240,12',
  );
  expect(unnamed.cells.map(({ azimuthDeg, heightM }) => `${azimuthDeg} ${heightM}`)).toEqual([
    '0 30',
    '120 30',
    '240 12',
  ]);
});

test('a pattern’s own tilt adds to a mechanical one, and it goes when the antenna is swapped', async () => {
  const files = [
    fileOf(msi({ tiltDeg: 8 }), 'P8.msi'),
    'cell,lat,lon,azimuth,Mechanical Downtilt,Antenna\nA1,50,8,0,1,P8',
  ];
  expect((await inTurn(...files)).cells).toMatchObject([{ antenna: 'P8', tiltDeg: 9 }]);
  expect((await inTurn(...files, 'cell,Antenna\nA1,Other')).cells).toMatchObject([{ antenna: null }]);
  expect((await inTurn(...files, 'cell,Antenna\nA1,Other', fileOf(msi(), 'Other.msi'))).cells).toMatchObject([
    { antenna: 'Other' },
  ]);
});

test('the preview shows what changes in the baseline alone', async () => {
  const planSet = newPlanSet(withPlan(village(), [{ id: 1, cpichDbm: 31, tiltDeg: 6 }]), village());
  const { differences } = await imported('cell,pilot\nS1A,31', {}, planSet);
  expect(differences).toEqual([{ name: 'S1A', text: 'In the baseline: CPICH power 33 → 31 dBm' }]);
});

test('cells far from the project’s get a warning', async () => {
  expect((await imported('cell,x,y\nN1,545025,258665', { crs: 'UTM 14N' }, village())).said).toMatch(
    /50 km from the sites/,
  );
});
