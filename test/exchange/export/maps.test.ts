import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { polygonArea, polygonCentroid } from 'd3-polygon';
import { fromArrayBuffer } from 'geotiff';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { bearingsFrom, offset, toVector } from '../../../src/network/geo.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { formatFigure } from '../../../src/radio/figure-wording.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { origin, shadowed, village, withCells } from '../../support/networks.ts';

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
    formatFigure('capacity', evaluate(network).capacity),
  );
  for (const text of [`from ${before} to ${after}`, '<td>−5.0</td>', 'Hata, urban', 'seed 4711', 'no shadowing'])
    expect(html).toContain(text);
  expect(html.match(/<svg /g)).toHaveLength(5);
  expect(html).not.toMatch(/(href|src)="(?!data:)|url\(|https?:/);
  expect(await contentOf('html')).toContain('there is no seed');
});

test('the report states the shadowing and who loses a pilot, and its one bar only moves on', async () => {
  const planPair = { baseline: shadowed(baseline, 6), network: shadowed(scenario.network, 6) };
  const steps = [];
  const { content } = await composeExport({ scenario: planPair, format: 'html' }, (...step) => steps.push(step));
  for (const text of [
    'allow for shadowing of 6 dB',
    'users, the same for both plans; seed 1; shadowing 6 dB',
    'Area coverage',
  ])
    expect(content).toContain(text);
  const [gained, lost] = content
    .match(/([\d.]+) % of users gain a pilot, and ([\d.]+) % lose one/)
    .slice(1)
    .map(Number);
  expect(lost).toBeGreaterThan(0.1);
  expect(gained - lost).toBeCloseTo(
    100 * (evaluate(planPair.network).coverage - evaluate(planPair.baseline).coverage),
    1,
  );

  const fractions = steps.map(([fraction]) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions.at(-1) > 0.9, fractions.at(-1) < 1]).toEqual([true, true]);
  expect([...new Set(steps.map(([, task]) => task))]).toEqual([
    'Ordering the changes',
    'Working out the figures',
    'Looking for what is wrong',
    'Drawing the maps',
    'Running the Monte Carlo check',
  ]);
});

test('a report on a what-if says so, and calls nothing better', async () => {
  const network = { ...scenario.network, radio: { ...baseline.radio, extraLossDb: 0 } };
  const html = await contentOf('html', { scenario: { baseline, network } });
  expect(html).toContain('This is a what-if');
  expect(html).not.toMatch(/class="better"|gain a pilot/);
});

test.each(['html', 'kml'])('no name becomes markup in %s', async (format) => {
  const content = await contentOf(format);
  expect(content).not.toMatch(/<script|<img/);
  expect(content).toContain('&#60;script&#62;alert(&#34;&#38;&#34;)');
});

test('numbers in KML are numbers, and a missing one is not 0', async () => {
  const text = await contentOf('kml', { order: [2] });
  const [changed, same] = kml(new DOMParser().parseFromString(text, 'text/xml')).features;
  expect(changed.properties).toMatchObject({ site: 'S1', newCpichDbm: 28, changeDb: -5, step: 1 });
  expect(same.properties).not.toHaveProperty('step');
});

async function valuesOf(layer, planPair = scenario) {
  const content = await contentOf('geotiff', { scenario: planPair, layer, values: true });
  const image = await (await fromArrayBuffer(content.buffer)).getImage();
  const [[band, ...more], [left, top], [step]] = [await image.readRasters(), image.getOrigin(), image.getResolution()];
  expect([band.constructor, more, image.getGDALNoData()]).toEqual([Float32Array, [], -9999]);
  const at = (eastM, northM) => {
    const { lat, lon } = offset(origin, eastM, northM);
    const [x, y] = proj4('EPSG:3857', [lon, lat]);
    return band[Math.floor((top - y) / step) * image.getWidth() + Math.floor((x - left) / step)];
  };
  return { band, at, pixelKm2: ((step * Math.cos((origin.lat * Math.PI) / 180)) / 1000) ** 2 };
}

test('a GeoTIFF of values has the change in dB, the server and all the users', async () => {
  const change = await valuesOf('rscp-change', {
    baseline,
    network: withCells(baseline, ({ cpichDbm }) => ({ cpichDbm: cpichDbm - 2.5 })),
  });
  expect(change.at(100, 100)).toBeCloseTo(-2.5, 3);
  expect((await valuesOf('best-server')).at(700, 150)).toBe(4);
  const { band, pixelKm2 } = await valuesOf('traffic');
  expect(band.reduce((sum, density) => sum + density * pixelKm2, 0)).toBeCloseTo(130, -0.5);
});
