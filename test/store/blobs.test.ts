import fs from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../src/exchange/formats/scenario.ts';
import { inEveryPlan, settingGround } from '../../src/network/assumption-changes.ts';
import { freshIds } from '../../src/network/plan-set.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { fingerprint } from '../../src/store/fingerprint.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { rollingHills, withClutter, withPathLoss, withTerrain } from '../support/ground.ts';
import { cellsOf, planSetOf, village } from '../support/networks.ts';

const hilly = () =>
  withPathLoss(
    withClutter(withTerrain(village(), rollingHills), [0, 5], (east) => Number(east > 300)),
    () => 125,
  );
const bring = (project, { ground, blobOf }) =>
  project.edit({ label: 'import', changes: inEveryPlan(project.planSet, settingGround(ground)) }, blobOf);

function inDatabase(file, query) {
  const db = new Database(file);
  const statement = db.prepare(query);
  const answer = statement.reader ? statement.pluck().get() : statement.run();
  db.close();
  return answer;
}

test('ground is stored once for all plans, comes and goes with undo, and travels with a copy', () => {
  const at = scratch();
  const project = Project.create(at('a.pilotplan'), village(), village());
  const flat = fingerprint(project.network);
  bring(project, hilly());
  expect(inDatabase(project.path, 'SELECT count(*) FROM blobs')).toBe(3);
  expect(fingerprint(project.network)).not.toBe(flat);
  project.step('undo');
  expect([project.network, fingerprint(project.network)]).toEqual([village(), flat]);
  project.step('redo');
  project.copyTo(at('b.pilotplan'));
  project.close();
  fs.rmSync(project.path);
  expect(evaluate(readDocument(at('b.pilotplan')))).toEqual(evaluate(hilly()));
});

test('a blob goes once no step can bring it back', () => {
  const project = Project.create(scratch()('a.pilotplan'), village());
  bring(project, hilly());
  project.step('undo');
  bring(
    project,
    withTerrain(village(), (east) => east / 100),
  );
  expect(inDatabase(project.path, 'SELECT count(*) FROM blobs')).toBe(1);
  project.close();
});

test('an edit that names data which the project lacks is refused, and damaged data is reported', () => {
  const file = scratch()('a.pilotplan');
  Project.create(file, village()).close();
  inProject(file, (project) => {
    expect(() => bring(project, { ground: hilly().ground })).toThrow(/lacks the data of made up/);
    expect(project.network).toEqual(village());
    bring(project, hilly());
  });
  inDatabase(file, "UPDATE blobs SET zlib = x'00'");
  expect(() => evaluate(readDocument(file))).toThrow(/ground data is missing or damaged/);
});

test('a scenario holds its ground whole, and says so if the data has been cut', () => {
  const text = writeScenario(hilly());
  const { network } = readScenario(text, '');
  expect(network.ground).toEqual(hilly().ground);
  expect(evaluate(network)).toEqual(evaluate(hilly()));
  const { blobs, ...rest } = JSON.parse(text);
  expect(() => readScenario(JSON.stringify(rest), '')).toThrow(/data of made up.* is missing or damaged/);
});

test('a new cell never takes over a deleted one’s path-loss map', () => {
  const network = { ...hilly(), sites: [] };
  expect(freshIds(planSetOf(network, network)).cell(cellsOf(village())[0]).id).toBe(2);
});

test('workers read the ground from the project, for figures, runs and checks', async () => {
  const { at, send, last } = startBackend();
  Project.create(at('a.pilotplan'), hilly()).close();
  await send('project-open', { path: at('a.pilotplan') });
  const figures = evaluate(hilly());
  await expect.poll(() => last('project-assessed')?.figures?.present).toEqual(figures);
  await send('run-start', { ...defaultSettings, effort: 'quick' });
  await expect.poll(() => last('run-ended')?.result?.before).toEqual(figures);
  await expect.poll(() => last('verdict-changed')?.check).toBeTruthy();
  expect(JSON.stringify(last('session-changed')).length).toBeLessThan(100_000);
  const { blob } = hilly().ground.terrain;
  expect(Buffer.from(await send('blob-get', { id: blob, offset: 0 }), 'base64').equals(hilly().blobOf(blob))).toBe(
    true,
  );
});
