import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BaseMaps } from '../../src/backend/base-maps.ts';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { InputError } from '../../src/network/errors.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { readDocument } from '../support/documents.ts';
import { village, withCells } from '../support/networks.ts';
import { optimize } from '../support/optimize.ts';

const endless = { ...defaultSettings, cooling: 'logarithmic', maxChains: 1e6 };
const setPower = (cpichDbm) => ({
  label: 'power',
  changes: [{ type: 'cells-update', updates: [{ id: 1, patch: { cpichDbm } }] }],
});

async function openVillage(network = village()) {
  const session = startBackend();
  const file = session.at('village.pilotplan');
  Project.create(file, network).close();
  await session.send('project-open', { path: file });
  return { ...session, file };
}

async function midRun() {
  const session = await openVillage();
  await session.send('run-start', endless);
  await expect.poll(() => session.last('run-progressed')?.phase).toBe('cooling');
  return session;
}

async function endedRun({ last }) {
  await expect.poll(() => last('run-ended')).toBeDefined();
  return last('run-ended');
}

test('figures follow a burst of edits to its last', async () => {
  const { send, last, file } = await openVillage();
  await Promise.all([30, 31, 32].map((power) => send('project-edit', setPower(power))));
  await expect.poll(() => last('project-assessed')).toMatchObject({ revision: 3, figures: { complete: true } });
  expect(last('project-assessed').figures.present).toEqual(evaluate(readDocument(file)));
});

test('an edit’s loads and coverage come first, and are close to the complete figures', async () => {
  const { send, all, last } = await openVillage();
  await expect.poll(() => last('project-assessed')).toBeDefined();
  await send('project-edit', {
    label: 'off',
    changes: [{ type: 'cells-update', updates: [{ id: 2, patch: { enabled: false } }] }],
  });
  await expect.poll(() => all('project-assessed')).toHaveLength(3);
  const [, first, second] = all('project-assessed').map(({ figures }) => figures);
  expect([first.complete, second.complete, first.cellIds]).toEqual([false, true, second.cellIds]);
  expect(first.present.coverage).toBe(second.present.coverage);
  for (const [index, { uplinkLoad, downlinkLoad }] of second.present.cells.entries()) {
    expect(first.present.cells[index]).toMatchObject({
      uplinkLoad: expect.closeTo(uplinkLoad, 2),
      downlinkLoad: expect.closeTo(downlinkLoad, 2),
    });
  }
});

test('a run streams its trace, is stored, applies against the baseline, and repeats', async () => {
  const session = await openVillage();
  const { send, all, last, file } = session;
  await send('run-start', { ...defaultSettings, effort: 'quick' });
  const run = await endedRun(session);
  expect(run.result).toMatchObject(await optimize(village(), { effort: 'quick' }));
  expect(all('run-progressed').flatMap((progress) => progress.trace)).toEqual(run.trace);
  expect(readDocument(file)).toEqual(village());

  await send('run-apply', { id: run.id });
  await expect.poll(() => last('project-assessed')).toMatchObject({ revision: 1, figures: { complete: true } });
  expect(last('project-assessed').figures.present).toEqual(run.result.after);
  expect(await send('plan-evaluate', { id: 1 })).toEqual(run.result.before);

  await send('run-repeat', { id: run.id });
  await expect.poll(() => last('run-ended').id).toBe(2);
  expect(last('run-ended').result).toEqual({ ...run.result, seconds: expect.any(Number) });
});

test('pause holds a run, resume continues it, and stop keeps the best plan', async () => {
  const session = await midRun();
  const { send, last } = session;
  await expect(send('run-start', endless)).rejects.toThrow(/under way/);
  await send('run-pause');
  const isStill = async () => {
    const { moves } = last('run-progressed');
    await sleep(500);
    return last('run-progressed').moves === moves;
  };
  await expect.poll(isStill).toBe(true);
  await send('run-resume');
  await expect.poll(isStill).toBe(false);

  await send('run-pause');
  await send('run-stop');
  const { result } = await endedRun(session);
  expect(result.ending).toBe('stopped');
  expect(result.after.congestion).toBeLessThan(result.before.congestion);
});

test('a worker that dies fails its run, and the project carries on', async () => {
  const session = await midRun();
  const { send, workers, last, file } = session;
  for (const worker of workers) worker.kill();
  expect(await endedRun(session)).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/worker process ended with/),
  });
  expect(readDocument(file)).toEqual(village());

  await send('run-start', { ...defaultSettings, effort: 'quick' });
  await expect.poll(() => last('run-ended').status).toBe('finished');
  await send('project-edit', setPower(30));
  await expect.poll(() => last('project-assessed').figures?.present.cells[0].cpichDbm).toBe(30);
});

test('closing a project keeps the best plan of its run', async () => {
  const { send, last, file } = await midRun();
  await send('project-close');
  await send('project-open', { path: file });
  expect(last('session-changed').project.runs).toMatchObject([{ status: 'finished', result: { ending: 'stopped' } }]);
});

test('a run that never ended is shown as interrupted', async () => {
  const { send, last, file } = await openVillage();
  const other = Project.open(file);
  other.runs.begin(defaultSettings, '', new Date());
  other.close();
  await send('project-open', { path: file });
  expect(last('session-changed').project.runs[0].status).toBe('interrupted');
});

test('a run with no feasible plan fails and says why', async () => {
  const session = await openVillage(withCells(village(), () => ({ cpichMaxDbm: 27 })));
  await session.send('run-start', defaultSettings);
  expect((await endedRun(session)).error).toMatch(/No plan reaches the coverage target/);
});

test('a run without traffic is refused', async () => {
  const { send, last } = await openVillage({ ...village(), traffic: [] });
  await expect(send('run-start', defaultSettings)).rejects.toThrow(/no traffic/);
  expect(last('project-assessed').reason).toMatch(/no traffic/);
});

test('a scenario becomes a new project each time, with its powers as the baseline', async () => {
  const { at, send, last } = startBackend();
  fs.writeFileSync(at('v.json'), writeScenario({ ...village(), name: '../A: b?' }));
  await send('project-open', { path: at('v.json') });
  await send('project-open', { path: at('v.json') });
  const paths = ['-A- b- 2.pilotplan', '-A- b-.pilotplan'].map((name) => at(`projects/${name}`));
  expect(last('session-changed').recent.map((entry) => entry.path)).toEqual(paths);
  await send('project-edit', setPower(30));
  await send('project-export', { path: at('plan.csv'), format: 'csv' });
  expect(fs.readFileSync(at('plan.csv'), 'utf8')).toContain(',33,30,-3,');
  fs.rmSync(paths[1]);
  await send('session-announce');
  expect(last('session-changed').recent).toHaveLength(1);
});

test('save as carries the history along and leaves the original', async () => {
  const { at, send, file } = await openVillage();
  await send('project-edit', setPower(30));
  await send('project-save-as', { path: at('copy.pilotplan') });
  await send('project-undo');
  expect(readDocument(at('copy.pilotplan'))).toEqual(village());
  expect(readDocument(file).sites[0].cells[0].cpichDbm).toBe(30);
});

test('nothing is written over the open project, and a failed open leaves it open', async () => {
  const { at, send, file } = await openVillage();
  fs.symlinkSync(file, at('link.csv'));
  await expect(send('project-export', { path: at('link.csv'), format: 'csv' })).rejects.toThrow(/the open project/);
  await expect(send('project-create', { path: file })).rejects.toThrow(/the open project/);
  await expect(send('project-open', { path: at('missing.json') })).rejects.toThrow(/no such file/);
  await send('project-edit', setPower(30));
  expect(readDocument(file).sites[0].cells[0].cpichDbm).toBe(30);
});

test('every request is checked', async () => {
  const { send, backend } = await openVillage();
  await expect(send('project-edit', setPower(1000))).rejects.toThrow(/cpichDbm must be a number from/);
  await expect(send('run-start', { ...defaultSettings, seed: 0.5 })).rejects.toThrow(/seed must be a whole number/);
  await expect(send('constructor')).rejects.toThrow(InputError);
  expect(JSON.parse(await backend.handle('{')).failure.kind).toBe('input');
});

test('a run on some cells leaves the rest as they are', async () => {
  const session = await openVillage();
  await session.send('run-start', { ...defaultSettings, onlyCellIds: [2, 6], coverageTarget: 0.9 });
  const { plan } = (await endedRun(session)).result;
  expect(plan.filter(({ cpichDbm }) => cpichDbm !== 33).map(({ id }) => id)).toEqual([2, 6]);
});

test('a slow question holds up no edit, and can be cancelled', async () => {
  const { send } = await openVillage();
  const rollout = send('rollout-plan', defaultSettings);
  await send('project-edit', setPower(30));
  await send('rollout-cancel');
  expect(await rollout).toBeNull();
});

test('the base map is remembered, and a bad one changes nothing', async () => {
  const first = startBackend();
  const choice = { kind: 'xyz', url: 'http://127.0.0.1:9/{z}/{x}/{y}.png' };
  await first.send('base-map-choose', choice);
  fs.writeFileSync(first.at('map.pmtiles'), 'a picture');
  await expect(first.send('base-map-choose', { kind: 'pmtiles', path: first.at('map.pmtiles') })).rejects.toThrow(
    /not a PMTiles/,
  );
  await expect(first.send('base-map-choose', { kind: 'xyz', url: 'file:///{z}/{x}/{y}' })).rejects.toThrow(
    /url must be an address/,
  );

  const baseMaps = new BaseMaps({ settingsFolder: first.at('settings'), baseMap: null });
  await baseMaps.restored;
  expect(baseMaps.current.choice).toEqual(choice);
});

test('a run whose project can no longer be read or written fails in words, and lets the project close', async () => {
  const session = await midRun();
  await session.send('run-pause');
  fs.writeFileSync(session.file, Buffer.alloc(8192, 1));
  await session.send('project-close');
  expect(session.last('run-ended')).toMatchObject({ status: 'failed', error: expect.stringMatching(/Cannot save/) });
});
