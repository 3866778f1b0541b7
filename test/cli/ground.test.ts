import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { createCell, emptyNetwork } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { probe } from '../../src/radio/probe.ts';
import { pilotplan } from '../support/command.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { rollingHills, withClutter, withTerrain } from '../support/ground.ts';
import { cellsOf, origin, village } from '../support/networks.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

async function json(...words) {
  const { code, stdout, stderr } = await pilotplan(...words, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('probe lists every cell’s losses and draws the profile, and the report says what the model stands on', async () => {
  const at = scratch();
  const network = withClutter(withTerrain(village(), rollingHills), [3], () => 0);
  fs.writeFileSync(at('hills.json'), writeScenario(network));
  const place = offset(origin, -1500, 900);
  const words = ['probe', at('hills.json'), '--at', `${place.lat},${place.lon}`];
  const { cells } = await json(...words);
  expect(cells).toMatchObject(
    probe(network, place, new Map()).pilots.map(({ cell, rscpDbm, link }) => ({
      name: cell.name,
      rscpDbm,
      couplingLossDb: expect.closeTo(33 - rscpDbm, 9),
      diffractionDb: link.diffractionDb,
      clutterDb: 3,
    })),
  );
  expect((await pilotplan(...words, '--cell', 'S2C')).stdout).toMatch(
    /From S2C:.*Diffraction +-\d.*Clutter: Class 0 +-3\.0 dB.*#x.*The ground blocks/s,
  );
  expect(await pilotplan('probe', at('hills.json'), '--at', '200,5')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('latitude and then a longitude'),
  });
  await pilotplan('export', at('hills.json'), '--format', 'html', '--snapshots', '0', '--out', at('report.html'));
  expect(fs.readFileSync(at('report.html'), 'utf8')).toMatch(/The terrain is from made up.*has not been calibrated/);
});

test('calibrate says which error is which, lists the cells, and has one correction for a crossed pair', async () => {
  const at = scratch();
  await pilotplan('example', '--out', at('town.json'));
  const { stdout } = await pilotplan('calibrate', at('town.json'));
  expect(stdout).toMatch(/After, with no suspect corrected.*After, with every suspect corrected.*Mean error by cell/s);
  expect(stdout.match(/--correct \w+/g)).toEqual(['--correct S12A', '--correct S22C']);
});

describe.skipIf(withoutShared)('on real data', () => {
  test('the Marseille links agree: half within 0.3 dB, and 35 of 40 within 1.5 dB', async () => {
    const at = scratch();
    const {
      terrain,
      cell: { lat, lon, ...antenna },
      links,
    } = JSON.parse(fs.readFileSync(sharedPath('scenarios/marseille-links.expected.json'), 'utf8'));
    const sites = [{ id: 1, name: 'A', lat, lon, cells: [createCell({ id: 1, name: 'A1', ...antenna })] }];
    const traffic = [
      { id: 1, name: 'Links', points: links.map((link) => ({ lat: link.lat, lon: link.lon, users: 1 })) },
    ];
    fs.writeFileSync(at('flat.json'), writeScenario({ ...emptyNetwork('Marseille'), sites, traffic }));
    await pilotplan('import', at('flat.json'), '--terrain', sharedPath(terrain), '--out', at('hills.pilotplan'));
    const network = readDocument(at('hills.pilotplan'));
    const found = links.map((link) => probe(network, link, new Map()).pilots[0].link);
    for (const key of ['couplingLossDb', 'diffractionDb']) {
      const within = (db) => links.filter((link, index) => Math.abs(link[key] - found[index][key]) <= db).length;
      expect(within(0.3)).toBeGreaterThanOrEqual(20);
      expect(within(1.5)).toBeGreaterThanOrEqual(35);
    }
    expect(found.map(({ effectiveHeightM }) => effectiveHeightM)).toEqual(
      links.map(({ effectiveM }) => expect.closeTo(effectiveM, 1)),
    );
  });

  test('on Recife the held-out error falls to 9 dB or less, and only BTS_03 is suspected', async () => {
    const at = scratch();
    const words = [
      'calibrate',
      sharedPath('scenarios/recife.json'),
      '--measurements',
      sharedPath('samples/measurements/recife.csv.gz'),
    ];
    const fit = await json(...words, '--out', at('a.pilotplan'));
    expect([fit.before.meanDb, fit.before.rmsDb].map((db) => db.toFixed(0))).toEqual(['9', '14']);
    expect(fit.after.rmsDb).toBeLessThanOrEqual(9);
    expect(fit.suspects).toMatchObject([{ cell: 'BTS_03', kind: 'direction' }]);
    expect(Math.abs(fit.suspects[0].azimuthDeg - 285)).toBeLessThanOrEqual(15);
    expect(cellsOf(readDocument(at('a.pilotplan')))[2].azimuthDeg).toBe(120);

    // The project has kept the readings.
    expect(
      (await pilotplan('calibrate', at('a.pilotplan'), '--correct', 'BTS_01', '--out', at('a.pilotplan'))).stderr,
    ).toContain('is no suspect');
    await json('calibrate', at('a.pilotplan'), '--correct', 'BTS_03', '--out', at('a.pilotplan'));
    await pilotplan('export', at('a.pilotplan'), '--format', 'html', '--snapshots', '0', '--out', at('report.html'));
    expect(fs.readFileSync(at('report.html'), 'utf8')).toMatch(
      /calibrated on [\d,]+ readings from recife.* its error is 8\.\d dB RMS/,
    );
    inProject(at('a.pilotplan'), (project) => {
      expect(project.network.radio).toMatchObject({ offsetDb: fit.offsetDb, shadowingDb: fit.shadowingDb });
      expect([project.history.nextLabel('undo'), cellsOf(project.network)[2].azimuthDeg]).toEqual([
        'calibrate',
        fit.suspects[0].azimuthDeg,
      ]);
    });
  });

  test.each(['BTS_01', 'BTS_02'])('on Recife, %s made 20 dB weaker is named and bends no slope', async (name) => {
    const at = scratch();
    const rows = gunzipSync(fs.readFileSync(sharedPath('samples/measurements/recife.csv.gz'))).toString();
    const weakened = rows.replaceAll(new RegExp(`(?<=${name},)[-\\d.]+`, 'g'), (level) => (level - 20).toFixed(2));
    fs.writeFileSync(at('weak.csv'), weakened);
    const fit = await json('calibrate', sharedPath('scenarios/recife.json'), '--measurements', at('weak.csv'));
    expect(fit.suspects).toMatchObject([{ cell: 'BTS_03' }, { cell: name, kind: 'weak' }]);
    expect(Math.abs(fit.suspects[1].lossDb - 20)).toBeLessThanOrEqual(2);
    expect(Math.abs(fit.offsetDb + 6.7)).toBeLessThanOrEqual(0.5);
    expect([fit.slopeDb, fit.cells.length]).toEqual([0, 4]);
  });

  test('the slope that handsets flatten is refused', async () => {
    const at = scratch();
    const sample = (name) => sharedPath(`samples/measurements/${name}`);
    await pilotplan(
      'import',
      '--cells',
      sample('handsets-cells.csv'),
      '--crs',
      'UTM 48N',
      '--column',
      'cpichDbm=power_rs_dbm',
      '--unit',
      'cpichDbm=dBm',
      '--merge',
      '--out',
      at('a.json'),
    );
    const words = ['calibrate', at('a.json'), '--measurements', sample('handsets.csv.gz'), '--crs', 'UTM 48N'];
    const { slopeDb, shadowingDb, suspects, refusals } = await json(...words);
    expect([slopeDb, refusals]).toEqual([
      0,
      [expect.stringMatching(/less than in free space.*only the cell that serves them/)],
    ]);
    expect([shadowingDb, suspects]).toEqual([8, []]);
    expect(await pilotplan(...words, '--out', at('b.json'))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/Nothing was saved.*lack the weak signals.*still 21\.\d dB RMS/s),
    });
    expect(fs.existsSync(at('b.json'))).toBe(false);
  });
});
