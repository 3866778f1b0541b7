import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { writeXlsx } from '../../../src/exchange/formats/xlsx.ts';
import { imported } from '../../support/importing.ts';

const header = ['Cell', 'Site', 'Lat', 'Lon', 'Azimuth', 'Height', 'Pilot Power (dBm)'];
const rows = [
  ['Köln-1', 'Köln', 50.5, -6.25, 0, 31.5, 33],
  ['Köln-2', 'Köln', 50.5, -6.25, 120, 28, 30.5],
];
const grid = [header, ...rows];
const textOf = (lines, delimiter = ',') => lines.map((line) => line.join(delimiter)).join('\r\n');
const clean = textOf(grid);
const expected = rows.map(([name, site, lat, lon, azimuthDeg, heightM, cpichDbm]) => ({
  name,
  site,
  lat,
  lon,
  azimuthDeg,
  heightM,
  cpichDbm,
}));
const withPositions = (lat, lon) => textOf([header, ...rows.map((row) => row.with(2, lat).with(3, lon))], '\t');
const propertiesOf = (row) => header.flatMap((key, index) => (index === 2 || index === 3 ? [] : [[key, row[index]]]));
const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${rows.map(
  (row) =>
    `<Placemark><ExtendedData>${propertiesOf(row).map(([key, value]) => `<Data name="${key}"><value>${value}</value></Data>`)}</ExtendedData><Point><coordinates>-6.25,50.5,0</coordinates></Point></Placemark>`,
)}</Document></kml>`;
const features = rows.map((row) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [-6.25, 50.5] },
  properties: Object.fromEntries(propertiesOf(row)),
}));

test.each([
  ['CSV', clean],
  ['with a byte-order mark', `\uFEFF${clean}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${textOf(grid, '\t')}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['semicolons and decimal commas', textOf(grid, ';').replaceAll('.', ',')],
  ['a sep= line', `sep=|\n${textOf(grid, '|')}`],
  ['a title and empty rows', `Cell list, week 12\n\n${clean.replaceAll('\r\n', '\n,,,,,,\n\n')}`],
  ['capitals', textOf([header.map((title) => title.toUpperCase()), ...rows])],
  ['azimuth 360', clean.replace(',0,', ',360,')],
  ['degrees, minutes and seconds', withPositions('50°30′00″N', '6° 15′ 0″ W')],
  ['hemisphere letters', withPositions('N50.5', '6.25W')],
  ['full-width digits', withPositions('５０．５', '－６．２５').replace('120', '１２０')],
  ['exponents', withPositions('5.05E+01', '-6.25E+00')],
  ['gzip', gzipSync(clean)],
  [
    'TEMS',
    `2 TEMS_-_Cell_names\n${textOf([['Cell', 'NODE_B', 'Lat', 'Lon', 'ANT_DIRECTION', 'ANT_HEIGHT', 'CPICH_POWER'], ...rows], '\t')}`,
  ],
  ['XLSX', await writeXlsx('Cells', grid)],
  ['GeoJSON', JSON.stringify({ type: 'FeatureCollection', features })],
  ['KML', kml],
  ['KMZ', zipSync({ 'doc.kml': strToU8(kml) })],
])('the same cells come from %s', async (_, content) => {
  const { cells, skipped, refusal } = await imported(content);
  expect({ cells, skipped, refusal }).toMatchObject({ cells: expected, skipped: [], refusal: undefined });
});

const oneCell = (headers, values, options) => imported(`name,lat,lon,${headers}\nA,50,6,${values}`, options);

test.each([
  ['primaryCpichPower', '315', { cpichDbm: 31.5 }],
  ['PtxPrimaryCPICH', '300', { cpichDbm: 30 }],
  ['PCPICHPOWER [0.1 dBm]', '330', { cpichDbm: 33 }],
  ['Pilot Power (W)', '2', { cpichDbm: 33.01 }],
  ['Antennaht (ft)', '100', { heightM: 30.48 }],
  ['Gain (dBd)', '15', { gainDbi: 17.15 }],
  ['Mechanical Tilt,Electrical Tilt', '2,4.5', { tiltDeg: 6.5 }],
  ['PCPICH Transmit Power', '300', { cpichDbm: 30 }],
  ['Azimuth', '-30', { azimuthDeg: 330 }],
  ['DIR', '240', { azimuthDeg: 240 }],
  ['Azimut', 'omni', { azimuthDeg: null }],
  ['Remark', 'on a mast', { extras: { Remark: 'on a mast' } }],
])('%s of %s is read as %o', async (headers, values, fields) => {
  expect((await oneCell(headers, values)).cells).toMatchObject([fields]);
});

describe('where a file is unclear, it asks, and each answer settles it', () => {
  test.each([
    ['carriers', 'name,lat,lon,UARFCN\nA,50,6,10562\nB,50,6,10587', 'where'],
    ['two columns for one field', 'name,lat,lon,Azimuth,Azimut\nA,50,6,10,20', 'columns'],
    ['a tilt that may be a part', 'name,lat,lon,Tilt,Electrical tilt\nA,50,6,2,4', 'columns'],
    ['carriers under a vendor’s header', 'name,lat,lon,Downlink UARFCN\nA,50,6,10562\nB,50,6,10587', 'where'],
    ['what may be the pilot', 'name,lat,lon,Cpich setting\nA,50,6,31', 'columns'],
    ['a unit that can’t be converted', 'name,lat,lon,CPICH (%)\nA,50,6,15', 'units'],
    ['swapped coordinates', 'name,lat,lon\nA,-97.1,49.9', 'columns'],
    ['a power in dBm or watts', 'name,lat,lon,Max power,Pilot\nA,50,6,40,30', 'units'],
    ['a damaged character', Buffer.concat([Buffer.from('name,lat,lon,x\nÖÄÜ,50,6,'), Buffer.from([0xff])]), 'encoding'],
    ['another alphabet', Buffer.from('name,lat,lon\n\xcc\xee\xf1\xea\xe2\xe0,55,37', 'latin1'), 'encoding'],
  ])('%s', async (_, content, option) => {
    const { obstacle, cells } = await imported(content);
    expect([obstacle?.option, cells]).toEqual([option, []]);
    expect((await imported(content, obstacle.answers[0].options)).cells).toHaveLength(1);
  });

  test('grid coordinates need their projection', async () => {
    const content = 'name,Easting,Northing\nA,500000,5538630.7';
    expect((await imported(content)).obstacle.option).toBe('crs');
    const [{ lat, lon }] = (await imported(content, { crs: 'UTM 32N' })).cells;
    expect([lat, lon]).toEqual([expect.closeTo(50, 5), 9]);
  });
});

test('each skipped row has its line and reason, and each default is told', async () => {
  const { cells, skipped, said } = await imported(
    'name,lat,lon,azimuth,height\nA,50,6,0,20\n\nB,95,6,0,20\nA,50,6,9,20\nC,50,6,east,20\nD,50,6,90,',
  );
  expect(cells.map(({ name }) => name)).toEqual(['A', 'D']);
  expect(skipped).toEqual([
    { line: 4, reason: expect.stringMatching(/lat must be a latitude .* "95"/) },
    { line: 5, reason: expect.stringMatching(/"A" is taken/) },
    { line: 6, reason: expect.stringMatching(/azimuth must be .* "east"/) },
  ]);
  expect(said).toMatch(/Height 30 m, on line 7/);
  expect(said).toMatch(/every new cell: .*Gain 17 dBi/);
});

test('rows with no site are grouped by position, and an area filters them', async () => {
  const content = 'name,lat,lon\nA,50,6\nB,51,6\nC,50,6';
  const namesOf = ({ network }) => network.sites.map(({ cells }) => cells.map(({ name }) => name));
  expect(namesOf(await imported(content))).toEqual([['A', 'C'], ['B']]);
  expect(namesOf(await imported(content, { area: [5, 50.5, 7, 52] }))).toEqual([['B']]);
});

test('a hemisphere in the header counts, and degrees are never taken for a grid', async () => {
  for (const header of ['Latitude (S),Longitude (W)', 'lat_south,Lon W'])
    expect((await imported(`name,${header}\nA,33.4,70.6`)).cells).toMatchObject([{ lat: -33.4, lon: -70.6 }]);
  expect((await imported('name,lat,lon\nA,50,8', { crs: 'UTM 32N' })).cells).toMatchObject([{ lat: 50, lon: 8 }]);
});

test('tilts that are mostly 0 may still be in tenths', async () => {
  expect((await imported('name,lat,lon,RET\nA,50,6,0\nB,50,6,0\nC,50,6,20')).obstacle.option).toBe('units');
});

test('a site’s position is needed only once', async () => {
  expect((await imported('cell,site,lat,lon\nA1,A,50,6\nA2,A,,')).cells).toMatchObject([{ lat: 50 }, { lat: 50 }]);
});

test('KML is read whole, however it is cut into batches', async () => {
  const placemark = (name) =>
    `<Placemark id="p"><name>${name}</name><description><![CDATA[</Placemark>${'x'.repeat(9000)}]]></description><Point><coordinates>6,50</coordinates></Point></Placemark>`;
  const names = Array.from({ length: 300 }, (_, index) => `C${index}`);
  const { cells } = await imported(
    `<kml><Folder><!-- ${placemark('old')} -->${names.map(placemark).join('')}</Folder></kml>`,
  );
  expect(cells.map(({ name }) => name)).toEqual(names);
});

test.each(['10612', '10,612', '10.612', '10 612'])('the channel %s sets the frequency', async (channel) => {
  expect((await imported(`cell;lat;lon;uarfcn\nA;52;5;${channel}`)).network.radio.frequencyMhz).toBe(2122.4);
});

test('Huawei’s engineering parameters give the beamwidths, and which cells are on', async () => {
  const { cells } =
    await imported(`RNCID,NodeBID,SectorID,CellID,CellName,NodeBNAME,NodeBLON,NodeBLAT,CellLON,CellLAT,Azimuth,ANTType,ANTHeight,MTILT,ETILT,ANTGain,HBWD,VBWD,GroundHeight,ISActive,UUARFCN,DUARFCN
7,11,1,111,ALD1,ALD,-10.701,6.301,-10.701,6.301,30,panel,42,2,6,18,33,7,12,Yes,9763,10713
7,11,2,112,ALD2,ALD,-10.701,6.301,-10.701,6.301,150,panel,42,3,4,18,33,7,12,No,9763,10713`);
  expect(cells).toMatchObject([
    { name: 'ALD1', heightM: 42, tiltDeg: 8, beamwidthDeg: 33, verticalBeamwidthDeg: 7, enabled: true },
    { name: 'ALD2', tiltDeg: 7, enabled: false },
  ]);
});
