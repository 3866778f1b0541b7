import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { prepareImport } from '../../../src/exchange/import/importer.ts';
import { emptyNetwork } from '../../../src/network/defaults.ts';
import { distanceM } from '../../../src/network/geo.ts';
import { newPlanSet } from '../../../src/network/plan-set.ts';
import { defaultImportOptions } from '../../../src/schemas/import-options.ts';
import { fileOf, imported } from '../../support/importing.ts';
import { atollTables } from '../../support/related-tables.ts';

const filesOf = (texts) => Object.entries(texts).map(([name, text]) => fileOf(text, name));
const zipOf = (texts) =>
  fileOf(zipSync(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, strToU8(text)]))), 'all.zip');
async function workbookOf(texts) {
  const sheets = Object.entries(texts).map(([sheet, text]) => ({
    sheet,
    data: text.split('\n').map((line) => line.split(text.includes('\t') ? '\t' : ',')),
  }));
  return fileOf(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer(), 'book.xlsx');
}
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
const usesOf = ({ tables }) => Object.fromEntries(tables.map(({ name, use }) => [name, use]));
const utm = { crs: 'UTM 33N' };

describe('a planning tool’s sites, transmitters and cells', () => {
  test('give the same cells in any order, and from a zip or a workbook', async () => {
    const { cells, tables, summary } = await imported(filesOf(atollTables), utm);
    expect(summary).toMatch(/^3 new cells/);
    expect(cells).toMatchObject([
      {
        name: 'ALD_1(0)',
        site: 'ALD',
        cpichDbm: 31,
        feederLossDb: 0.5,
        tma: true,
        azimuthDeg: 60,
        tiltDeg: 3,
        heightM: 24,
      },
      { name: 'ALD_2(0)', site: 'ALD (2)', cpichDbm: 32.5, feederLossDb: 0.5, tma: true, azimuthDeg: 180, tiltDeg: 3 },
      { name: 'BIR_1(0)', site: 'BIR', cpichDbm: 35, feederLossDb: 1.5, tma: false, maxPowerDbm: 46, noiseFigureDb: 4 },
    ]);
    expect(cells[0].lon).toBeCloseTo(15, 6);
    expect(distanceM(cells[0], cells[1])).toBeCloseTo(100, 0);
    expect([cells[1].lon > cells[0].lon, cells[1].lat < cells[0].lat]).toEqual([true, true]);
    expect(tables.map(({ text }) => text)).toEqual([
      '2 rows, joined to transmitters.txt on Name = Site',
      '3 rows, joined to cells.txt on Transmitter',
      'the main table, of 3 rows',
    ]);

    const sheets = Object.fromEntries(Object.entries(atollTables).map(([name, text]) => [name.slice(0, -4), text]));
    const others = [
      ...orders(filesOf(atollTables)),
      zipOf({ ...atollTables, 'readme.txt': 'Hello.' }),
      await workbookOf(sheets),
    ];
    for (const files of others) expect((await imported(files, utm)).cells).toEqual(cells);
  });

  test('are joined whatever the files are called, also with two carriers on a transmitter', async () => {
    const [sites, transmitters, cells] = Object.values(atollTables);
    const files = filesOf({ a: `${cells}\nALD_1(1)\tALD_1\t1\tTrue\t43\t30\t41`, b: sites, c: transmitters });
    const result = await imported(files, { ...utm, allCarriers: true });
    expect(result.cells.filter(({ azimuthDeg }) => azimuthDeg === 60)).toMatchObject([
      { cpichDbm: 31 },
      { cpichDbm: 30 },
    ]);
    expect(result.cells).toHaveLength(4);
  });

  test('report the rows that find no partner, and a cell is off if its transmitter is', async () => {
    const { cells, skipped, said, tables } = await imported(
      filesOf({
        'sites.txt': `${atollTables['sites.txt']}\nCED\t501000\t5301000\t[90]\tCedar`,
        'transmitters.txt': `${atollTables['transmitters.txt'].replace('BIR_1\tTrue', 'BIR_1\tFalse')}\nELM\tELM_1\tTrue\t0\t0\tp\t9\t0\t0\t0\t1\t4\t`,
        'cells.txt': `${atollTables['cells.txt']}\nFIR_1(0)\tFIR_1\t0\tTrue\t43\t33\t41\nELM_1(0)\tELM_1\t0\tTrue\t43\t33\t41`,
      }),
      utm,
    );
    expect(cells.map(({ enabled }) => enabled)).toEqual([true, true, false]);
    expect(skipped).toEqual([
      { table: 'cells.txt', line: 5, reason: 'Its Transmitter, "FIR_1", is not in transmitters.txt.' },
      { table: 'cells.txt', line: 6, reason: 'Its Site, "ELM", is not in sites.txt.' },
    ]);
    expect(said).toMatch(/1 row of sites.txt.*left out: CED/);
    expect(tables[0].join).toMatchObject({ matched: 3, unmatchedKeys: ['ELM'], unusedKeys: ['CED'] });
  });

  test('can be imported again, whole or in part, without moving a cell', async () => {
    const { planSet, cells } = await imported(filesOf(atollTables), utm);
    expect((await imported(filesOf(atollTables), utm, planSet)).cells).toEqual(cells);
    const places = (some) => some.map(({ name, site, lat, lon }) => [name, site, lat, lon]);
    for (const files of [
      filesOf(atollTables).slice(1),
      filesOf(atollTables).slice(0, 1),
      'Cell,Site,Pilot\nALD_2(0),ALD,30',
    ])
      expect(places((await imported(files, utm, planSet)).cells)).toEqual(places(cells));
  });
});

test('sectors and antennas that are numbered within their site are joined through the table that pairs them', async () => {
  const { cells, said } = await imported(
    await workbookOf({
      Sites: 'Site ID,Longitude,Latitude\nALD,5,52\nBIR,5.02,52',
      Antennas: 'Site ID,Antenna ID,Height (m),Azimuth,Mechanical Tilt\nALD,1,20,10,2\nALD,2,21,130,3\nBIR,1,30,250,4',
      Sectors: 'Site ID,Sector ID,Technology\nALD,1,WCDMA\nALD,2,WCDMA\nBIR,1,WCDMA',
      Sector_Antennas: 'Site ID,Sector ID,Antenna ID,Cable Loss\nALD,1,2,1\nALD,2,1,2\nBIR,1,1,2.5',
      WCDMA_Carriers: 'Site ID,Sector ID,Cell Name,CPICH Power (dBm)\nBIR,1,B1,33\nALD,1,A1,31\nALD,2,A2,32',
      Neighbours: 'Cell Name,Neighbour\nA1,A2\nA2,A1\nB1,A1',
      Notes: 'Exported on Monday',
    }),
  );
  expect(cells).toMatchObject([
    { name: 'B1', site: 'BIR', lon: 5.02, azimuthDeg: 250, cpichDbm: 33, feederLossDb: 2.5 },
    { name: 'A1', site: 'ALD', lon: 5, azimuthDeg: 130, heightM: 21, cpichDbm: 31, feederLossDb: 1 },
    { name: 'A2', site: 'ALD', azimuthDeg: 10, heightM: 20, cpichDbm: 32 },
  ]);
  expect(said).toMatch(/Neighbours is not used[\s\S]*Notes is not used/);
});

test('a register of masts, antennas and emitters, with degrees, minutes and seconds apart', async () => {
  const result = await imported(
    zipOf({
      'SUP_SUPPORT.txt': `SUP_ID;STA_NM_ANFR;COR_NB_DG_LAT;COR_NB_MN_LAT;COR_NB_SC_LAT;COR_CD_NS_LAT;COR_NB_DG_LON;COR_NB_MN_LON;COR_NB_SC_LON;COR_CD_EW_LON;SUP_NM_HAUT
70;0290001;48;30;0;N;4;15;0;W;40\n70;0290002;48;30;0;N;4;15;0;W;40\n71;0290001;48;30;36;N;4;15;0;W;25`,
      'SUP_ANTENNE.txt': `STA_NM_ANFR;AER_ID;AER_NB_AZIMUT;AER_NB_ALT_BAS;SUP_ID\n0290001;501;120;31,5;70\n0290001;502;240;22;71\n0290002;503;0;35;70`,
      'SUP_EMETTEUR.txt': `EMR_ID;EMR_LB_SYSTEME;STA_NM_ANFR;AER_ID\n9001;UMTS 2100;0290001;501\n9002;LTE 800;0290001;501\n9003;UMTS 2100;0290001;502\n9004;UMTS 2100;0290002;503`,
      'SUP_BANDE.txt': `STA_NM_ANFR;BAN_ID;EMR_ID;BAN_NB_F_DEB\n0290001;1;9001;1950\n0290001;2;9001;2140`,
      'SUP_STATION.txt': 'STA_NM_ANFR;ADM_ID\n0290001;6\n0290002;23',
      'SUP_EXPLOITANT.txt': 'ADM_ID;ADM_LB_NOM\n6;Nord\n23;Sud',
    }),
    {
      where: [
        ['EMR_LB_SYSTEME', 'UMTS 2100'],
        ['ADM_LB_NOM', 'Nord'],
      ],
    },
  );
  expect(result.cells).toMatchObject([
    { lat: 48.5, lon: -4.25, azimuthDeg: 120, heightM: 31.5 },
    { lat: 48.51, lon: -4.25, azimuthDeg: 240, heightM: 22 },
  ]);
  expect(usesOf(result)).toMatchObject({ 'SUP_EMETTEUR.txt': 'main', 'SUP_BANDE.txt': 'unused' });
});

test('a register of devices takes positions from its sites and gains from its catalogue of antennas', async () => {
  const { cells } = await imported(
    zipOf({
      'antenna.csv': 'ANTENNA_ID,GAIN,H_BEAMWIDTH,V_BEAMWIDTH,MODEL\n1,18,60,7,P18\n2,15,90,12,P15\n3,30,2,2,Dish',
      'device_details.csv':
        'SDD_ID,LICENCE_NO,SITE_ID,ANTENNA_ID,AZIMUTH,HEIGHT,TILT\n1,77/1,2,1,0,30,2\n2,77/1,2,2,120,30,4\n3,77/1,1,1,240,20,6',
      'licence.csv': 'LICENCE_NO,CLIENT_NO\n77/1,5',
      'site.csv': 'SITE_ID,LATITUDE,LONGITUDE,NAME,ELEVATION\n1,-35,149,Hill,600\n2,-35.01,149,Creek,580',
    }),
  );
  expect(cells).toMatchObject([
    { site: 'Creek', lat: -35.01, azimuthDeg: 0, gainDbi: 18, beamwidthDeg: 60, extras: { CLIENT_NO: '5' } },
    { site: 'Creek', azimuthDeg: 120, gainDbi: 15, beamwidthDeg: 90 },
    { site: 'Hill', lat: -35, azimuthDeg: 240, gainDbi: 18 },
  ]);
});

describe('keys', () => {
  const lats = ({ cells }) => cells.map(({ name, lat }) => [name, lat]);
  test.each([
    ['by their values', 'Mast,Lat,Lon\nALD,52,5\nBIR,52.1,5', 'Cell,Parent,Azimuth\nB1,bir,0\nA1,ALD,0'],
    [
      'by a table’s name, not by two ids',
      'id,lat,lon\n1,52,5\n2,52.1,5',
      'id,cell,mast_id,azimuth\n1,B1,2,0\n2,A1,1,0',
    ],
    ['without their leading zeros', 'Site,Lat,Lon\n007,52,5\n008,52.1,5', 'Cell,Site ID,Azimuth\nB1,8,0\nA1,7,0'],
    [
      'and not in a column that happens to differ',
      'Site,Region,Lat,Lon\nA,N,52,5\nB,S,52.1,5',
      'Cell,Site,Region,Azimuth\nB1,B,N,0\nA1,A,S,0',
    ],
  ])('are found %s', async (_, masts, cells) => {
    for (const files of orders(filesOf({ 'masts.csv': masts, 'list.csv': cells })))
      expect(lats(await imported(files))).toEqual([
        ['B1', 52.1],
        ['A1', 52],
      ]);
  });

  test('take in the controller or the mast within which a number counts', async () => {
    const dump = await imported(
      filesOf({
        list: 'RNC,Cell Name,CellID,Lat,Lon,Azimuth\nR1,A1,1101,52,5,0\nR2,A2,1101,52,5,120\nR2,A3,1102,52,5,240',
        pilots: 'RNC,CellID,PCPICHPOWER\nR2,1101,310\nR2,1102,320',
      }),
    );
    expect(dump.cells.map(({ cpichDbm }) => cpichDbm)).toEqual([33, 31, 32]);
    const { cells } = await imported(
      filesOf({
        'Property.csv': 'Property ID,Longitude,Latitude,Height\nP1,5,52,100\nP2,5,52.1,120',
        'Antennas.csv': 'Property ID,Index,Azimuth,Height\nP1,1,0,20\nP1,2,120,\nP2,1,240,22',
        'Cells.csv': 'Cell ID,Property ID,Antenna Index,Pilot Power\nN1A,P1,1,31\nN1B,P1,2,32\nN2A,P2,1,33',
      }),
    );
    expect(cells.map(({ site, azimuthDeg, heightM }) => [site, azimuthDeg, heightM])).toEqual([
      ['P1', 0, 20],
      ['P1', 120, 30],
      ['P2', 240, 22],
    ]);
  });

  test('let two lists of cells share a table of sites', async () => {
    const result = await imported(
      filesOf({
        s: 'Site,Lat,Lon\nALD,52,5\nBIR,52.1,5',
        a: 'Cell,Site,Azimuth\nA1,ALD,0',
        b: 'Cell,Site,Azimuth,CPICH\nB1,BIR,0,30',
      }),
    );
    expect(lats(result)).toEqual([
      ['A1', 52],
      ['B1', 52.1],
    ]);
    expect(result.said).not.toMatch(/left out/);
  });

  test('are asked for if none is found', async () => {
    const files = filesOf({ 'a.csv': 'K,Lat,Lon\n1,52,5\n2,52.1,5', 'b.csv': 'Cell,P,Azimuth\nB1,2,0\nA1,1,0' });
    expect((await imported(files)).obstacle).toMatchObject({ option: 'keys', text: expect.stringMatching(/No key/) });
    expect(lats(await imported(files, { keys: [['K', 'P']] }))).toEqual([
      ['B1', 52.1],
      ['A1', 52],
    ]);
  });

  test('that stand for two different rows are reported', async () => {
    const files = filesOf({
      's.csv': 'Site,Lat,Lon\nA,52,5\nA,53,5\nB,52.1,5',
      'c.csv': 'Cell,Site,Azimuth\nA1,A,0\nB1,B,0',
    });
    expect((await imported(files)).said).toMatch(/s.csv has rows that differ for Site A\. The first/);
  });
});

test('a list of pilots for some of the cells leaves the others in', async () => {
  const { cells, said } = await imported(
    filesOf({
      'pilots.csv': 'UtranCell,CPICH\nA2,30\nZ9,31',
      'list.csv': 'Cell,Lat,Lon,Azimuth\nA1,52,5,0\nA2,52,5,120',
    }),
  );
  expect(cells).toMatchObject([
    { name: 'A1', cpichDbm: 33 },
    { name: 'A2', cpichDbm: 30 },
  ]);
  expect(said).toMatch(/pilots.csv has no row for Cell A1[\s\S]*left out: Z9/);
});

describe('tables that are alike', () => {
  const first = 'Cell,Site,Lat,Lon,Azimuth,Height (m)\nALD1,ALD,52.001,5.001,30,20';
  test.each([
    ['the same columns in another order', 'Height (m),Azimuth,Lon,Lat,Site,Cell\n30.48,150,5.001,52.001,ALD,ALD2'],
    ['another unit', 'Cell,Site,Lat,Lon,Azimuth,Height (ft)\nALD2,ALD,52.001,5.001,150,100'],
    [
      'other headers',
      'Cell name;Site;Latitude;Longitude;Dir;Antenna height (m);Note\nALD2;ALD;52,001;5,001;150;30,48;new',
    ],
  ])('are appended: %s', async (_, second) => {
    for (const files of orders(filesOf({ 'a.csv': first, 'b.csv': second })))
      expect((await imported(files)).cells).toMatchObject([
        { name: 'ALD1', azimuthDeg: 30, heightM: 20 },
        { name: 'ALD2', azimuthDeg: 150, heightM: expect.closeTo(30.48, 1), lat: 52.001 },
      ]);
  });

  test('keep their own line numbers, and of a cell in both the later counts', async () => {
    const second = `${first.replace(',30,', ',40,')}\nBIR1,BIR,north,5,0,20`;
    const { cells, skipped } = await imported(filesOf({ 'a.csv': first, 'b.csv': second }));
    expect(cells).toMatchObject([{ azimuthDeg: 40 }]);
    expect(skipped).toMatchObject([
      { table: 'a.csv', line: 2 },
      { table: 'b.csv', line: 3 },
    ]);
  });

  test('are asked about if they are sheets of the same cells, and those of other technologies are left out', async () => {
    const weeks = await workbookOf({ May: first, June: first.replace(',30,', ',40,') });
    const { obstacle } = await imported(weeks);
    expect(obstacle.answers.map(({ label }) => label)).toEqual(['May', 'June', 'All of them']);
    expect((await imported(weeks, obstacle.answers[1].options)).cells).toMatchObject([{ azimuthDeg: 40 }]);
    const mixed = await imported(await workbookOf({ '2G': first.replace('ALD1', 'G1'), '3G': first }));
    expect([mixed.cells.length, usesOf(mixed)]).toEqual([1, { '2G': 'unused', '3G': 'main' }]);
  });

  test('of traffic add up, whatever their columns, and are scaled together', async () => {
    const files = filesOf({
      'a.csv': 'lat,lon,users\n52.002,5.002,10',
      'b.csv': 'users,lat,lon\n7,52.004,5.002',
      'c.csv': 'y,x,erlang\n52,5,3',
    });
    const usersIn = async (options) => (await imported(files, options)).points.map(({ users }) => users);
    expect([await usersIn({}), await usersIn({ users: 40 })]).toEqual([
      [10, 7, 3],
      [20, 14, 6],
    ]);
  });

  test('a workbook of cells and traffic gives each when it is asked for', async () => {
    const book = await workbookOf({ Cells: first, Traffic: 'lat,lon,users\n52.002,5.002,10' });
    expect((await imported(book)).said).toMatch(/Traffic is not used: it holds traffic/);
    for (const sheets of [[], ['Cells', 'Traffic']])
      expect((await imported(book, { kind: 'traffic', sheets })).points).toMatchObject([{ users: 10 }]);
  });
});

test('a row for a site is for all its cells', async () => {
  const { planSet } = await imported(filesOf(atollTables), utm);
  const { cells, skipped } = await imported('Site,Active\nALD,No\nOAK,No', {}, planSet);
  expect(cells.map(({ enabled, site }) => [site, enabled])).toEqual([
    ['ALD', false],
    ['ALD (2)', false],
    ['BIR', true],
  ]);
  expect(skipped).toEqual([{ line: 3, reason: 'The project has no site "OAK".' }]);
  const moved = await imported('Site,Lat,Lon\nBIR,47.9,15', {}, planSet);
  expect(moved.cells).toMatchObject([{}, {}, { name: 'BIR_1(0)', lat: 47.9, azimuthDeg: 270 }]);
});

test('a long import says how far it has got', async () => {
  const reports = [];
  const text = `lat,lon,users\n${'52,5,1\n'.repeat(12_000)}`;
  const onProgress = (fraction, task) => reports.push({ fraction, task });
  await prepareImport([fileOf(text)], defaultImportOptions, newPlanSet(emptyNetwork('Test')), { onProgress });
  const fractions = reports.filter(({ task }) => task === 'Reading the rows').map(({ fraction }) => fraction);
  expect(fractions).toEqual(Array.from({ length: 101 }, (_, percent) => percent / 100));
  expect(reports.map(({ task }) => task)).toContain('Checking the rows');
});

test('an offset may be in feet, a small one is dropped, and one that is no distance costs its row', async () => {
  const { cells, skipped } = await imported(
    'Cell,Site,Lat,Lon,Azimuth,DX (ft),DY (ft)\nA1,A,52,5,0,0,1000\nA2,A,52,5,120,30,0\nA3,A,52,5,240,600-,0',
  );
  expect(cells).toMatchObject([{ site: 'A (2)' }, { site: 'A', lat: 52, lon: 5 }]);
  expect(distanceM(cells[0], cells[1])).toBeCloseTo(304.8, 0);
  expect(skipped).toMatchObject([{ line: 4, reason: expect.stringMatching(/^DX \(ft\) must be a distance/) }]);
});

test('cells with one id on two controllers get their own pilots, or a warning', async () => {
  const cells =
    'RNC,CellID,Cell Name,Lat,Lon,Azimuth\n1,101,A1,52,5,0\n1,102,A2,52,5,90\n2,101,B1,53,5,0\n2,102,B2,53,5,90';
  const joined = (pilots) => imported(filesOf({ 'ep.csv': cells, 'UPCPICH.csv': pilots }));
  const pilotsOf = async (pilots) => (await joined(pilots)).cells.map(({ cpichDbm }) => cpichDbm);
  const second = 'BSCID,CELLID,PCPICHPOWER\n2,101,310\n2,102,320';
  expect(await pilotsOf(`${second}\n1,101,290\n1,102,300`)).toEqual([29, 30, 31, 32]);
  expect(await pilotsOf(second)).toEqual([33, 33, 31, 32]);
  expect((await joined('CELLID,PCPICHPOWER\n101,310\n102,320')).said).toMatch(
    /Several rows of ep.csv have CellID 101, 102/,
  );
});

test('a .prj file gives the projection of its table', async () => {
  const prj = (zone) => `+proj=utm +zone=${zone} +datum=WGS84`;
  const [sites, cells] = ['Site,X,Y\nA,500000,5300000', 'Cell,Site,Azimuth\nA1,A,0'];
  const set = { 'cells.csv': cells, 'sites.csv': sites };
  for (const files of [zipOf({ ...set, 'sites.prj': prj(33) }), filesOf({ ...set, 'grid.prj': prj(33) })])
    expect((await imported(files)).cells).toMatchObject([{ lon: 15 }]);
  expect((await imported(zipOf({ ...set, 'sites.prj': prj(33) }))).said).not.toMatch(/passed over/);
  const more = { 'more.csv': 'Site,X,Y\nB,500000,5300000', 'sites.prj': prj(33), 'more.prj': prj(34) };
  expect((await imported(filesOf({ ...set, ...more }))).refusal).toMatch(/Name their projection/);
  const inDegrees = await imported(zipOf({ 'a.csv': 'Cell,Lat,Lon\nA,52,5', 'a.prj': 'unknown' }));
  expect(inDegrees.cells).toMatchObject([{ lat: 52, lon: 5 }]);
});
