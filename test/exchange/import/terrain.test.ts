import { gzipSync, zipSync } from 'fflate';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import { emptyNetwork } from '../../../src/network/defaults.ts';
import { heightsOf } from '../../../src/network/ground/rasters.ts';
import { newSite } from '../../../src/network/sites.ts';
import { fileOf, imported, sample } from '../../support/importing.ts';
import { planSetOf, village } from '../../support/networks.ts';
import { asciiGrid, geoTiff, hgtBytes } from '../../support/rasters.ts';
import { sharedScenario, withoutShared } from '../../support/shared.ts';

const terrain = { kind: 'terrain' };
const slope = (lon, lat) => 100 + 1000 * (lon - 5) + 500 * (lat - 52);
const heightAt = ({ network }, lat, lon) => heightsOf(network).at(lat, lon);
const textOf = ({ bytes }) => Buffer.from(bytes).toString();

function sitesAt(...positions) {
  const network = emptyNetwork('Test');
  for (const [lat, lon] of positions) network.sites.push(newSite(network, 'omni', { lat, lon }));
  return network;
}

describe('formats', () => {
  test('SRTM tiles join, zipped or gzipped, and keep their own samples in the window that is needed', async () => {
    const west = fileOf(
      gzipSync(
        hgtBytes((column, row) => column + 2 * row),
        { level: 1 },
      ),
      'S34W071.hgt.gz',
    );
    const tile = hgtBytes((column, row) => 1200 + column + 2 * row);
    const east = fileOf(
      zipSync({ 'a/s34w070.SRTMGL3.hgt': tile, 'readme.txt': Buffer.from('Hi') }, { level: 0 }),
      'tile.zip',
    );
    const result = await imported([west, east], {}, sitesAt([-33.5, -70.01], [-33.5, -69.99]));
    const { grid, samples } = heightsOf(result.network);
    expect(result.kind).toBe('terrain');
    expect(grid.columns * grid.rows).toBeLessThan(200 * 120);
    expect(grid.lonStep).toBe(1 / 1200);
    expect(samples.every(Number.isInteger)).toBe(true);
    expect(heightAt(result, -33.5, -70.01)).toBeCloseTo(1188 + 1200, 3);
    expect(heightAt(result, -33.51, -69.99)).toBeCloseTo(1212 + 1224, 3);
    expect(result.said).not.toMatch(/void/i);
  });

  test('tiles join across the date line', async () => {
    const tiles = [179.9, -180].map((west, index) =>
      asciiGrid(`${index}.asc`, () => 10 + index, { west, north: -16.75 }),
    );
    const result = await imported(tiles, terrain, sitesAt([-16.8, 179.99], [-16.8, -179.99]));
    expect([heightAt(result, -16.8, 179.98), heightAt(result, -16.8, -179.98)]).toEqual([10, 11]);
    expect(heightsOf(result.network).grid.columns).toBeLessThan(100);
  });

  const centred = textOf(asciiGrid('', slope)).replace(/xllcorner.*\nyllcorner.*/, 'XLLCENTER 4.951\nYLLCENTER 51.951');
  const scaled =
    '<GDALMetadata><Item name="SCALE" sample="0">0.5</Item><Item name="OFFSET" sample="0">-20</Item></GDALMetadata>';
  test.each([
    ['a grid by its corner', asciiGrid('a.asc', slope)],
    ['a grid by its centre', fileOf(centred, 'a.txt')],
    [
      'a grid from Windows',
      fileOf(Buffer.from(`\uFEFF${centred.replaceAll('.', ',').replaceAll('\n', '\r\n')}`, 'utf16le'), 'a.asc'),
    ],
    ['a tiled GeoTIFF', geoTiff('a.tif', slope)],
    [
      'pixels as points',
      geoTiff('a.tif', (lon, lat) => slope(lon - 0.001, lat + 0.001), { keys: { 1024: 2, 1025: 2, 2048: 4326 } }),
    ],
    ['feet', geoTiff('a.tif', (lon, lat) => slope(lon, lat) / 0.3048, { keys: { 1024: 2, 2048: 4326, 4099: 9002 } })],
    [
      'a scale and an offset',
      geoTiff('a.tif', (lon, lat) => Math.round(2 * (slope(lon, lat) + 20)), {
        Samples: Int16Array,
        tags: { 42112: scaled },
      }),
    ],
  ])('%s', async (_, file) => {
    const result = await imported(file, terrain, village());
    expect(heightAt(result, 52.0123, 5.0077)).toBeCloseTo(slope(5.0077, 52.0123), 2);
  });

  const albers = '+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 +ellps=GRS80';
  const albersKeys = {
    1024: 1,
    2048: 4326,
    3072: 32767,
    3075: 11,
    3076: 9001,
    3078: [29.5],
    3079: [45.5],
    3080: [-96],
    3081: [23],
  };
  const utmPrj =
    'PROJCS["WGS_1984_UTM_Zone_12N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-111.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
  const utm = '+proj=utm +zone=12 +datum=WGS84';
  test.each([
    ['an EPSG code', albers, (at, place) => geoTiff('a.tif', at, { ...place, keys: { 1024: 1, 3072: 5070 } }), {}],
    ['keys of its own', albers, (at, place) => geoTiff('a.tif', at, { ...place, keys: albersKeys }), { crs: 'UTM 1N' }],
    ['a .prj', utm, (at, place) => [asciiGrid('a.asc', at, place), fileOf(utmPrj, 'A.PRJ')], {}],
    [
      'an old .prj',
      utm,
      (at, place) => [asciiGrid('a.asc', at, place), fileOf('Projection UTM\nZone 12\nDatum WGS84', 'a.prj')],
      {},
    ],
    ['an option', utm, (at, place) => asciiGrid('a.asc', at, place), { crs: 'UTM 12N' }],
  ])('a projection from %s', async (_, definition, make, options) => {
    const { forward, inverse } = proj4(definition);
    const [x, y] = forward([-113, 37.2]);
    const height = (lon, lat) => 1000 + 5000 * (lon + 113) + 3000 * (lat - 37.2);
    const files = make((...point) => height(...inverse(point)), { west: x - 2500, north: y + 2500, step: 100 });
    const result = await imported(files, { ...terrain, ...options }, sitesAt([37.2, -113]));
    expect(heightAt(result, 37.207, -113.009)).toBeCloseTo(height(-113.009, 37.207), 1);
    expect(result.summary).toMatch(/at (99|100) m/);
  });
});

describe('what is kept', () => {
  test('voids are filled from their surroundings, and reported with the sites in them', async () => {
    const isVoid = (lon, lat) => Math.hypot(lon - 5, lat - 52) < 0.004;
    const file = geoTiff('a.tif', (lon, lat) => (isVoid(lon, lat) ? -3.4028235e38 : slope(lon, lat)), {
      tags: { 42113: '-3.4028235e+38' },
    });
    const result = await imported(file, terrain, village());
    expect(Math.abs(heightAt(result, 52.001, 5.001) - slope(5.001, 52.001))).toBeLessThan(0.5);
    expect(result.said).toMatch(/Voids are filled.*12 samples.*\n.*1 site in a void: S1/);
  });

  test('an undeclared void is no height, and sites beyond the data are named', async () => {
    const result = await imported(
      asciiGrid('a.asc', (lon) => (lon > 5.004 ? -32768 : 7)),
      terrain,
      village(),
    );
    expect(result.network.ground.terrain).toMatchObject({ lowestM: 7, highestM: 7, columns: 27 });
    expect(result.said).toMatch(/-32768 are no height.*Outside the terrain.*2 sites \(S2, S3\)/s);
  });

  test('a later tile joins and wins, or replaces', async () => {
    const first = await imported(
      asciiGrid('old.asc', () => 10),
      terrain,
      village(),
    );
    const tile = asciiGrid('new.asc', () => 20, { west: 5, step: 0.001 });
    const joined = await imported(tile, terrain, first.planSet);
    expect([heightAt(joined, 52.02, 4.98), heightAt(joined, 52.02, 5.02), heightAt(joined, 51.97, 5.02)]).toEqual([
      10, 20, 10,
    ]);
    expect(joined.network.ground.terrain).toMatchObject({ name: 'old.asc, new.asc', latStep: 0.001 });
    const replaced = await imported(tile, { ...terrain, replace: true }, first.planSet);
    expect(replaced.network.ground.terrain).toMatchObject({ name: 'new.asc', lowestM: 20 });
  });

  test('nothing is kept finer than about 10 m', async () => {
    const file = geoTiff('a.tif', slope, { west: 4.9993, north: 52.0007, step: 0.00001, columns: 140, rows: 140 });
    const result = await imported(file, terrain, village());
    expect(result.said).toContain('It is kept at 10 m, not at its own 1.1 m');
    expect(heightAt(result, 52.0002, 5.0003)).toBeCloseTo(slope(5.0003, 52.0002), 3);
  });

  test('it goes into every plan, or into one as a what-if', async () => {
    const has = async (planOnly) =>
      (await imported(asciiGrid('dem.asc', slope), { planOnly }, planSetOf(village(), village()))).planSet.plans.map(
        ({ network }) => Boolean(network.ground),
      );
    expect([await has(false), await has(true)]).toEqual([
      [true, true],
      [false, true],
    ]);
  });
});

describe('refusals', () => {
  const cut = ({ name, bytes }) => ({ name, bytes: bytes.slice(0, -40) });
  const metres = { west: 630_000, north: 5_765_000, step: 100 };
  test.each([
    [cut(geoTiff('a.tif', slope)), /cut short/],
    [fileOf('II*\0\x08', 'a.tif'), /cut short/],
    [cut(asciiGrid('a.asc', slope)), /cut short.*50 × 50/],
    [fileOf(Buffer.alloc(5000), 'N52E005.hgt'), /cut short.*5,000 bytes/],
    [
      fileOf(Buffer.from(hgtBytes((column, row) => column + row)).swap16(), 'N52E005.hgt'),
      /bytes are in the wrong order/,
    ],
    [fileOf(Buffer.alloc(5000), 'hills.hgt'), /no georeference/],
    [geoTiff('a.tif', slope, { tags: { 33550: null, 33922: null } }), /no georeference/],
    [geoTiff('a.tif', slope, { tags: { 262: Uint16Array.of(2) } }), /It is a picture/],
    [fileOf(Buffer.from('\x89PNG\r\n', 'latin1'), 'a.png'), /It is a picture/],
    [asciiGrid('a.asc', slope, { west: 25 }), /lies elsewhere: around 52.00° N, 25.05° E/],
    [asciiGrid('a.asc', () => -9999), /no values where the network is/],
    [asciiGrid('a.asc', () => 'x'), /Line 7 has "x"/],
    [asciiGrid('a.asc', () => 12_000), /What unit/],
    [asciiGrid('a.asc', slope, metres), /\.prj file/],
    [geoTiff('a.tif', slope, { ...metres, keys: { 1024: 1, 3072: 1999 } }), /"EPSG:1999", isn’t one/],
    [fileOf('ncols 90000\nnrows 90000\nxllcorner 0\n', 'a.asc'), /Pilotplan’s limit/],
    [fileOf('lat,lon\n52,5'), /not a raster/],
    [[asciiGrid('a.asc', slope), cut(geoTiff('b.tif', slope))], /^b.tif: It is cut short/],
  ])('bad file %#', async (file, message) => {
    const { refusal, network } = await imported(file, terrain, village());
    expect(refusal).toMatch(message);
    expect(network.ground).toBeUndefined();
  });

  test('a project with nothing in it needs no ground', async () => {
    expect((await imported(asciiGrid('a.asc', slope), terrain)).refusal).toMatch(/no sites or traffic/);
  });

  test('a raster that doesn’t say what it holds is asked about', async () => {
    const { obstacle } = await imported(asciiGrid('a.asc', slope), {}, village());
    expect(obstacle.answers.map(({ options }) => options.kind)).toEqual(['terrain', 'clutter', 'path-loss']);
  });
});

describe.skipIf(withoutShared)('real files', () => {
  test('Porto Alegre’s unsigned bytes are terrain', async () => {
    const { kind, network } = await imported(sample('terrain/poa_elevation.tif'), {}, sharedScenario('porto-alegre'));
    expect(kind).toBe('terrain');
    expect(network.ground.terrain).toMatchObject({ columns: 413, rows: 403, highestM: 255 });
  });

  test('Marseille’s heights are those of the reference links', async () => {
    const { cell, links } = JSON.parse(textOf(sample('../scenarios/marseille-links.expected.json')));
    const result = await imported(
      sample('terrain/N43E005.hgt.gz'),
      {},
      sitesAt(...[cell, ...links].map(({ lat, lon }) => [lat, lon])),
    );
    for (const { lat, lon, groundM } of links) expect(heightAt(result, lat, lon)).toBeCloseTo(groundM, 1);
  });
});
