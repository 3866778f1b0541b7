import { polygonArea, polygonCentroid } from 'd3-polygon';
import { fromArrayBuffer } from 'geotiff';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { composeExport } from '../../src/export/exporter.ts';
import { bearingsFrom, offset, toVector } from '../../src/network/geo.ts';
import { withPlan } from '../../src/network/plan.ts';
import { defaultSettings } from '../../src/optimize/settings.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { formatFigure } from '../../src/radio/figures.ts';
import { origin, village, withCells } from '../support/networks.ts';

const baseline = withCells(village(), ({ name }) => ({ name: name === 'S1B' ? '<script>alert("&")</script>' : name }));
const scenario = {
  baseline,
  network: { ...withPlan(baseline, [{ id: 2, cpichDbm: 28, tiltDeg: 6 }]), name: '</title><img src=x>' },
};
const contentOf = async (format, options) => (await composeExport({ scenario, format, ...options })).content;

test('a sector points along its azimuth, winds anticlockwise, and is coloured by its power', async () => {
  const [changed, same] = JSON.parse(await contentOf('geojson')).features;
  const [ring] = changed.geometry.coordinates;
  const [lon, lat] = polygonCentroid(ring);
  expect(bearingsFrom(origin)(toVector({ lat, lon }))).toBeCloseTo(120, 0);
  // d3 takes y to run down.
  expect(polygonArea(ring)).toBeLessThan(0);
  expect([changed.properties.fill, same.properties.fill]).toEqual(['#414487', '#1f988b']);
  expect(await contentOf('kml')).toContain('<color>cc874441</color>');
});

test('a GeoTIFF puts the hot spot where it is', async () => {
  const image = await (await fromArrayBuffer((await contentOf('geotiff', { layer: 'traffic' })).buffer)).getImage();
  expect(image.getGeoKeys().ProjectedCSTypeGeoKey).toBe(3857);
  const alpha = (await image.readRasters())[3];
  const densest = alpha.indexOf(Math.max(...alpha));
  const [[left, top], [step]] = [image.getOrigin(), image.getResolution()];
  const { lat, lon } = offset(origin, 220, -60);
  const [x, y] = proj4('EPSG:3857', [lon, lat]);
  const [column, row] = [densest % image.getWidth(), Math.floor(densest / image.getWidth())];
  expect(Math.hypot((x - left) / step - column - 0.5, (top - y) / step - row - 0.5)).toBeLessThan(1.5);
});

test('the report has the figures, maps, changes, assumptions and seed, and fetches nothing', async () => {
  const html = await contentOf('html', {
    scenario: { ...scenario, optimizedWith: { ...defaultSettings, seed: 4711 } },
  });
  const [before, after] = [baseline, scenario.network].map((network) =>
    formatFigure('headroom', evaluate(network).headroom),
  );
  for (const text of [`from ${before} to ${after}`, '<td>−5.0</td>', 'Hata, urban', 'seed 4711'])
    expect(html).toContain(text);
  expect(html.match(/<svg /g)).toHaveLength(5);
  expect(html).not.toMatch(/(href|src)="(?!data:)|url\(|https?:/);
  expect(await contentOf('html')).toContain('there is no seed');
});

test.each(['html', 'kml'])('no name becomes markup in %s', async (format) => {
  const content = await contentOf(format);
  expect(content).not.toMatch(/<script|<img/);
  expect(content).toContain('&#60;script&#62;alert(&#34;&#38;&#34;)');
});
