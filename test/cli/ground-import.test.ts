import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { heightsOf } from '../../src/network/ground/rasters.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { pilotplan } from '../support/command.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { fileOf } from '../support/importing.ts';
import { village } from '../support/networks.ts';
import { asciiGrid } from '../support/rasters.ts';

const lakeside = asciiGrid('cover.asc', (lon) => (lon > 5.004 ? 80 : 50));

function saver(at) {
  return ({ name, bytes }) => {
    fs.writeFileSync(at(name), bytes);
    return at(name);
  };
}

test('one command takes cells, ground, a drive test and traffic, into a scenario or a project', async () => {
  const at = scratch();
  const save = saver(at);
  save(fileOf('Projection UTM\nZone 31', 'dem.prj'));
  const flags = [
    ['--cells', save(fileOf('cell,lat,lon,band\nA,52,5,1\nB,52,5.01,8', 'cells.csv'))],
    ['--where', 'band=1'],
    ['--traffic', save(fileOf('lat,lon,users\n52,5,5\n52,5.02,5\n52.1,5,5', 'users.csv'))],
    ['--terrain', save(asciiGrid('dem.asc', () => 40, { west: 620_000, north: 5_785_000, step: 800 }))],
    ['--clutter', save(lakeside), '--by-clutter'],
    ['--path-loss', save(asciiGrid('A.asc', () => 100)), '--without-antenna'],
    ['--measurements', save(fileOf('lat,lon,cell,rscp\n52,5.002,A,-80', 'drive.csv')), '--indoor'],
  ].flat();
  for (const out of [at('a.json'), at('a.pilotplan')]) {
    const { code, stderr } = await pilotplan('import', ...flags, '--out', out);
    expect([code, stderr]).toEqual([0, expect.not.stringContaining('Outside the terrain')]);
    const network = readDocument(out);
    expect(heightsOf(network).nearest(52.1, 5)).toBe(40);
    expect(network.ground).toMatchObject({ pathLossMaps: [{ antenna: null }], driveTests: [{ isIndoor: true }] });
    expect(allPoints(network).map(({ lon }) => lon)).toEqual([5, 5]);
  }
});

test('a question lists its flags and changes nothing; an import is one step of undo', async () => {
  const at = scratch();
  const [save, file] = [saver(at), at('a.pilotplan')];
  Project.create(file, village()).close();
  const run = (...flags) => pilotplan('import', file, ...flags, '--out', file);
  const ground = ['--clutter', save(lakeside), '--path-loss', save(asciiGrid('S1.asc', () => 100))];
  expect((await run(...ground)).stderr).toMatch(/--without-antenna .*\n {2}--with-antenna /);
  expect((await run('--by-clutter')).stderr).toContain('The project has no land cover');

  await run(...ground, '--without-antenna');
  expect((await run('--by-clutter')).stdout).toContain('130 users, weighed by land cover');
  expect(totalUsers(allPoints(readDocument(file)).filter(({ lon }) => lon > 5.004))).toBe(0);
  inProject(file, (project) => [project.step('undo'), project.step('undo')]);
  expect(readDocument(file).ground).toBeUndefined();
});

test('the backend stages blobs in a folder that it removes, and takes the options of version 0.1', async () => {
  const [{ at, send }, temporary] = [startBackend(), scratch()];
  vi.stubEnv('TMPDIR', temporary());
  const [save, file] = [saver(at), at('a.pilotplan')];
  Project.create(file, village()).close();
  await send('project-open', { path: file });
  const unset = { kind: null, area: null, crs: null, encoding: null, sheet: null, decimal: null, users: null };
  const options = { ...unset, columns: {}, units: {}, where: [], merge: false, addTraffic: false, planOnly: false };
  const preview = (name, heightM, west) =>
    send('import-preview', { paths: [save(asciiGrid(name, () => heightM, { west }))], options });
  for (const tile of [
    ['dem1.asc', 10, 4.9],
    ['dem2.asc', 20, 5],
  ]) {
    await preview(...tile);
    await send('import-apply');
    expect(fs.readdirSync(temporary())).toEqual([]);
  }
  expect([4.99, 5.01].map((lon) => heightsOf(readDocument(file)).at(52, lon))).toEqual([10, 20]);
  await preview('dem3.asc', 30, 5);
  expect(fs.readdirSync(temporary())).toHaveLength(1);
  await send('project-close');
  expect(fs.readdirSync(temporary())).toEqual([]);
  vi.unstubAllEnvs();
});
