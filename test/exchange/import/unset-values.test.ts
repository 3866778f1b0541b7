import { describe, expect, test } from 'vitest';
import { imported } from '../../support/importing.ts';

const byName = (cells, key) => Object.fromEntries(cells.map((cell) => [cell.name, cell[key]]));
const column = (header, values) =>
  imported(
    `Cell\tLat\tLon\t${header}\n${values.map((value, index) => `C${index}\t5${index}\t5\t${value}`).join('\n')}`,
  );

test('a maximum power that is not set leaves the unit of the others clear', async () => {
  const { cells, skipped, said } = await imported(`Cell,Site,Lat,Lon,Azimuth,Height,PtxPrimaryCPICH,PtxCellMax
ALD1,ALD,52.001,5.001,30,42,330,430
ALD2,ALD,52.001,5.001,150,42,310,65535
ALD3,ALD,52.001,5.001,270,42,300,460`);
  expect(cells.map(({ cpichDbm, maxPowerDbm }) => `${cpichDbm} ${maxPowerDbm}`)).toEqual(['33 43', '31 43', '30 46']);
  expect(skipped).toEqual([]);
  expect(said).toMatch(/Under PtxCellMax, "65535" is taken as not set in 1 cell, on line 3/);
});

test('placeholders cost a field, and only a cell at 0, 0 is skipped', async () => {
  const { cells, skipped, notes } = await imported(`Cell,Site,Lat,Lon,Azimuth,Height,M-Tilt,E-Tilt,CPICH
ALD1,ALD,52.001,5.001,30,42,2,4,33
ALD2,ALD,52.001,5.001,150,42,-,4,33
ALD3,ALD,52.001,5.001,270,42,N/A,#N/A,33
BIR1,BIR,52.011,5.001,OMNI,12,0,0,30
CED1,CED,52.021,5.001,Indoor,3,0,0,20
DOG1,DOG,0,0,30,25,0,2,33
ELM1,ELM,52.031,5.001,-30,25,0,2,33
FIR1,FIR,52.041,5.001,30/210,25,0,2/4,33
GUM1,GUM,52.051,5.001,30,25,0,255,33
HAZ1,HAZ,52.061,5.001,65535,25,0,2,33`);
  expect(skipped.map(({ line }) => line)).toEqual([7]);
  expect(cells.map(({ name, azimuthDeg, tiltDeg, assumed = [] }) => [name, azimuthDeg, tiltDeg, ...assumed])).toEqual([
    ['ALD1', 30, 6],
    ['ALD2', 150, 4],
    ['ALD3', 270, 6, 'tiltDeg'],
    ['BIR1', null, 0],
    ['CED1', null, 0, 'azimuthDeg'],
    ['ELM1', 330, 2],
    ['FIR1', null, 0, 'tiltDeg', 'azimuthDeg'],
    ['GUM1', 30, 0, 'tiltDeg'],
    ['HAZ1', null, 2, 'azimuthDeg'],
  ]);
  expect(notes).toContainEqual({ level: 'warning', text: expect.stringMatching(/"30\/210".*a row of its own/) });
});

describe.each([
  ['Azimuth', 'azimuthDeg', 120, null],
  ['Height', 'heightM', 24, 30],
  ['Total tilt', 'tiltDeg', 4, 6],
  ['CPICH', 'cpichDbm', 31, 33],
  ['Max power', 'maxPowerDbm', 46, 43],
  ['Gain', 'gainDbi', 15, 17],
  ['Beamwidth', 'beamwidthDeg', 33, 65],
  ['Feeder loss', 'feederLossDb', 2, 3],
  ['TMA', 'tma', true, false],
])('under %s', (header, key, real, usual) => {
  const codes = [
    '65535',
    '32767',
    '-32768',
    '6553.5',
    '4294967295',
    '-999',
    '9999',
    'Indoor',
    'n.a.',
    '#REF!',
    '<not set>',
    '?',
    '室内',
  ];
  if (!['azimuthDeg', 'heightM'].includes(key)) codes.push('255');
  if (key !== 'tiltDeg') codes.push('-1');

  test('each code gives the default, beside a real value or alone', async () => {
    for (const code of codes) {
      const [mixed, alone] = await Promise.all([column(header, [real, code]), column(header, [code])]);
      expect(
        [mixed, alone].map(({ cells }) => cells.map((cell) => cell[key])),
        code,
      ).toEqual([[real, usual], [key === 'cpichDbm' && code === '255' ? 25.5 : usual]]);
      expect(mixed.said).toContain(`"${code}" is taken as not set`);
    }
  });
});

test.each([
  ['Azimuth', [15, 255, 0, 127], 'azimuthDeg', [15, 255, 0, 127]],
  ['Azimuth', [-120, -1], 'azimuthDeg', [240, 359]],
  ['Height', [30, 255, 99], 'heightM', [30, 255, 99]],
  ['Total tilt', [4, 6, -1, 0], 'tiltDeg', [4, 6, -1, 0]],
  ['PtxPrimaryCPICH', [330, 255], 'cpichDbm', [33, 25.5]],
])('under %s, %j are all real', async (header, values, key, expected) => {
  expect((await column(header, values)).cells.map((cell) => cell[key])).toEqual(expected);
});

test('a value that is not set leaves what the cell has, and so does half a tilt', async () => {
  const { planSet } = await imported('Cell,Lat,Lon,Height,M-Tilt,E-Tilt\nA,52,5,42,2,5');
  const { cells, skipped } = await imported('Cell,Height,M-Tilt,E-Tilt,CPICH\nA,65535,2,32767,31', {}, planSet);
  expect([cells, skipped]).toMatchObject([[{ heightM: 42, tiltDeg: 7, cpichDbm: 31, extras: { 'E-Tilt': '5' } }], []]);
});

describe('cells that share a name', () => {
  const header = 'CellName,Longitude,Latitude,PSC,UARFCN,CellID,Azimuth';
  const rows = [
    'ALD,5.001,52.001,11,10713,101,30',
    'ALD,5.001,52.001,12,10713,102,150',
    'ALD,5.001,52.001,13,10713,103,270',
  ];
  const list = [header, ...rows].join('\n');

  test('are told apart by their ids, in a later list too', async () => {
    const { cells, planSet } = await imported(list);
    expect(byName(cells, 'azimuthDeg')).toEqual({ 'ALD-101': 30, 'ALD-102': 150, 'ALD-103': 270 });
    const later = await imported('CellName,CellID,Azimuth\nALD,102,160', {}, planSet);
    expect(byName(later.cells, 'azimuthDeg')).toEqual({ 'ALD-101': 30, 'ALD-102': 160, 'ALD-103': 270 });
  });

  test('get their own counters', async () => {
    const { network } = await imported(
      'CellName,CellID,Users\nALD,101,4\nALD,103,7',
      {},
      (await imported(list)).planSet,
    );
    expect(network.traffic[0].counters).toEqual([
      { cell: 'ALD-101', users: 4 },
      { cell: 'ALD-103', users: 7 },
    ]);
  });

  test('don’t repeat one that the project has under the plain name', async () => {
    const { cells } = await imported(list, {}, (await imported(`${header}\n${rows[0]}`)).planSet);
    expect(byName(cells, 'azimuthDeg')).toEqual({ ALD: 30, 'ALD-102': 150, 'ALD-103': 270 });
  });

  test('are told apart by their controllers, if the name is an id', async () => {
    const { cells } = await imported('CellID,RNC,Lat,Lon\n101,7,52,5\n101,8,53,5');
    expect(byName(cells, 'lat')).toEqual({ '101-7': 52, '101-8': 53 });
  });

  test('and an id are one cell, given twice', async () => {
    const { cells, skipped } = await imported(`${header}\n${rows[0]}\n${rows[0].replace(',11,', ',14,')}`);
    expect([cells, skipped]).toMatchObject([[{ name: 'ALD' }], [{ line: 3 }]]);
  });
});
