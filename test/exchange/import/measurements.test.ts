import { describe, expect, test } from 'vitest';
import { readingsFromBytes } from '../../../src/network/ground/readings.ts';
import { fileOf, imported, sample } from '../../support/importing.ts';
import { cellsOf, village, withCells } from '../../support/networks.ts';
import { sharedScenario, withoutShared } from '../../support/shared.ts';

const [first, second] = cellsOf(village()).map(({ name }) => name);
const drive = `lat,lon,cell,RSCP\n52.001,5,${first},-80.5\n52.002,5,${first},-90\n52,5.002,${second},-70\n52,5.003,Other,-99`;
const coded = () =>
  withCells(village(), (_, index) => ({ extras: { PSC: String(10 + index), 'Cell ID': String(500 + index) } }));

function readingsOf({ network }) {
  const [{ blob, readings }] = network.ground.driveTests;
  return readingsFromBytes(network.blobOf(blob), readings);
}

test('a table of levels is a drive test, and its readings are matched by name', async () => {
  const result = await imported(drive, { indoor: true }, village());
  expect(result.summary).toBe('4 readings, of which 3 match a cell');
  expect(result.said).toMatch(/matches 1 reading, of Other/);
  expect([...readingsOf(result).levelDbm]).toEqual([-80.5, -90, -70, -99]);
  expect(result.network.ground.driveTests).toMatchObject([{ name: 'file.csv', isIndoor: true }]);
});

test('a list of cells or of traffic with a mean level stays what it was', async () => {
  expect((await imported('cell,lat,lon,azimuth,rscp\nA,52,5,0,-80\nB,52,5,120,-85')).kind).toBe('cells');
  expect((await imported('cell,lat,lon,level\nA,52,5,2\nB,52,5,3')).kind).toBe('cells');
  expect((await imported('lat,lon,users,rscp\n52,5,3,-80\n52.1,5,4,-85')).kind).toBe('traffic');
  expect((await imported('cell,lat,lon,bearing,rscp\nA,52,5,0,-80\nA,52.001,5,3,-85')).kind).toBe('measurements');
});

test('levels that can’t be read don’t make it a cell list', async () => {
  const { refusal } = await imported(`cell,lat,lon,rscp\n${first},52.1,5,80-\n${first},52.2,5,85-`, {}, village());
  expect(refusal).toMatch(/None of its 2 levels could be read. rscp must be/);
});

test('columns, units, conditions and projections are as for any table', async () => {
  const table = `x;y;Run;Who;P\n637300;5762900;1;${first};-805\n637300;5763000;2;${first};-900\n637300;5763100;1;${first};12`;
  const options = { kind: 'measurements', crs: 'UTM 31N', where: [['Run', '1']] };
  expect((await imported(table, options, village())).refusal).toMatch(/No column was recognised as “Level”/);
  const result = await imported(
    table,
    { ...options, columns: { levelDbm: 'P', name: 'Who' }, units: { levelDbm: '0.1dBm' } },
    village(),
  );
  const { lat, lon, levelDbm } = readingsOf(result);
  expect([lat[0].toFixed(2), lon[0].toFixed(2), ...levelDbm]).toEqual(['52.00', '5.00', -80.5]);
  expect(result.skipped).toMatchObject([{ line: 4 }]);
});

test('the same file again replaces itself, and others are added', async () => {
  let { planSet } = await imported(drive, {}, village());
  ({ planSet } = await imported(fileOf(drive, 'copy.csv'), {}, planSet));
  const files = [`${drive}\n52,5,A,-60`, `${drive}\n52,5,B,loud`].map((text) =>
    fileOf(text.replace('-90', '-91'), 'copy.csv'),
  );
  const { network, skipped } = await imported(files, {}, planSet);
  expect(network.ground.driveTests).toMatchObject([
    { name: 'copy.csv', readings: 5 },
    { name: 'copy.csv (2)', readings: 4 },
  ]);
  expect(skipped).toMatchObject([{ table: 'copy.csv (2)', line: 6, reason: expect.stringMatching(/^RSCP must be/) }]);
});

test('a G-NetTrack log gives its 3G rows that have a level', async () => {
  const log = (...rows) =>
    [
      'Timestamp Longitude Latitude Cellname CellID NetworkTech Level ARFCN PSC Height'.split(' '),
      ...rows.map((row) => ['2024.01.02_10.00.00', 5, 52.001, '', ...row, 0, '']),
    ]
      .map((row) => row.join('\t'))
      .join('\n');
  const rows = [
    [500, '3G', -71, 10637, 10],
    [500, '3G', -200, 10637, 10],
    [500, '3G', '-', '-', '-'],
    [500, '4G', -99, 1300, 10],
    ['-', '3G', -75, '-', 11],
    [500, '3G', -72, 10637, 10],
  ];
  const result = await imported(log(...rows), {}, coded());
  expect(result.matches).toMatchObject([
    { cells: [first], detail: '2 readings' },
    { source: 'code 11', cells: [second] },
  ]);
  expect(result.skipped).toEqual([]);
  expect((await imported(log(rows[3]), { kind: 'measurements' }, coded())).refusal).toMatch(/No row is of UMTS/);
});

test('a Nemo scan is placed between its fixes, across midnight too', async () => {
  const scan = (time, pilots) => `PILOTSCAN,${time},,5,4,10563,1,-40,50001,${pilots.length},4,${pilots.join()}`;
  const lines = [
    '#PRODUCT,,,"NEMO OUTDOOR"',
    'GPS,23:59:59.000,,5.0,52.0,8,0,1',
    scan('23:59:59.500', ['10,-5,-61.5,', '11,-9,-70,']),
    'GPS,00:00:01.000,,5.004,52.0,8,0,1',
    scan('00:01:00.000', ['10,-5,-50,']),
  ];
  const result = await imported(fileOf(lines.join('\r\n'), 'a.nmf'), {}, coded());
  const { lon, levelDbm, sources } = readingsOf(result);
  expect([...lon, ...levelDbm]).toEqual([5.001, 5.001, -61.5, -70]);
  expect(sources).toEqual([10, 11].map((scramblingCode) => ({ scramblingCode, uarfcn: 10563 })));
  expect(result.skipped).toEqual([{ line: 5, reason: 'It has no position.' }]);
  expect((await imported(lines.slice(0, 2).join('\n'))).refusal).toMatch(/no UMTS pilot scans/);
});

describe.skipIf(withoutShared)('real files', () => {
  test('Recife', async () => {
    const { summary } = await imported(sample('measurements/recife.csv.gz'), {}, sharedScenario('recife'));
    expect(summary).toBe('9,308 readings, of which 9,308 match a cell');
  });

  test('logs with no cell list are kept, with a warning', async () => {
    const phone = await imported(sample('measurements/gnettrack_3g.txt'));
    expect(phone.summary).toBe('1,034 readings, of which 0 match a cell');
    expect(phone.said).toContain('No reading matches');
    const { lat, sources } = readingsOf(await imported(sample('measurements/nemo_umts_scanner.nmf')));
    const countOf = (key) => new Set(sources.map((source) => source[key])).size;
    expect([lat.length, countOf('scramblingCode'), countOf('uarfcn')]).toEqual([6729, 15, 2]);
  });
});
