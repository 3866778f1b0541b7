import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeXlsx } from '../../../src/exchange/formats/xlsx.ts';
import { limits } from '../../../src/network/limits.ts';
import { pilotplan } from '../../support/command.ts';
import { scratch } from '../../support/folders.ts';
import { imported } from '../../support/importing.ts';

test('a file over the limit is refused unread, and nothing is written', async () => {
  const at = scratch();
  fs.writeFileSync(at('huge.csv'), '');
  fs.truncateSync(at('huge.csv'), 50 * limits.fileBytes);
  const { code, stderr } = await pilotplan('import', '--cells', at('huge.csv'), '--out', at('out.json'));
  expect([code, stderr, fs.readdirSync(at())]).toEqual([2, expect.stringMatching(/over 400 MB/), ['huge.csv']]);
});

test('a gzip that expands hugely is refused', async () => {
  const member = gzipSync(Buffer.alloc(20e6, 'a'));
  expect((await imported(Buffer.concat(Array(500).fill(member)))).refusal).toMatch(/unpacks to over 400 MB/);
});

test('a zip that expands hugely is refused, even if it hides its size', async () => {
  const archive = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(limits.fileBytes + 1e6) }, { level: 1 }));
  expect((await imported(archive)).refusal).toMatch(/unpacks to over 400 MB/);
  archive.writeUInt32LE(100, 22);
  expect((await imported(archive)).refusal).toMatch(/unpacks to over 400 MB/);
});

test('too many rows, columns or cells are refused', async () => {
  expect((await imported(`lat,lon\n${'1,1\n'.repeat(limits.rows + 2)}`)).refusal).toMatch(/more than 3,000,000 rows/);
  expect((await imported(`lat,lon${',x'.repeat(limits.columns)}\n1,1`)).refusal).toMatch(/more than 1,000 columns/);
  expect((await imported(`lat,lon\n${'1,1\n'.repeat(limits.cells + 1)}`)).refusal).toMatch(/more than 200,000 cells/);
});

test('so is a small workbook with one value in a far corner', async () => {
  const parts = unzipSync(
    await writeXlsx('Cells', [
      ['lat', 'lon'],
      [1, 1],
    ]),
  );
  const sheet = 'xl/worksheets/sheet1.xml';
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace('r="B2"', 'r="XFD1048576"'));
  expect((await imported(zipSync(parts))).refusal).toMatch(/Pilotplan’s limit/);
});

test.each([
  ['', /empty/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /Save it as \.xlsx/],
  [gzipSync('lat,lon\n1,1'.repeat(99)).subarray(0, 25), /damaged/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]), /not a kind of file/],
  ['{"type":"FeatureCollection",', /not valid JSON/],
  ['<kml><Placemark></kml>', /not well-formed KML/],
  ['name,lat,lon\n"A,1,1\nB,2,2', /Line 2 has a quotation mark/],
])('what can’t be read says why (%#)', async (content, message) => {
  expect((await imported(content)).refusal).toMatch(message);
});
