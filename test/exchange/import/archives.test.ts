import fs from 'node:fs';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeXlsx } from '../../../src/exchange/formats/xlsx.ts';
import { fileOf, imported, msi } from '../../support/importing.ts';

const bytesOf = (content) => new Uint8Array(typeof content === 'string' ? Buffer.from(content, 'latin1') : content);
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));
const strays = {
  'readme.txt': 'Data for the north, as of May.',
  'notes.txt': '\xc4\xe0\xed\xed\xfb\xe5 "open',
  'about.json': '{"by":"us"}',
  'empty.csv': '',
  'report.pdf': '%PDF-1.7',
  'thumbs.dat': '\0\x01\x02\0',
};
const cells = 'Cell,Lat,Lon,Azimuth\nA1,52,5,0';
const grid = 'ncols 2\nnrows 2\nxllcorner 4.9\nyllcorner 51.9\ncellsize 0.1\n1 2\n3 4';

test.each([
  ['antennas', 'panel.msi', msi(), /^1 antenna pattern/],
  ['cells', 'cells.csv', cells, /^1 cell matched/],
  ['traffic', 'users.csv', 'lat,lon,users\n52,5,9', /^9 users/],
  ['measurements', 'drive.csv', 'lat,lon,cell,rscp\n52.001,5,A1,-70\n52.002,5,A1,-80', /2 readings/],
  ['terrain', 'terrain.asc', grid, /terrain|height/i],
])('stray files don’t spoil a zip of %s', async (kind, name, content, summary) => {
  const { planSet } = await imported(cells);
  for (const options of [{}, { kind }]) {
    const result = await imported(zipOf({ ...strays, [name]: content }), options, planSet);
    expect(result).toMatchObject({ kind, refusal: undefined, summary: expect.stringMatching(summary) });
    for (const stray of Object.keys(strays)) expect(result.said).toContain(stray);
  }
});

test('a damaged table in a zip is no stray', async () => {
  const { refusal } = await imported(zipOf({ 'a.csv': cells, 'b.csv': `${cells}\n"A2,52,5,0` }));
  expect(refusal).toMatch(/^b.csv: Line 3 has a quotation mark/);
});

test('a zip may hold workbooks and gzipped tables', async () => {
  const book = await writeXlsx('Sites', [
    ['Site', 'Lat', 'Lon'],
    ['A', 52, 5],
  ]);
  const result = await imported(
    zipOf({ 'sites.xlsx': book, 'cells.csv.gz': gzipSync(bytesOf('Cell,Site,Azimuth\nA1,A,70')) }),
  );
  expect(result.cells).toMatchObject([{ name: 'A1', lat: 52, azimuthDeg: 70 }]);
});

test('an Excel 97 workbook is read like any other', async () => {
  const bytes = fs.readFileSync(new URL('../../fixtures/sites-and-cells.xls', import.meta.url));
  expect((await imported(fileOf(bytes, 'list.xls'))).cells).toMatchObject([
    { name: 'Ørn1', site: '北山', lat: 52.001, azimuthDeg: 30, cpichDbm: 31.5, enabled: true },
    { name: 'Ørn2', azimuthDeg: 150, cpichDbm: 33, enabled: false },
  ]);
  expect((await imported(fileOf(bytes.subarray(0, 900), 'list.xls'))).refusal).toMatch(/damaged.*Save it as \.xlsx/);
});

test.each([
  ['a.ods', zipOf({ mimetype: 'x', 'content.xml': '<x/>' }), /OpenDocument spreadsheet.*\.xlsx/],
  ['a', zipOf({ '[Content_Types].xml': '<x/>', 'word/document.xml': '<x/>' }), /^It is a Word document/],
  ['a.doc', '\xd0\xcf\x11\xe0\0\0', /Word document/],
  ['a.xlsb', zipOf({ '[Content_Types].xml': '<x/>', 'xl/workbook.bin': '\0' }), /binary Excel workbook/],
  ['a.bin', '\0\x01\0\0Standard Jet DB\0', /Access database.*import them together/],
  ['a.atl', '\xd0\xcf\x11\xe0\0\0', /Atoll document/],
  ['a.shp', "\0\0'\n\0\0", /shapefile.*GeoJSON/],
  ['a.zip', zipOf({ 'a.shp': "\0\0'\n", 'a.dbf': '\x03\0', 'a.prj': 'GEOGCS[]' }), /archive holds a shapefile/],
  ['a.tab', '!table\n!version 300', /MapInfo table/],
  ['a.zip', zipOf({ 'a.tab': '!table\n!version 300', 'a.dat': '\x03\0\0' }), /MapInfo table/],
  ['a.csv', '%PDF-1.4', /PDF document/],
  ['a.7z', "7z\xbc\xaf'\x1c\0", /7-Zip archive. Unpack/],
  ['a.rar', 'Rar!\x1a\x07\0', /RAR archive. Unpack/],
  ['a.gif', 'GIF89a\0', /picture/],
  [
    'a.xml',
    '<?xml version="1.0"?>\n<!DOCTYPE raml SYSTEM "raml20.dtd">\n<raml version="2.0"/>',
    /Nokia configuration dump/,
  ],
  ['a.xml', '<bulkCmConfigDataFile xmlns="x"/>', /3GPP Bulk CM/],
  ['a.txt', 'ADD UCELLSETUP:CELLID=1, CELLNAME="A1";', /Huawei MML/],
  ['a.xls', '<html><table></table></html>', /web page/],
  ['a.xls', '<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="x"/>', /Excel 2003 XML/],
])('the advice on %s fits it (%#)', async (name, content, advice) => {
  expect((await imported(fileOf(bytesOf(content), name))).refusal).toMatch(advice);
});

test.each(['cells.xls', 'cells.tab', 'cells.db'])('text is a table even if it is called %s', async (name) => {
  expect((await imported(fileOf(cells.replaceAll(',', '\t'), name))).cells).toHaveLength(1);
});
