import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { composeExport } from '../../src/exchange/export/exporter.ts';
import { readScenario, writeScenario } from '../../src/exchange/formats/scenario.ts';
import { decodeText } from '../../src/exchange/formats/text-encoding.ts';
import { InputError } from '../../src/network/errors.ts';
import { Searcher } from '../../src/optimize/run/searcher.ts';
import { requestSchemas } from '../../src/protocol/messages.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { readDocument } from '../support/documents.ts';
import { fileOf, imported, msi } from '../support/importing.ts';
import { randomNetwork, village, withCells } from '../support/networks.ts';

const small = randomNetwork(1, { sites: 2, points: 3 });
const exported = async (format) =>
  (await composeExport({ scenario: { network: small, baseline: small }, format })).content;

const tokens = [
  '',
  '"',
  ',',
  ';',
  '\n',
  '\0',
  '-',
  '1e999',
  '1e-9',
  '99999999999',
  'null',
  '[',
  '}',
  '<',
  '&',
  '__proto__',
  'constructor',
  '°',
  '\uFEFF',
];
const damage = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.oneof(
      fc.constantFrom(...tokens).map((token) => Buffer.from(token)),
      fc.uint8Array({ maxLength: 3 }),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

function damaged(content, splices) {
  return splices.reduce((bytes, [where, removed, inserted]) => {
    const at = where % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
  }, Buffer.from(content));
}

const cells =
  'Cell;Site;Lat;Lon;Azimuth;M-Tilt;E-Tilt;Pilot (W);UARFCN\nA1;A;52°0′5″N;5,01;0;2;4;2;10562\nA2;A;52°0′5″N;5,01;120;0;4;1,5;10562\n';
const polygon = JSON.stringify({
  type: 'Feature',
  properties: { users: 9 },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [5, 52],
        [5.004, 52],
        [5, 52.003],
        [5, 52],
      ],
    ],
  },
});
const workbook = unzipSync(await exported('xlsx'));
const sheet = 'xl/worksheets/sheet1.xml';
const asItIs = (bytes) => bytes;

test.each([
  ['cells.csv', cells, asItIs],
  ['cells.csv.gz', gzipSync(cells), asItIs],
  ['points.csv', 'lat,lon,users\n52,5,3\n52.001,5,"1,200.5"', asItIs],
  ['area.geojson', polygon, asItIs],
  ['plan.csv', await exported('csv'), asItIs],
  ['plan.geojson', await exported('geojson'), asItIs],
  ['plan.kml', await exported('kml'), asItIs],
  ['plan.kmz', zipSync({ 'doc.kml': strToU8(await exported('kml')) }, { mtime: '2020-01-01' }), asItIs],
  ['plan.xlsx', workbook[sheet], (bytes) => zipSync({ ...workbook, [sheet]: bytes })],
  ['panel.msi', msi(), asItIs],
])('a damaged %s is imported or refused in words, and never crashes', async (name, content, packed) => {
  const property = fc.asyncProperty(damage, async (splices) => {
    const { refusal, summary } = await imported(fileOf(packed(damaged(content, splices)), name));
    expect(refusal ?? summary).toMatch(/\w+ \w+/);
  });
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
});

test('so is a damaged scenario', async () => {
  const property = fc.property(damage, (splices) => {
    try {
      readScenario(decodeText(damaged(writeScenario(small), splices)), 'Test');
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 1000 });
});

test('the backend refuses any malformed request as bad input, and the project stays as it is', async () => {
  const { backend, send, at } = startBackend();
  Project.create(at('a.pilotplan'), village()).close();
  await send('project-open', { path: at('a.pilotplan') });
  const keys = fc.constantFrom('id', 'path', 'label', 'changes', 'settings', 'kind', 'format', '__proto__');
  const params = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 })));
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(requestSchemas), 'toString'),
    params,
    async (name, value) => {
      const text = JSON.stringify({ id: 1, name, params: value });
      fc.pre(!Object.hasOwn(requestSchemas, name) || !requestSchemas[name].safeParse(JSON.parse(text).params).success);
      expect(JSON.parse(await backend.handle(text)).failure.kind).toBe('input');
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 1500 });
  expect(readDocument(at('a.pilotplan'))).toEqual(village());
});

test('a step of 1e-9 dB, too many levels, and too many cells or points are all refused', () => {
  const scenario = (fields) => () =>
    readScenario(JSON.stringify({ format: 'pilotplan-scenario', version: 1, ...fields }), 'Test');
  expect(scenario({ radio: { cpichStepDb: 1e-9 } })).toThrow(/cpichStepDb must be a number from 0.05 to 20 dB/);
  expect(scenario({ sites: [{ cells: Array(200_001).fill(0) }] })).toThrow(/more than 200,000 cells/);
  expect(scenario({ traffic: Array(2_000_001).fill(0) })).toThrow(/more than 2,000,000 traffic points/);
  const fine = { ...village(), radio: { ...village().radio, cpichStepDb: 0.05, tiltStepDeg: 0.05 } };
  expect(
    () =>
      new Searcher(
        withCells(fine, () => ({ tiltMaxDeg: 20 })),
        { ...defaultSettings, tilt: true },
        0,
      ),
  ).toThrow(/"S1A" has more than 50,000 combinations/);
});
