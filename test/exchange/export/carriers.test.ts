import { polygonArea, polygonCentroid, polygonContains } from 'd3-polygon';
import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { planTable } from '../../../src/exchange/formats/plan-table.ts';
import { dividedByBaseline } from '../../../src/network/carriers.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { formatFigure } from '../../../src/radio/figure-wording.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { cellsOf, village, withCells } from '../../support/networks.ts';

const same = (network) => ({ network, baseline: network });
const baseline = withHsdpa(withSecondCarrier(village(), { frequencyMhz: 2145, weight: 2 }));
const reportOn = async (scenario) =>
  (await composeExport({ scenario, format: 'html', snapshots: 0, unordered: true })).content
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

test('the carrier’s columns follow all others, and only where there are carriers', () => {
  const [one, two] = [village(), baseline].map((network) =>
    planTable(same(withCells(network, () => ({ extras: { Remark: 'x' } }))), []),
  );
  expect(one.columns.at(-1)).toBe('Remark');
  expect(two.columns).toEqual([...one.columns, 'carrier', 'carrierFrequencyMhz', 'carrierWeight', 'ownAntenna']);
  expect(two.rows.at(-1).values.slice(-4)).toEqual(['F2', 2145, 2, false]);
});

test('the cells of a tilted antenna have one step', () => {
  const network = withCells(
    baseline,
    ({ name }) => ({ S1A: { tiltDeg: 9 }, S1A2: { tiltDeg: 9 }, S1B: { cpichDbm: 30 } })[name] ?? {},
  );
  const order = ['S1A', 'S1A2', 'S1B'].map((name) => cellsOf(network).find((cell) => cell.name === name).id);
  const { columns, rows } = planTable({ network, baseline }, order);
  expect(rows.slice(0, 4).map(({ values }) => values[columns.indexOf('step')])).toEqual([1, 1, 3, null]);
});

test.each([120, null])('no carrier’s sector lies on another’s, at an azimuth of %s', async (azimuthDeg) => {
  const network = withCells(baseline, ({ name }) => (name.startsWith('S1B') ? { azimuthDeg } : {}));
  const { features } = JSON.parse((await composeExport({ scenario: same(network), format: 'geojson' })).content);
  const [inner, outer] = ['S1B', 'S1B2'].map(
    (name) => features.find(({ properties }) => properties.cell === name).geometry.coordinates[0],
  );
  expect([inner, outer].map((ring) => polygonContains(ring, polygonCentroid(inner)))).toEqual([true, false]);
  expect(polygonArea(outer)).toBeLessThan(0);
});

test('the report has each carrier and HSDPA, with users divided as in the baseline', async () => {
  const network = withCells(baseline, ({ carrier }) => (carrier === 'F2' ? { cpichDbm: 10 } : {}));
  const text = await reportOn({ network, baseline });
  const [before, after, own] = [baseline, dividedByBaseline({ network, baseline }), network].map((each) =>
    evaluate(each),
  );
  const coverages = (...all) => all.map(({ coverage }) => formatFigure('coverage', coverage)).join(' ');
  expect(coverages(own)).not.toBe(coverages(after));
  expect(text).toContain(`Coverage ${coverages(before, after)}`);
  expect(text.split('Carrier F2 Figure')[1]).toContain(`Coverage ${coverages(before.carriers[1], after.carriers[1])}`);
  for (const part of [
    'Edge throughput',
    'F2 2145 2',
    'Cell Site Carrier Step',
    'most HSDPA load',
    'Downlink bearer Dedicated HSDPA',
    'Downlink Eb/N0, dB 7.5 –',
    'own choices',
  ])
    expect(text).toContain(part);
});

test('the report on one carrier of dedicated channels has no word of either', async () => {
  expect(await reportOn(same(village()))).not.toMatch(/HSDPA|throughput|bearer|Carrier/);
});
