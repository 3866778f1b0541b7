import { expect, test } from 'vitest';
import { writeXlsx } from '../../../src/exchange/formats/xlsx.ts';
import { prepareUsers } from '../../../src/exchange/import/importer.ts';
import { distanceM } from '../../../src/network/geo.ts';
import { activePlan, applyToPlanSet, newPlanSet } from '../../../src/network/plan-set.ts';
import { allPoints, totalUsers } from '../../../src/network/queries.ts';
import { RasterSampler } from '../../../src/radio/raster.ts';
import { defaultImportOptions } from '../../../src/schemas/import-options.ts';
import { fileOf, imported, msi } from '../../support/importing.ts';
import { planSetOf, village } from '../../support/networks.ts';

const collection = (geometry, users) =>
  JSON.stringify({ type: 'FeatureCollection', features: [{ type: 'Feature', geometry, properties: { users } }] });
const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];

test.each([
  ['CSV', 'lng,lat,weight\n5,52,2.5'],
  [
    'XLSX',
    await writeXlsx('Users', [
      ['lat', 'lon', 'users'],
      [52, 5, 2.5],
    ]),
  ],
  ['GeoJSON', collection({ type: 'Point', coordinates: [5, 52] }, 2.5)],
])('weighted points come from %s', async (_, content) => {
  expect((await imported(content)).points).toEqual([{ lat: 52, lon: 5, users: 2.5 }]);
});

test('weights are scaled, and replace the traffic unless it is to be kept', async () => {
  const content = 'lat,lon,users\n52,5,1\n52.1,5,3';
  expect((await imported(content, { users: 100 }, village())).points.map(({ users }) => users)).toEqual([25, 75]);
  expect(totalUsers((await imported(content, { addTraffic: true }, village())).points)).toBeCloseTo(134);
});

test('a polygon’s users are spread evenly over it, and not in its holes', async () => {
  const { points } = await imported(
    collection({ type: 'Polygon', coordinates: [square(1, 1.03), square(1.01, 1.02)] }, 80),
  );
  const usersIn = (from, to) =>
    totalUsers(points.filter(({ lat, lon }) => Math.min(lat, lon) > from && Math.max(lat, lon) < to));
  expect([usersIn(1, 1.03), usersIn(1.01, 1.02), usersIn(1, 1.01)]).toEqual([
    expect.closeTo(80),
    0,
    expect.closeTo(10, 0),
  ]);
});

test('a cell’s counted users are spread over where it is the best server', async () => {
  const { network, points } = await imported('cell,users\nS1A,12\nS2C,30', {}, village());
  const { bestServerId } = new RasterSampler().sample(network, network.traffic);
  const usersOf = (id) => totalUsers(points.filter((_, index) => bestServerId[index] === id));
  expect([usersOf(1), usersOf(6), totalUsers(points)]).toEqual([12, 30, 42].map((users) => expect.closeTo(users)));
  expect(points.length).toBeGreaterThan(50);
  expect((await imported('cell,hour,users\nS1A,8,12\nS1A,9,30', {}, village())).refusal).toMatch(/one period/);
});

test('a number of users alone scales the traffic, or else is spread around the sites', async () => {
  for (const network of [village(), { ...village(), traffic: [] }]) {
    const planSet = newPlanSet(network);
    const { changes } = await prepareUsers(65, defaultImportOptions, planSet);
    const points = allPoints(activePlan(applyToPlanSet(planSet, changes).planSet).network);
    expect(totalUsers(points)).toBeCloseTo(65);
    expect(points.length === allPoints(village()).length).toBe(network.traffic.length > 0);
    expect(points.every((point) => network.sites.some((site) => distanceM(site, point) < 800))).toBe(true);
  }
});

test('megabytes, counters with coordinates and far-off traffic are not taken as they come', async () => {
  expect((await imported('cell,Traffic (MB)\nS1A,900', {}, village())).obstacle.option).toBe('users');
  const counters = 'cell,lat,lon,users\nS1A,52,5,9';
  const { answers } = (await imported(counters, {}, village())).obstacle;
  const counts = await Promise.all(
    answers.map(async ({ options }) => (await imported(counters, options, village())).points.length),
  );
  expect([counts[0] > 10, counts[1]]).toEqual([true, 1]);
  expect((await imported('lat,lon,users\n5,52,9', {}, village())).said).toMatch(/50 km from the sites/);
});

test('traffic and patterns go into every plan, unless they are a what-if', async () => {
  const three = planSetOf(village(), village(), { ...village(), traffic: village().traffic.slice(1) });
  const each = ({ planSet }, read) => planSet.plans.map(({ network }) => read(network));
  const users = (network) => Math.round(totalUsers(allPoints(network)));
  const content = 'lat,lon,users\n52,5,40';
  const all = await imported(content, {}, three);
  expect([each(all, users), all.planSet.activeId]).toEqual([[40, 40, 40], 2]);
  expect(all.said).toContain('It replaces what “Plan 3” assumed as a what-if.');
  expect(each(await imported(content, { addTraffic: true }, three), users)).toEqual([170, 170, 90]);
  expect(each(await imported(content, { planOnly: true }, three), users)).toEqual([130, 40, 50]);
  expect(each(await imported(fileOf(msi(), 'Panel.msi'), {}, three), ({ antennas }) => antennas.length)).toEqual([
    1, 1, 1,
  ]);
});

test('traffic far past capacity raises a question, whose remedy the network can carry', async () => {
  const content = (users) => `lat,lon,users\n52.002,5.002,${users}`;
  const { excess, obstacle } = await imported(content(45_000), {}, village());
  expect([excess, obstacle]).toEqual([{ text: expect.stringContaining('5,000 for each cell'), usualUsers: 130 }, null]);
  expect((await imported(content(45_000), { users: excess.usualUsers }, village())).excess).toBeNull();
  expect((await imported(content(400), {}, village())).excess).toBeNull();

  const first = await imported(content(45_000));
  expect(first.excess).toBeNull();
  expect((await imported('cell,lat,lon,azimuth\nA,52,5,0', {}, first.planSet)).said).toMatch(/far past capacity/);
});
