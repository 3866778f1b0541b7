import fs from 'node:fs';
import { expect, test } from 'vitest';
import { runCheck } from '../../src/analysis/snapshots/check.ts';
import { defaultCheckSettings } from '../../src/schemas/check.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { readDocument } from '../support/documents.ts';
import { shadowed, village } from '../support/networks.ts';

const quick = { ...defaultSettings, effort: 'quick' };
const endless = { ...defaultCheckSettings, snapshots: 10_000 };
const idle = { runId: 1, check: null, progress: null, problem: null };

async function afterRun(network, during = () => {}) {
  const session = startBackend();
  const file = session.at('village.pilotplan');
  Project.create(file, network).close();
  await session.send('project-open', { path: file });
  await Promise.all([session.send('run-start', quick), during(session)]);
  await expect.poll(() => session.last('run-ended')?.status).toBe('finished');
  return { ...session, file };
}

async function checkOf({ last }) {
  await expect.poll(() => last('verdict-changed')?.check).toBeTruthy();
  return last('verdict-changed').check;
}

test('a run is checked by itself with the network’s shadowing, and the check outlasts Apply and reaches the report', async () => {
  const baseline = shadowed(village(), 6);
  const session = await afterRun(baseline);
  const { send, all, last, at, file } = session;
  await send('run-apply', { id: 1 });
  const check = await checkOf(session);
  const settings = { ...defaultCheckSettings, shadowingDb: 6 };
  expect(check).toEqual(runCheck({ network: readDocument(file), baseline }, settings, () => {}));
  expect(all('verdict-changed').some(({ progress }) => progress > 0)).toBe(true);
  expect(last('project-edited').fingerprint).toBe(last('run-ended').resultFingerprint);

  await send('project-open', { path: file });
  expect(await send('verdict-get', { id: 1 })).toEqual({ ...idle, check });
  expect(await send('check-get', { id: 1 })).toEqual(check);
  await send('project-export', { path: at('report.html'), format: 'html' });
  expect(fs.readFileSync(at('report.html'), 'utf8')).toMatch(/Predicted[\s\S]*Checked[\s\S]*30 snapshots/);
});

test('a run’s check is of its own start, whatever is edited meanwhile', async () => {
  const changes = [{ type: 'radio-update', patch: { extraLossDb: 30 } }];
  const session = await afterRun(village(), ({ send }) => send('project-edit', { label: 'loss', changes }));
  const check = await checkOf(session);
  expect(session.last('run-ended').resultFingerprint).toBeNull();
  await expect(session.send('verdict-start', { id: 1, settings: endless })).rejects.toThrow(/no plan still has/);
  await session.send('project-undo');
  expect((await session.send('verdict-get', { id: 1 })).check).toEqual(check);
});

test('a check ends when it is cancelled, its run is discarded or another run starts, and for nothing else', async () => {
  const { send } = await afterRun(village());
  const progress = async () => (await send('verdict-get', { id: 1 })).progress;
  for (const [name, params] of [
    ['verdict-cancel', { id: 1 }],
    ['run-discard', { id: 1 }],
    ['run-start', quick],
  ]) {
    await send('verdict-start', { id: 1, settings: endless });
    await send('evidence-cancel', { kind: 'check' });
    await send('verdict-cancel', { id: 2 });
    await expect.poll(progress).toBeGreaterThan(0);
    await send(name, params);
    expect(await progress(), name).toBeNull();
  }
});

test('a check that fails says why, and leaves the run whole', async () => {
  const { last, send, workers } = await afterRun(village());
  await send('verdict-start', { id: 1, settings: endless });
  workers.at(-1).kill();
  await expect
    .poll(() => last('verdict-changed'))
    .toEqual({ ...idle, problem: expect.stringMatching(/process ended/) });
  await send('run-apply', { id: 1 });
  expect(last('runs-changed').runs).toMatchObject([{ status: 'finished', decision: 'applied' }]);
});
