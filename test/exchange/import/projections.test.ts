import { expect, test } from 'vitest';
import { coordinateSystem } from '../../../src/exchange/import/coordinates/coordinate-system.ts';
import { wktOfCode } from '../../../src/exchange/import/coordinates/epsg.ts';
import { distanceM } from '../../../src/network/geo.ts';
import { imported } from '../../support/importing.ts';

/** A code, x and y, and the latitude and longitude that PROJ 9 gives them. */
const references = [
  [2100, 569815.5, 4317021.7, 39.002, 24.808],
  [31370, 183287.3, 155154.2, 50.706, 4.84],
  [23030, 440707.2, 4472597.4, 40.4, -3.7],
  [31467, 3521106.3, 5758719.7, 51.962, 9.306],
  [21781, 694233.7, 207738.3, 47.014, 8.678],
  [2056, 2694233.7, 1207738.3, 47.014, 8.678],
  [27572, 649125.5, 2290920.7, 47.616, 2.99],
  [28992, 170257.7, 503616.0, 52.52, 5.612],
  [27700, 375847.1, 734951.1, 56.506, -2.394],
  [3375, 522947.1, 568208.1, 5.138, 102.7],
  [5514, -465201.5, -1114029.0, 49.728, 18.372],
];

async function expectAt(crs, [, x, y, lat, lon]) {
  const { cells, said } = await imported(`name,x,y\nA,${x},${y}`, { crs });
  expect(distanceM(cells[0], { lat, lon })).toBeLessThan(12);
  expect(said).not.toMatch(/No shift|misread/);
}

test.each(references)('EPSG:%d is right by its code, and as a .prj file with no datum shift', async (...reference) => {
  await expectAt(`EPSG:${reference[0]}`, reference);
  const prj = wktOfCode(reference[0]).replace(/EPSG:\d+/, 'Any_Name');
  expect(prj).not.toMatch(/TOWGS84|EPSG/);
  await expectAt(prj, reference);
});

test('the Swiss grid is right as WKT2', async () => {
  const degree = 'ANGLEUNIT["degree",0.0174532925199433]';
  const metre = 'LENGTHUNIT["metre",1]';
  const parameters = [
    ['Latitude of projection centre', 46.9524055555556, degree],
    ['Longitude of projection centre', 7.43958333333333, degree],
    ['Azimuth of initial line', 90, degree],
    ['Angle from Rectified to Skew Grid', 90, degree],
    ['Scale factor on initial line', 1, 'SCALEUNIT["unity",1]'],
    ['Easting at projection centre', 600000, metre],
    ['Northing at projection centre', 200000, metre],
  ].map(([name, value, unit]) => `PARAMETER["${name}",${value},${unit}]`);
  const wkt = `PROJCRS["CH1903 / LV03",
    BASEGEOGCRS["CH1903",DATUM["CH1903",ELLIPSOID["Bessel 1841",6377397.155,299.1528128,${metre}]],PRIMEM["Greenwich",0,${degree}]],
    CONVERSION["Swiss",METHOD["Hotine Oblique Mercator (variant B)"],${parameters}],
    CS[Cartesian,2],AXIS["easting",east,${metre}],AXIS["northing",north,${metre}]]`;
  await expectAt(wkt, references[4]);
});

test('a datum under another name is known by its code, and a stated shift wins', async () => {
  const renamed = wktOfCode(2100).replace('D_GGRS_1987', 'Greek datum');
  await expectAt(renamed.replace(/\]$/, ',AUTHORITY["EPSG","2100"]]'), references[0]);
  const unshifted = wktOfCode(2100).replace('298.257222101]', '298.257222101],TOWGS84[0,0,0,0,0,0,0]');
  const [, x, y, lat, lon] = references[0];
  expect(distanceM(coordinateSystem(unshifted).toDegrees(x, y), { lat, lon })).toBeGreaterThan(300);
});

test.each([
  [wktOfCode(23030).replace('D_European_1950', 'Local'), /No shift to WGS 84 is known for the datum "Local"/],
  ['+proj=utm +zone=30 +ellps=intl', /No shift to WGS 84 is known for its datum/],
  ['EPSG:5513', /may misread/],
])('a system that may misplace sites is warned of: %#', async (crs, warning) => {
  expect((await imported('name,x,y\nA,440000,1074000', { crs })).said).toMatch(warning);
});
