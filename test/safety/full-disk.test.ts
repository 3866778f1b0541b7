import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { InputError } from '../../src/network/errors.ts';
import { withPlan } from '../../src/network/plan.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { Runs } from '../../src/store/runs.ts';
import { startBackend } from '../support/backend.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { cellsOf, village } from '../support/networks.ts';
import { root } from '../support/shared.ts';

/** A run that has ended while its project's disk is full. */
async function unsavedRun() {
  const session = startBackend();
  const { at, send, last } = session;
  Project.create(at('a.pilotplan'), village()).close();
  await send('project-open', { path: at('a.pilotplan') });
  const { finish } = Runs.prototype;
  const spy = vi.spyOn(Runs.prototype, 'finish').mockImplementation(function (...values) {
    if (this === spy.mock.contexts[0]) throw new InputError('The disk is full.');
    finish.apply(this, values);
  });
  onTestFinished(() => spy.mockRestore());
  await send('run-start', { ...defaultSettings, effort: 'quick' });
  await expect.poll(() => last('run-ended')).toMatchObject({ isUnsaved: true, error: 'The disk is full.' });
  return { ...session, plan: spy.mock.calls[0][1].plan, makeRoom: () => spy.mockRestore() };
}

test('a result is kept until the disk has room, and nothing may drop it meanwhile', async () => {
  const { at, send, last, plan, makeRoom } = await unsavedRun();
  for (const [name, params] of [['project-close'], ['example-open'], ['run-start', defaultSettings]])
    await expect(send(name, params)).rejects.toThrow('The result of run 1 isn’t saved yet');
  makeRoom();
  await expect.poll(() => last('run-ended').status).toBe('finished');
  await send('run-apply', { id: 1 });
  expect(readDocument(at('a.pilotplan'))).toEqual(withPlan(village(), plan));
});

test('Save as takes an unsaved result along', async () => {
  const { at, send, plan } = await unsavedRun();
  await send('project-save-as', { path: at('b.pilotplan') });
  expect((await send('run-get', { id: 1 })).result.plan).toEqual(plan);
});

test('a discarded result lets the project close', async () => {
  const { send, last } = await unsavedRun();
  await send('run-discard', { id: 1 });
  await send('project-close');
  expect(last('session-changed').project).toBeNull();
});

test.skipIf(process.platform === 'win32')('the command keeps a plan that its project has no room for', () => {
  const at = scratch();
  fs.writeFileSync(at('a.json'), writeScenario(village()));
  const limitKb = Math.ceil(fs.statSync(at('a.json')).size / 1024) + 20;
  const command = [process.execPath, 'dist/cli.cjs', 'optimize', at('a.json'), '--out', at('a.pilotplan')];
  const { stderr } = spawnSync('bash', ['-c', `ulimit -f ${limitKb}; exec "$@"`, 'bash', ...command], {
    cwd: root,
    env: { ...process.env, TMPDIR: at() },
    encoding: 'utf8',
  });
  expect(stderr).toContain('The disk is full');
  const kept = readDocument(/It is kept in (.*)\.\n/.exec(stderr)[1]);
  expect(cellsOf(kept).some(({ cpichDbm }) => cpichDbm !== 33)).toBe(true);
});
