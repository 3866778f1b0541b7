import { once } from 'node:events';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { withPlan } from '../../src/network/plan.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { defaultCheckSettings } from '../../src/schemas/check.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { childrenOf, isRunning, pilotplan, startPilotplan } from '../support/command.ts';
import { checkpointIn, inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { endless, killAtRandom } from '../support/kills.ts';
import { village } from '../support/networks.ts';
import { serveProject } from '../support/server.ts';

// Every other kill waits for a write. The benchmark makes a thousand.
test.each([
  ['edits', 24],
  ['an import', 12],
  ['a run', 16],
  ['a raster import', 8],
  ['a migration', 8],
])(
  'killed at random during %s, %d times, the project opens, is sound, and holds all that was acknowledged',
  { timeout: 400_000 },
  async (activity, kills) => {
    // Without kills in the middle of a write, they would prove little.
    expect(await killAtRandom(activity, kills, scratch()())).toBeGreaterThan(0);
  },
);

test('an interrupted run is marked so, and its checkpoint is a better plan that keeps the coverage', async () => {
  const at = scratch();
  const file = at('a.pilotplan');
  Project.create(file, village()).close();
  const server = await serveProject(file, at());
  await server.send('run-start', endless);
  await expect.poll(() => checkpointIn(file).some(({ cpichDbm }) => cpichDbm !== 33)).toBe(true);
  server.child.kill('SIGKILL');
  await server.ended;

  const { send } = startBackend(at);
  await send('project-open', { path: file });
  const { status, checkpoint } = await send('run-get', { id: 1 });
  await send('run-apply', { id: 1 });
  expect([status, readDocument(file)]).toEqual(['interrupted', withPlan(village(), checkpoint)]);
  const [before, after] = [village(), readDocument(file)].map(evaluate);
  expect([after.congestion < before.congestion, after.coverage >= before.coverage]).toEqual([true, true]);
  expect(inProject(file, ({ baseline }) => baseline)).toEqual(village());
});

test('no worker outlives the backend, however busy it is', async () => {
  const at = scratch();
  Project.create(at('a.pilotplan'), village()).close();
  const { child, client, send } = await serveProject(at('a.pilotplan'), at());
  const busy = new Promise((resolve) => client.listen('evidence-progressed', resolve));
  await send('run-start', endless);
  send('check-run', { fromId: 1, settings: { ...defaultCheckSettings, snapshots: 10_000 } }).catch(() => {});
  await busy;
  const workers = childrenOf(child.pid);
  expect(workers).toHaveLength(3);
  child.kill('SIGKILL');
  await expect.poll(() => workers.filter(isRunning), { timeout: 20_000 }).toEqual([]);
});

test('nor does a busy command outlive its launcher', async () => {
  const at = scratch();
  fs.writeFileSync(at('a.json'), writeScenario(village()));
  const { child } = startPilotplan(['simulate', at('a.json'), '--snapshots', '10000']);
  await once(child.stderr, 'data');
  const pids = [child.pid, ...childrenOf(child.pid)];
  child.kill('SIGKILL');
  await expect.poll(() => pids.filter(isRunning), { timeout: 20_000 }).toEqual([]);
});

test('a killed command leaves its run as interrupted, with a checkpoint', async () => {
  const file = scratch()('a.pilotplan');
  Project.create(file, village()).close();
  const words = [
    'optimize',
    file,
    '--cooling',
    'logarithmic',
    '--max-chains',
    '1000000',
    '--effort',
    'quick',
    '--out',
    file,
  ];
  const { child, ended } = startPilotplan(words);
  await expect.poll(() => checkpointIn(file).length).toBe(9);
  expect((await pilotplan('runs', file)).stdout).toContain(': running.');
  child.kill('SIGKILL');
  await ended;
  expect((await pilotplan('runs', file)).stdout).toContain(': interrupted.');
});
