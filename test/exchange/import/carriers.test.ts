import { describe, expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { withConsequences } from '../../../src/network/edit-consequences.ts';
import { newPlanSet } from '../../../src/network/plan-set.ts';
import { totalUsers } from '../../../src/network/queries.ts';
import { sharedAntennas } from '../../../src/network/shared-antennas.ts';
import { withSecondCarrier } from '../../support/carriers.ts';
import { fileOf, imported, sample } from '../../support/importing.ts';
import { cellsOf, village } from '../../support/networks.ts';
import { withoutShared } from '../../support/shared.ts';

const all = { allCarriers: true };
const header = 'Cell,Site,Lat,Lon,Azimuth,Tilt,UARFCN';
const rowsOn = (channel, names, tilt = 4) =>
  names.map((name, index) => `${name},A,52,5,${120 * index},${tilt},${channel}`);
const list = (...rows) => [header, ...rows.flat()].join('\n');
const [low, high] = [rowsOn(10562, ['A1', 'A2']), rowsOn(10587, ['A4', 'A5'])];
const byName = ({ cells }, key) => Object.fromEntries(cells.map((cell) => [cell.name, cell[key]]));
const twoCarriers = async () => (await imported(list(low, high), all)).planSet;
const carriersIn = ({ network }) => network.carriers?.map(({ name, frequencyMhz }) => [name, frequencyMhz]);

describe('a list with several carriers', () => {
  test.each([
    [
      'UARFCN',
      '10587',
      '10562',
      [
        ['10562', 2112.4],
        ['10587', 2117.4],
      ],
    ],
    [
      'Frequency',
      '"2,112.40"',
      '942.6',
      [
        ['942.6 MHz', 942.6],
        ['2112.4 MHz', 2112.4],
      ],
    ],
    [
      'Band',
      '2100',
      '900',
      [
        ['900 MHz', 942.5],
        ['2100 MHz', 2140],
      ],
    ],
    [
      'Technology',
      'UMTS 2100',
      'UMTS 900',
      [
        ['UMTS 900', 942.5],
        ['UMTS 2100', 2140],
      ],
    ],
    [
      'Layer',
      'F1',
      'F2',
      [
        ['F1', 2140],
        ['F2', 2140],
      ],
    ],
    [
      'Carrier,UARFCN',
      'F1,10587',
      'F2,10562',
      [
        ['F2', 2112.4],
        ['F1', 2117.4],
      ],
    ],
    [
      'Carrier,UARFCN',
      'F1,10562',
      'F1,3011',
      [
        ['F1 3011', 942.2],
        ['F1 10562', 2112.4],
      ],
    ],
    [
      'UUARFCN,DUARFCN',
      '9763,10713',
      '9788,10738',
      [
        ['10713', 2142.6],
        ['10738', 2147.6],
      ],
    ],
  ])('is asked about, and can be taken whole, by %s: %s and %s', async (headers, one, other, carriers) => {
    const content = `Cell,Lat,Lon,${headers}\nA,52,5,${one}\nB,52,5,${other}`;
    const { obstacle } = await imported(content);
    expect(obstacle.answers).toContainEqual({ label: 'Each of the 2 UMTS carriers as its own', options: all });
    const result = await imported(content, all);
    expect(carriersIn(result)).toEqual(carriers);
    expect(result.summary).toBe('2 new cells on 1 site and 2 carriers');
  });

  test('gives one carrier with a filter or a merge, as does a list of one', async () => {
    for (const [content, options, count] of [
      [list(low, high), { where: [['UARFCN', '10587']] }, 2],
      [list(low, high), { merge: true }, 4],
      [list(low), all, 2],
    ]) {
      const { network, cells } = await imported(content, options);
      expect([network.carriers, cells.map(({ carrier }) => carrier)]).toEqual([
        undefined,
        Array(count).fill(undefined),
      ]);
    }
  });

  test('may have them under any header, and a map’s layers are not carriers', async () => {
    const content = 'Cell,Lat,Lon,Layer\nA,52,5,north\nB,52,5,south';
    expect((await imported(content)).cells).toHaveLength(2);
    const named = await imported(content, { ...all, columns: { carrier: 'Layer' } });
    expect(byName(named, 'carrier')).toEqual({ A: 'north', B: 'south' });
  });

  test('is refused if it has more than a project can hold', async () => {
    const rows = Array.from({ length: 13 }, (_, index) => rowsOn(10562 + 20 * index, [`C${index}`]));
    expect((await imported(list(...rows), all)).refusal).toMatch(/more than 12 carriers/);
  });

  test.skipIf(withoutShared)('from France’s register gives its two UMTS bands', async () => {
    const result = await imported(sample('cells/anfr-etat-reseaux.csv'), all);
    expect(carriersIn(result)).toEqual([
      ['UMTS 900', 942.5],
      ['UMTS 2100', 2140],
    ]);
    expect(result.cells.filter(({ carrier }) => carrier === 'UMTS 2100')).toHaveLength(519);
    expect(result.said).toMatch(/Only UMTS is read/);
  });
});

describe('a further carrier’s list', () => {
  const essence = ({ network, cells }) => ({
    carriers: network.carriers,
    cells: cells.map(({ id, ...cell }) => cell).sort((a, b) => a.name.localeCompare(b.name)),
  });

  test.each([
    ['its own names', low, high, {}, ['A1', 'A2', 'A4', 'A5']],
    ['other tilts', low, rowsOn(10587, ['A4', 'A5'], 7), {}, ['A1', 'A2', 'A4', 'A5']],
    ['the same names', low, rowsOn(10587, ['A1', 'A2']), all, ['A1-10562', 'A1-10587', 'A2-10562', 'A2-10587']],
    ['no names', rowsOn(10562, ['', '']), rowsOn(3011, ['', '']), {}, ['AA-10562', 'AA-3011', 'AB-10562', 'AB-3011']],
  ])('with %s gives the same in either order, at once, and again', async (_, one, other, options, names) => {
    const whole = await imported(list(one, other), all);
    expect(essence(whole).cells.map(({ name }) => name)).toEqual(names);
    for (const [first, second] of [
      [one, other],
      [other, one],
    ]) {
      const both = await imported(list(second), options, (await imported(list(first))).planSet);
      expect(essence(both)).toEqual(essence(whole));
      for (const again of [list(first), list(second), list(first, second)])
        expect((await imported(again, {}, both.planSet)).network).toEqual(both.network);
    }
  });

  test('with the project’s names is asked about, since the cells may have been retuned', async () => {
    const { planSet } = await imported(list(low));
    const retuned = list(rowsOn(10587, ['A1', 'A2']));
    const { obstacle } = await imported(retuned, {}, planSet);
    const counts = obstacle.answers.map(
      async ({ options }) => (await imported(retuned, options, planSet)).cells.length,
    );
    expect(await Promise.all(counts)).toEqual([4, 2]);
  });

  test('joins the one carrier, with a warning, if a filter picked it', async () => {
    const { planSet } = await imported(list(low));
    const where = [['UARFCN', '10587']];
    const joined = await imported(list(low, high), { where }, planSet);
    expect([joined.network.carriers, joined.said]).toEqual([undefined, expect.stringContaining('--all-carriers')]);
    expect((await imported(list(low, high), { where, ...all }, planSet)).network.carriers).toHaveLength(2);
  });

  test('goes into the baseline too, unless it is a proposal', async () => {
    const { network } = await imported(list(low));
    const content = list(rowsOn(10587, ['A1', 'A2']));
    const live = await imported(content, all, newPlanSet(network, network));
    expect([live.baseline, live.cells.length]).toEqual([live.network, 4]);
    const proposal = await imported(content, { ...all, planOnly: true }, newPlanSet(network, network));
    expect([proposal.baseline, proposal.network]).toEqual([network, live.network]);
  });

  test('splits a project that was merged, and names one that had no carrier', async () => {
    const expected = { A1: '10562', A2: '10562', A4: '10587', A5: '10587' };
    const merged = await imported(list(low, high), { merge: true });
    expect(byName(await imported(list(low, high), all, merged.planSet), 'carrier')).toEqual(expected);
    const bare = await imported('Cell,Site,Lat,Lon\nA1,A,52,5\nA2,A,52,5');
    const named = await imported(list(low[0], high), all, bare.planSet);
    expect([byName(named, 'carrier'), named.network.carriers[0].frequencyMhz]).toEqual([expected, 2112.4]);
  });

  test('takes the tilts of the antennas that it joins, if it has none', async () => {
    const result = await imported(list(rowsOn(10587, ['A4', 'A5'], '')), {}, (await imported(list(low))).planSet);
    expect([byName(result, 'tiltDeg').A4, sharedAntennas(result.network).length]).toEqual([4, 2]);
  });
});

describe('an update of a project with carriers', () => {
  test('needs no carrier column, and says where new cells go', async () => {
    const result = await imported('Cell,Site,CPICH (dBm)\nA4,A,30\nA9,A,31', {}, await twoCarriers());
    expect(result.cells.filter(({ cpichDbm }) => cpichDbm < 33)).toMatchObject([
      { name: 'A4', carrier: '10587' },
      { name: 'A9', carrier: '10562' },
    ]);
    expect(result.said).toMatch(/1 row went on 10562: A9/);
  });

  test('skips a row that could mean a cell on either carrier', async () => {
    const { planSet } = await imported(list(low, rowsOn(10587, ['A1', 'A2'])), all);
    const { skipped, differences } = await imported('Cell,CPICH (dBm)\nA1,30\nA2-10587,30', {}, planSet);
    expect(skipped).toEqual([{ line: 2, reason: expect.stringContaining('Several carriers have a cell "A1"') }]);
    expect(differences.map(({ name }) => name)).toEqual(['A2-10587']);
  });

  test('finds carriers under other names, by their frequency', async () => {
    const network = withSecondCarrier(village(), { frequencyMhz: 2117.4 });
    const result = await imported(list(high), {}, network);
    expect([result.network.carriers, byName(result, 'carrier').A4]).toEqual([network.carriers, 'F2']);
  });

  test('moves a cell to another carrier, and drops a carrier with its last cell', async () => {
    const some = await imported('Cell,UARFCN\nA4,10562', {}, await twoCarriers());
    expect(some.differences).toEqual([{ name: 'A4', text: expect.stringContaining('Carrier 10587 → 10562') }]);
    const rest = await imported('Cell,UARFCN\nA5,10562', {}, some.planSet);
    expect([rest.network.carriers, rest.network.radio.frequencyMhz]).toEqual([undefined, 2112.4]);
  });

  test.each([
    ['Tilt', 'tiltDeg', 4],
    ['Azimuth', 'azimuthDeg', 0],
    ['Height', 'heightM', 30],
  ])('with one %s for an antenna moves both cells, and with two parts them', async (column, key, old) => {
    const before = await twoCarriers();
    const both = await imported(`Cell,${column}\nA4,9`, {}, before);
    expect(byName(both, key)).toMatchObject({ A1: 9, A4: 9 });
    expect(both.differences.map(({ name }) => name)).toEqual(['A1', 'A4']);
    expect(both.said).toContain(`follow a cell that the file changes: A1 (${column.toLowerCase()})`);

    for (const values of [
      { A1: 8, A4: 9 },
      { A1: old, A4: 9 },
      { A1: 9, A4: old },
    ]) {
      const apart = await imported(`Cell,${column}\nA1,${values.A1}\nA4,${values.A4}`, {}, before);
      expect([byName(apart, key), byName(apart, 'ownAntenna').A4]).toMatchObject([values, true]);
      expect(apart.said).toMatch(/each has its own: A4/);
      const edit = [{ type: 'sites-set', sites: apart.network.sites }];
      expect(withConsequences(before, edit)).toEqual(edit);
    }
  });
});

describe.each(['csv', 'xlsx', 'geojson', 'kml'])('our own %s', (format) => {
  const back = async (scenario, into) =>
    imported(fileOf((await composeExport({ scenario, format, unordered: true })).content, `plan.${format}`), {}, into);
  const cellsAndCarriers = ({ carriers, sites }) => ({ carriers, sites });

  test('brings back the carriers, the antennas and an imported column called Carrier', async () => {
    const content = `${header},Carrier\n${low[0]},F1\n${low[1]},F1\n${high[0]},F2\n${rowsOn(10587, ['x', 'A5'], 7)[1]},F2`;
    const { network: read } = await imported(content, all);
    const baseline = { ...read, carriers: [read.carriers[0], { ...read.carriers[1], weight: 2.5 }] };
    const { network } = await imported('Cell,Tilt,CPICH (dBm)\nA1,8,30', {}, baseline);
    for (const into of [undefined, baseline, newPlanSet(network, baseline)]) {
      const result = await back({ network, baseline }, into);
      expect([result.network, result.baseline].map(cellsAndCarriers)).toEqual(
        [network, baseline].map(cellsAndCarriers),
      );
    }
  });

  test('brings back a plan that adds a carrier', async () => {
    const { network: baseline } = await imported(list(high));
    const { network } = await imported(list(low), {}, baseline);
    for (const into of [undefined, baseline]) {
      const result = await back({ network, baseline }, into);
      expect([result.network, result.baseline]).toEqual([network, baseline]);
    }
  });
});

describe('counters by cell', () => {
  test('add up over the carriers, each over its own cell’s area', async () => {
    const counters = (cells) => `Cell,Users\n${cells.map(({ name }) => `${name},10`).join('\n')}`;
    const [one, two] = [village(), withSecondCarrier(village())];
    const [single, double] = await Promise.all(
      [one, two].map((network) => imported(counters(cellsOf(network)), {}, network)),
    );
    expect(totalUsers(double.points)).toBeCloseTo(20 * cellsOf(one).length, 2);
    const places = ({ points }) => new Set(points.map(({ lat, lon }) => `${lat},${lon}`));
    expect([places(double), double.said]).toEqual([places(single), expect.not.stringContaining('nowhere')]);
  });

  test('tell cells of one name apart by their carrier', async () => {
    const { planSet } = await imported(list(low, rowsOn(10587, ['A1', 'A2'])), all);
    const { points, skipped } = await imported('Cell,UARFCN,Users\nA1,10562,3\nA1,10587,4', {}, planSet);
    expect([totalUsers(points), skipped]).toEqual([expect.closeTo(7, 2), []]);
  });
});
