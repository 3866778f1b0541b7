import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { withPlan } from '../../src/network/plan.ts';
import { allPoints } from '../../src/network/queries.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { defaultCheckSettings } from '../../src/schemas/check.ts';
import { defaultImportOptions } from '../../src/schemas/import-options.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { childrenOf, isRunning, pilotplan, startPilotplan } from '../support/command.ts';
import { checkpointIn, inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { cellsOf, village } from '../support/networks.ts';
import { serveProject } from '../support/server.ts';

const endless = { ...defaultSettings, effort: 'quick', cooling: 'logarithmic', maxChains: 1e6 };
const importedPoints = 6000;

/** Each edit writes its number into every cell, so one that is half made would show. */
const numbered = (number) => ({
  label: `edit ${number}`,
  changes: [
    {
      type: 'cells-update',
      updates: cellsOf(village()).map(({ id }) => ({ id, patch: { extras: { edit: String(number) } } })),
    },
  ],
});

test.each([
  ['edits', 50],
  ['an import', 30],
  ['a run', 25],
])(
  'killed at random during %s, %d times, the project opens, is sound, and holds all that was acknowledged',
  { timeout: 400_000 },
  async (activity, kills) => {
    const [at, random] = [scratch(), seedrandom(activity)];
    const file = at('a.pilotplan');
    Project.create(file, village()).close();
    let [edits, imports, midWrite] = [0, 0, 0];

    for (let kill = 0; kill < kills; kill++) {
      const { child, client, send } = await serveProject(file, at());
      await send('project-edit', numbered(++edits));
      if (activity === 'an import') {
        const rows = Array.from(
          { length: importedPoints },
          (_, index) => `52.001,${5 + index / 1e6},${(imports + 1) / 1000}`,
        );
        fs.writeFileSync(at('users.csv'), ['lat,lon,users', ...rows].join('\n'));
        await send('import-preview', { paths: [at('users.csv')], options: defaultImportOptions });
      }
      if (activity === 'a run') {
        const progressed = new Promise((resolve) => client.listen('run-progressed', resolve));
        await send('run-start', endless);
        if (kill % 2 === 0) await progressed;
      }
      const work = async () => {
        if (activity === 'an import') await send('import-apply').then(() => imports++);
        for (;;) await send('project-edit', numbered(edits + 1)).then(() => edits++);
      };
      const working = work().catch((error) => error.message);
      await sleep(150 * random());
      child.kill('SIGKILL');
      await once(child, 'exit');
      expect(await working).toMatch(/connection .* was lost/);

      midWrite += Number(fs.existsSync(`${file}-journal`));
      const network = readDocument(file);
      const db = new Database(file);
      expect([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')]).toEqual(['ok', []]);
      db.close();
      // What was under way may have landed, but only whole.
      const stored = new Set(cellsOf(network).map(({ extras }) => Number(extras.edit)));
      expect([[edits], [edits + 1]]).toContainEqual([...stored]);
      [edits] = stored;
      const points = allPoints(network);
      const landed = points[0].lat === 52.001 ? Math.round(1000 * points[0].users) : 0;
      expect([imports, imports + 1]).toContain(landed);
      if (landed > 0) expect(points.filter(({ users }) => users === points[0].users)).toHaveLength(importedPoints);
      imports = landed;
    }
    // Otherwise the kills would prove little.
    expect(midWrite).toBeGreaterThan(0);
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
