import { kml as toGeoJson } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { readGeoJson } from '../../../src/exchange/formats/geojson.ts';
import { readKml } from '../../../src/exchange/formats/kml.ts';
import { imported } from '../../support/importing.ts';

const kmlOf = (...parts) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>All</name>${parts.join('')}</Document></kml>`;
const folder = (name, ...parts) => `<Folder><name>${name}</name>${parts.join('')}</Folder>`;
const placemark = (name, shape, data = {}) =>
  `<Placemark><name>${name}</name><ExtendedData>${Object.entries(data)
    .map(([key, value]) => `<Data name="${key}"><value>${value}</value></Data>`)
    .join('')}</ExtendedData>${shape}</Placemark>`;
const coordinates = (points) => `<coordinates>${points.join(' ')}</coordinates>`;
const point = (at) => `<Point>${coordinates([at])}</Point>`;
const line = (points) => `<LineString>${coordinates(points)}</LineString>`;
const ring = (points) => `<LinearRing>${coordinates([...points, points[0]])}</LinearRing>`;
const polygon = (points) => `<Polygon><outerBoundaryIs>${ring(points)}</outerBoundaryIs></Polygon>`;

const site = [5.001, 52.001];
const towards = (deg, reach = 0.002, scale = Math.cos((site[1] * Math.PI) / 180)) =>
  [site[0] + (reach * Math.sin((deg * Math.PI) / 180)) / scale, site[1] + reach * Math.cos((deg * Math.PI) / 180)].map(
    (value) => Number(value.toFixed(7)),
  );
const arc = (deg, ...rest) => [-30, -20, -10, 0, 10, 20, 30].map((turn) => towards(deg + turn, ...rest));

test('KML is read as a library that builds its tree reads it', () => {
  const text = kmlOf(
    placemark('A &amp; B &#x1F4E1;&#246;', point([5, 52, 0]), { 'H &lt; 9': '<![CDATA[<7> &amp;]]>', Empty: '' }),
    '<!-- <Placemark/> --><Placemark><name>C</name><Höhe>3</Höhe><ExtendedData><SchemaData><SimpleData name="Tilt">4</SimpleData></SchemaData></ExtendedData>',
    `<MultiGeometry>${point([6, 50])}<Polygon><outerBoundaryIs>${ring(arc(0))}</outerBoundaryIs><innerBoundaryIs>${ring(arc(0, 0.0019))}</innerBoundaryIs></Polygon>${polygon(arc(90))}</MultiGeometry></Placemark>`,
    placemark('D', line(arc(0))),
  );
  const byTree = readGeoJson(JSON.stringify(toGeoJson(new DOMParser().parseFromString(text, 'text/xml'))));
  expect(byTree.rows).toHaveLength(3);
  expect(readKml(text)).toEqual({ ...byTree, crs: undefined });
});

test('a long KML file reports its progress, and one that is cut short says where', () => {
  const text = kmlOf(placemark('A', point(site), { Remark: 'x'.repeat(5000) }).repeat(500));
  const fractions = [];
  expect(readKml(text, (fraction) => fractions.push(fraction)).rows).toHaveLength(500);
  expect(fractions.length).toBeGreaterThan(2);
  expect(() => readKml(text.slice(0, 8000))).toThrow(/not well-formed KML \(.*in placemark 2\)/);
});

test.each([
  ['at the top', (name, mark) => folder(name, mark)],
  ['further down', (name, mark) => folder('North', folder(`${name} cells`, folder('ALD', mark)))],
])('folders of other technologies %s are asked about', async (_, inFolder) => {
  const text = kmlOf(
    ...['GSM', 'UMTS', 'LTE'].map((name) => inFolder(name, placemark(`${name[0]}-ALD1`, point(site), { Azimuth: 30 }))),
  );
  const { obstacle } = await imported(text);
  expect(obstacle.text).toContain('differ in technology, under Folder');
  expect((await imported(text, obstacle.answers[1].options)).cells).toMatchObject([{ name: 'U-ALD1' }]);
});

describe('sectors that are drawn', () => {
  const facing = (...azimuths) =>
    azimuths.map((azimuthDeg) => ({ lon: expect.closeTo(site[0], 5), lat: expect.closeTo(site[1], 5), azimuthDeg }));

  test.each([
    ['equilateral triangles', (deg) => polygon([towards(deg - 30), towards(deg + 30), site])],
    ['wedges', (deg) => polygon([site, ...arc(deg)])],
    ['wedges that start on the rim and run backwards', (deg) => polygon([...arc(deg).reverse(), site])],
    [
      'wedges with a short last step',
      (deg) => polygon([site, ...[-32, -12, 8, 28, 32].map((turn) => towards(deg + turn))]),
    ],
    ['wedges in plain degrees', (deg) => polygon([site, ...arc(deg, 0.002, 1)])],
    ['slices of a ring', (deg) => polygon([...arc(deg), ...arc(deg, 0.001).reverse()])],
    ['outlines', (deg) => line([site, ...arc(deg), site])],
    ['lines', (deg) => line([towards(deg), site])],
    [
      'wedges with a label',
      (deg) => `<MultiGeometry>${point(towards(deg, 0.001))}${polygon([site, ...arc(deg)])}</MultiGeometry>`,
    ],
  ])('as %s give positions and azimuths', async (_, shapeOf) => {
    const { cells, said } = await imported(kmlOf(...[30, 150].map((deg) => placemark(`A${deg}`, shapeOf(deg)))));
    expect(cells).toMatchObject(facing(30, 150));
    expect(said).toContain('The positions and azimuths of 2 cells are taken from how they are drawn.');
  });

  test('keep the azimuth in their balloon, which also tells the apex', async () => {
    const balloon =
      '<description><![CDATA[<table><tr><th>Site</th><td>ALD</td></tr><tr><th>Azimuth</th><td>32</td></tr></table>]]></description>';
    const shapes = [
      polygon([towards(0), towards(60), site]),
      polygon([towards(30), towards(45, 0.0015), site, towards(15, 0.0015)]),
    ];
    for (const shape of shapes)
      expect((await imported(kmlOf(placemark('A', balloon + shape)))).cells).toMatchObject([
        { ...facing(32)[0], site: 'ALD' },
      ]);
  });

  test('take their site’s name from its point, and a disc is an omni', async () => {
    const disc = polygon(Array.from({ length: 12 }, (_, step) => towards(30 * step)));
    const wedges = [30, 150].map((deg) => placemark(`A${deg}`, polygon([site, ...arc(deg)])));
    const { cells } = await imported(
      kmlOf(folder('Sites', placemark('ALD', point(site))), folder('Cells', ...wedges, placemark('O', disc))),
    );
    expect(cells).toMatchObject(facing(30, 150, null).map((cell) => ({ ...cell, site: 'ALD' })));
  });

  test('don’t move a cell whose symbol is drawn around its point', async () => {
    const symbol = polygon([0, 120, 240].map((deg) => towards(deg)));
    const text = kmlOf(placemark('A', `<MultiGeometry>${point(site)}${symbol}</MultiGeometry>`, { Azimuth: 30 }));
    expect((await imported(text)).cells).toMatchObject(facing(30));
  });

  test('may be GeoJSON', async () => {
    const geometry = { type: 'Polygon', coordinates: [[site, ...arc(200), site]] };
    const text = JSON.stringify({ type: 'Feature', properties: { cell: 'A' }, geometry });
    expect((await imported(text)).cells).toMatchObject(facing(200));
  });

  test('are not seen in areas of traffic', async () => {
    const square = polygon([
      [5, 52],
      [5.01, 52],
      [5.01, 52.01],
      [5, 52.01],
    ]);
    for (const mark of [placemark('Zone', square), placemark('Zone', polygon([site, ...arc(0)]), { users: 9 })])
      expect((await imported(kmlOf(mark))).kind).toBe('traffic');
  });
});
