import { expect, test } from 'vitest';
import { diagnose } from '../../../src/analysis/diagnosis/diagnose.ts';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { languages } from '../../../src/exchange/import/table/languages/all.ts';
import { termsIn } from '../../../src/exchange/import/table/languages/language.ts';
import { offset, toVector } from '../../../src/network/geo.ts';
import { allPoints, totalUsers } from '../../../src/network/queries.ts';
import { scramblingCodeOf } from '../../../src/network/scrambling-codes.ts';
import { newSite } from '../../../src/network/sites.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { buildModel } from '../../../src/radio/model.ts';
import { cellGainsOf } from '../../../src/radio/propagation/cell-gain.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { origin, shadowed, unshadowed, village, withCells } from '../../support/networks.ts';

/** Omnis S1A, S2A and S3A, 600 m apart along a road, with users at some distances from the first. */
function road(usersByM, codes = []) {
  const network = unshadowed('Road');
  for (const eastM of [0, 600, 1200]) network.sites.push(newSite(network, 'omni', offset(origin, eastM, 0)));
  const points = Object.entries(usersByM).map(([eastM, users]) => ({ ...offset(origin, Number(eastM), 0), users }));
  network.traffic = [{ id: 1, name: 'Road', points }];
  return withCells(network, (_, index) => ({ extras: index < codes.length ? { PSC: String(codes[index]) } : {} }));
}

const handovers = { 100: 6, 295: 4, 600: 5, 905: 2, 1200: 5 };
const exported = async (network, format) =>
  (await composeExport({ scenario: { network, baseline: network }, format, snapshots: 0 })).content;

test.each([
  ['without shadowing', village()],
  ['with shadowing, HSDPA and carriers', withSecondCarrier(withHsdpa(shadowed(village())))],
])('the parts add up to the evaluator’s loads, %s', (_, network) => {
  const { cells } = diagnose(network);
  const evaluated = evaluate(network).cells;
  expect(totalUsers(cells)).toBeCloseTo(totalUsers(allPoints(network)), 6);
  cells.forEach(({ power, uplink, downlink }, index) => {
    const { downlinkLoad, uplinkLoad, hsdpaLoad = 0, hsdpaPowerW = 0 } = evaluated[index];
    expect((power.pilotW + power.commonW + power.ownUsersW + power.hsdpaW) / power.maxW).toBeCloseTo(downlinkLoad, 9);
    expect(power.hsdpaW).toBeCloseTo(hsdpaLoad * hsdpaPowerW, 9);
    expect(uplink.ownLoad + uplink.othersLoad).toBeCloseTo(uplinkLoad, 9);
    expect(downlink.ownCell + downlink.otherCells + downlink.noise).toBeCloseTo(1, 9);
  });
});

test('a cell’s users, their distances and its loudest interferer are those that were planted', () => {
  const [first, second] = diagnose(road(handovers)).cells;
  expect(first).toMatchObject({ users: 10, handoverUsers: 0, distances: { medianM: 100, farM: 295 } });
  expect(first.downlink.interferers[0].name).toBe('S2A');
  expect(second.uplink.interferers.map(({ name }) => name)).toEqual(['S1A', 'S3A']);
});

test('the power for users and for handover legs is what the link equation gives', () => {
  const network = road({ 295: 10 });
  const { downlinkShare, ueNoiseMw, radio } = buildModel(network);
  const gains = cellGainsOf(network).map((gain) => gain.at(toVector(offset(origin, 295, 0)), 6));
  const { cells } = diagnose(network);
  const levelsMw = cells.map(({ power, downlinkLoad }, cell) => 1000 * power.maxW * downlinkLoad * gains[cell]);
  const heardMw = levelsMw.reduce((total, mw) => total + mw, ueNoiseMw);
  const [own, other] = [0, 1].map((cell) => gains[cell] / (heardMw - radio.orthogonality * levelsMw[cell]));
  const [aloneW, legW] = [own, own + other].map((ratio) => (10 * downlinkShare) / ratio / 1000);
  expect(cells[0].power.ownUsersW).toBeCloseTo(aloneW, 5);
  expect(cells[0].power.handoverSavingW).toBeCloseTo(aloneW - legW, 5);
  expect(cells[1].power.handoverLegsW).toBeCloseTo(legW, 5);
  expect(cells[1]).toMatchObject({ users: 0, handoverUsers: 10, distances: null });
});

test('neighbours are ranked by the users that they share, on their own carrier alone', () => {
  const ranked = ({ neighbours }) => neighbours.map(({ name, users }) => `${name} ${users}`);
  expect(diagnose(road(handovers)).cells.map(ranked)).toEqual([['S2A 4'], ['S1A 4', 'S3A 2'], ['S2A 2']]);
  const onSecond = diagnose(withSecondCarrier(road(handovers))).cells.find(({ name }) => name === 'S2A2');
  expect(ranked(onSecond)).toEqual(['S1A2 2', 'S3A2 1']);
});

test.each([
  ['distinct codes', road(handovers, [1, 2, 3]), []],
  ['the same codes on another carrier', withSecondCarrier(road(handovers, [1, 2, 3])), []],
  ['one placeholder for every cell', withCells(village(), () => ({ extras: { PSC: '0' } })), []],
  ['cells that no cell lists together', road({ 295: 4, 1200: 5 }, [7, 2, 7]), []],
  [
    'neighbours',
    road(handovers, [0, 0, 3]),
    [/^S1A and S2A, 600 m apart, .* code 0. They are neighbours, and 4 users/],
  ],
  ['two neighbours of a cell', road(handovers, [7, 2, 7]), [/^S1A and S3A.* neighbours of S2A, so 2 users/]],
])('clashes among %s', (_, network, texts) => {
  const clashes = diagnose(network).findings.filter(({ kind }) => kind === 'code-clash');
  expect(clashes.map(({ text }) => text)).toEqual(texts.map((text) => expect.stringMatching(text)));
});

test('a code is read under the headers of every language, and not from other columns', () => {
  const known = languages.flatMap(({ readingHeaders }) => termsIn(readingHeaders.scramblingCode ?? ''));
  const written = ['P-SC', 'DL Primary Scrambling Code', 'PriScrCode', 'Code d’embrouillage', '主扰码', 'PSC (0-511)'];
  expect(known.length).toBeGreaterThan(20);
  for (const header of [...known, ...written])
    expect(scramblingCodeOf({ extras: { [header]: '17.0' } }), header).toBe(17);
  for (const extras of [
    { 'UL scrambling code': '5' },
    { 'Scrambling code group': '5' },
    { BSC: '5' },
    { PSC: '512' },
    { PSC: 'n/a' },
  ])
    expect(scramblingCodeOf({ extras })).toBeUndefined();
});

test('the neighbour list has a row for each relation, with its clash', async () => {
  expect((await exported(road(handovers, [7, 2, 7]), 'neighbours')).trim().split('\r\n')).toEqual([
    'cell,neighbour,rank,carrier,sharedUsers,share,distanceM,scramblingCode,neighbourScramblingCode,clashesWith',
    'S1A,S2A,1,,4,1,600,7,2,',
    'S2A,S1A,1,,4,0.667,600,2,7,S3A',
    'S2A,S3A,2,,2,0.333,600,2,7,S1A',
    'S3A,S2A,1,,2,1,600,7,2,',
  ]);
});

test('the report has the findings and the neighbours, with names as text', async () => {
  const network = withCells(road(handovers, [7, 2, 7]), ({ name }) => ({ name: name.replace('S1', '<b>') }));
  const report = await exported(network, 'html');
  expect(report).toContain('&#60;b&#62;A and S3A, 1.2 km apart, both have scrambling code 7.');
  expect(report).toContain('&#60;b&#62;A (4), S3A (2)');
});
