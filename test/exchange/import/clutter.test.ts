import { fromArrayBuffer } from 'geotiff';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import { prepareByClutter, prepareUsers } from '../../../src/exchange/import/importer.ts';
import { emptyNetwork } from '../../../src/network/defaults.ts';
import { landCoverOf } from '../../../src/network/ground/rasters.ts';
import { totalUsers } from '../../../src/network/queries.ts';
import { newSite } from '../../../src/network/sites.ts';
import { defaultImportOptions } from '../../../src/schemas/import-options.ts';
import { imported, sample } from '../../support/importing.ts';
import { village } from '../../support/networks.ts';
import { asciiGrid, geoTiff } from '../../support/rasters.ts';
import { withoutShared } from '../../support/shared.ts';

const clutter = { kind: 'clutter' };
const shoreLon = 5.004;
const lakeside = asciiGrid('cover.asc', (lon) => (lon > shoreLon ? 80 : 50));
const classAt = ({ network }, lat, lon) => network.ground.clutter.classes[landCoverOf(network).nearest(lat, lon)];
const inLake = (points) => totalUsers(points.filter(({ lon }) => lon > shoreLon));

test('a preset is recognised by its codes, and is said to be our own choice', async () => {
  const result = await imported(lakeside, clutter, village());
  expect(classAt(result, 52, 5)).toMatchObject({ name: 'Built-up', lossDb: 0 });
  expect(classAt(result, 52, 5.01)).toMatchObject({ name: 'Water', lossDb: -18, trafficWeight: 0 });
  expect(result.said).toMatch(/ESA WorldCover.*Pilotplan’s own choice/);
  expect(result.classes.map(({ share }) => share)).toEqual([0.54, 0.46]);
  expect(classAt(await imported(lakeside, { ...clutter, preset: 'none' }, village()), 52, 5.01).name).toBe('Class 80');
});

test('unknown codes are plain classes, in the colours of the file’s palette', async () => {
  const tags = { 262: Uint16Array.of(3), 320: new Uint16Array(768).fill(0xffff, 0, 256) };
  const file = geoTiff('a.tif', (lon) => (lon > shoreLon ? 7 : 23), { Samples: Uint8Array, tags });
  const result = await imported(file, { preset: 'nlcd' }, village());
  expect(result.network.ground.clutter.classes).toMatchObject([
    { code: 7, name: 'Class 7', colour: '#ff0000', lossDb: 0, trafficWeight: 1 },
    { code: 23, name: 'Developed, medium intensity' },
  ]);
  expect((await imported(file, { kind: 'terrain' }, village())).refusal).toMatch(/holds no heights/);
});

test('a tile that joins keeps the losses that were edited, and another preset can’t join', async () => {
  const first = await imported(lakeside, clutter, village());
  classAt(first, 52, 5).lossDb = 4.5;
  const joined = await imported(
    asciiGrid('more.asc', (lon) => (lon > 4.97 ? 50 : 10), { columns: 20 }),
    clutter,
    first.planSet,
  );
  expect([4.96, 4.98, 5.01].map((lon) => classAt(joined, 52, lon).lossDb)).toEqual([-2, 4.5, -18]);
  const { obstacle } = await imported(
    asciiGrid('other.asc', () => 23),
    clutter,
    first.planSet,
  );
  expect(obstacle.answers).toMatchObject([{ options: { replace: true } }]);
});

test.each([
  [() => 1.5, /a class is a whole number/],
  [(lon, lat) => Math.round(1e4 * lon + 500 * lat), /over 100 different values/],
])('heights are no land cover (%#)', async (valueAt, message) => {
  expect((await imported(asciiGrid('a.asc', valueAt), clutter, village())).refusal).toMatch(message);
});

describe('nobody stands in the lake', () => {
  test('once the project’s traffic is weighed', async () => {
    expect(inLake((await imported(lakeside, clutter, village())).points)).toBeGreaterThan(20);
    const { points } = await imported(lakeside, { ...clutter, byClutter: true }, village());
    expect(inLake(points)).toBe(0);
    expect(totalUsers(points)).toBeCloseTo(130);
  });

  test('where Pilotplan spreads the users, but points stay as they are given', async () => {
    const { planSet } = await imported(lakeside, clutter, { ...village(), traffic: [] });
    const even = (await prepareUsers(60, defaultImportOptions, planSet)).changes.find(({ layer }) => layer).layer;
    const ring = [
      [5, 52],
      [5.01, 52],
      [5.01, 52.005],
      [5, 52.005],
      [5, 52],
    ];
    const polygon = { type: 'Feature', properties: { users: 60 }, geometry: { type: 'Polygon', coordinates: [ring] } };
    const table = 'lat,lon,users\n52,5,30\n52,5.01,30';
    const traffic = (text, options) => imported(text, { kind: 'traffic', ...options }, planSet);
    const counters = await traffic(`cell,users\n${village().sites[0].cells[1].name},60`);
    for (const { points } of [
      even,
      counters,
      await traffic(JSON.stringify(polygon)),
      await traffic(table, { byClutter: true }),
    ]) {
      expect(inLake(points)).toBe(0);
      expect(totalUsers(points)).toBeCloseTo(60);
    }
    expect(counters.said).toContain('weighed by the land cover');
    expect(inLake((await traffic(table)).points)).toBe(30);
  });
});

test('traffic that is all on water is not said to be weighed', async () => {
  const lake = asciiGrid('lake.asc', () => 80, { west: 4.9, north: 52.1, step: 0.004 });
  const { said, planSet } = await imported(lake, { ...clutter, preset: 'worldcover', byClutter: true }, village());
  const table = await imported('lat,lon,users\n52,5,30', { kind: 'traffic', byClutter: true }, planSet);
  for (const words of [said, table.said]) {
    expect(words).toContain('a traffic weight of 0');
    expect(words).not.toContain('weighed by');
  }
  const { preview } = await prepareByClutter(defaultImportOptions, planSet);
  expect(preview).toMatchObject({ summary: 'no change to the traffic' });
  expect(preview.notes).toContainEqual({ level: 'warning', text: expect.stringContaining('stay where they are') });
});

describe.skipIf(withoutShared)('real files', () => {
  const siteAt = (lat, lon) => ({ ...emptyNetwork('Test'), sites: [newSite(emptyNetwork(''), 'omni', { lat, lon })] });

  test('a town’s window of a WorldCover tile', async () => {
    const result = await imported(
      sample('clutter/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif'),
      {},
      siteAt(0.34, 6.73),
    );
    expect(result.summary).toMatch(/^land cover of 10 × 10 km at 9.3 m/);
    expect([classAt(result, 0.338, 6.727).name, classAt(result, 0.34, 6.76).name]).toEqual(['Built-up', 'Water']);
  });

  test('NLCD in a UTM zone with no code, and with pixels that aren’t square', async () => {
    const file = sample('clutter/zion_nlcd2011.tif');
    const { network, said } = await imported(file, {}, siteAt(37.25, -113));
    const image = await (await fromArrayBuffer(file.bytes.buffer)).getImage();
    const [[codes], [left, top], [dx, dy]] = [await image.readRasters(), image.getOrigin(), image.getResolution()];
    const { grid, samples } = landCoverOf(network);
    const { forward } = proj4('+proj=utm +zone=12 +ellps=GRS80');
    const agreeing = samples.filter((index, at) => {
      const [x, y] = forward([
        grid.west + (at % grid.columns) * grid.lonStep,
        grid.north - Math.floor(at / grid.columns) * grid.latStep,
      ]);
      return (
        grid.classes[index].code === codes[Math.floor((y - top) / dy) * image.getWidth() + Math.floor((x - left) / dx)]
      );
    });
    expect(agreeing.length / samples.length).toBeGreaterThan(0.998);
    expect(said).toContain('those of NLCD');
  });
});
