import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hotSpot } from '../../src/network/traffic.ts';
import { validatePlanSet } from '../../src/network/validation.ts';
import { openDocument } from '../../src/store/open-document.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { pilotplan } from '../support/command.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { origin, village } from '../support/networks.ts';
import { root } from '../support/shared.ts';

const rename = { label: 'rename', changes: [{ type: 'rename', name: 'Hamlet' }] };

function villageFile(at = scratch()) {
  Project.create(at('a.pilotplan'), village()).close();
  return at('a.pilotplan');
}

const altered = (statement) => (file) => {
  fs.copyFileSync(villageFile(), file);
  new Database(file).exec(statement).close();
};
const blanked = (table) => (file) => {
  const source = villageFile();
  const db = new Database(source);
  const page = db.prepare('SELECT rootpage FROM sqlite_schema WHERE name = ?').pluck().get(table);
  db.close();
  fs.writeFileSync(file, fs.readFileSync(source).fill(0, 4096 * (page - 1), 4096 * page));
};
const cut = (end) => (file) => fs.writeFileSync(file, fs.readFileSync(villageFile()).subarray(0, end));

test.each([
  ['a text file', (file) => fs.writeFileSync(file, 'cell,site\n'), /neither a Pilotplan project .* nor a scenario/],
  ['an empty file', cut(0), /neither a Pilotplan project/],
  ['broken JSON', (file) => fs.writeFileSync(file, '{"format":'), /not valid JSON/],
  [
    'another program’s database',
    (file) => new Database(file).exec('CREATE TABLE t (x)').close(),
    /another program’s SQLite/,
  ],
  ...[50, 4096, 30_000, -4096, -1].map((end) => [`a project cut at byte ${end}`, cut(end), /cut short/]),
  ['a project with a blank page among its runs', blanked('run_figures'), /damaged/],
  ['a newer project', altered('PRAGMA user_version = 999'), /newer Pilotplan/],
  ['a project without a table', altered('DROP TABLE services'), /damaged/],
  [
    'a project with a step of 1e-9 dB',
    altered('UPDATE radio SET cpich_step_db = 1e-9'),
    /cpichStepDb must be a number from 0.05/,
  ],
  ['a project with negative users', altered('UPDATE traffic_points SET users = -1'), /users must be/],
])('%s is refused by name, and left as it was', (_, write, message) => {
  const file = scratch()('odd.pilotplan');
  write(file);
  const bytes = fs.readFileSync(file);
  expect(() => openDocument(file)).toThrow(message);
  expect(() => openDocument(file)).toThrow(file);
  expect(fs.readFileSync(file).equals(bytes)).toBe(true);
});

test('on a full disk an edit is refused whole, and goes through once there is room', () => {
  const file = villageFile();
  const pragma = vi.spyOn(Database.prototype, 'pragma');
  const project = Project.open(file);
  const db = pragma.mock.contexts[0];
  pragma.mockRestore();
  onTestFinished(() => project.close());
  const crowd = {
    label: 'add',
    changes: [
      {
        type: 'traffic-add',
        layer: {
          id: 3,
          name: 'Fair',
          points: Array(9)
            .fill(hotSpot(origin, 900, 50))
            .flat(),
        },
      },
    ],
  };

  db.pragma('max_page_count = 1');
  expect(() => project.edit(crowd)).toThrow(/The disk is full/);
  expect([project.network, readDocument(file)]).toEqual([village(), village()]);
  db.pragma('max_page_count = 1000000');
  project.edit(crowd);
  expect(readDocument(file).traffic).toHaveLength(3);
});

test.skipIf(process.platform === 'win32').each(['out.json', 'out.pilotplan'])(
  'when the system refuses to let %s grow, the old file stays',
  (name) => {
    const at = scratch();
    fs.writeFileSync(at(name), 'old');
    const command = [process.execPath, path.join(root, 'dist/cli.cjs'), 'example', '--out', at(name)];
    const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 40; exec "$@"', 'bash', ...command], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('The disk is full')]);
    expect([fs.readdirSync(at()), fs.readFileSync(at(name), 'utf8')]).toEqual([[name], 'old']);
  },
);

test('a read-only project opens, refuses edits, and can be saved under another name', () => {
  const at = scratch();
  const file = villageFile(at);
  const bytes = fs.readFileSync(file);
  fs.chmodSync(file, 0o444);
  fs.chmodSync(at(), 0o777);
  // Nothing is read-only to root.
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid(65_534);
  try {
    inProject(file, (project) => {
      expect(() => project.edit(rename)).toThrow(/read-only.*another name/);
      project.copyTo(at('copy.pilotplan'));
    });
  } finally {
    if (isRoot) process.seteuid(0);
  }
  expect([fs.readFileSync(file).equals(bytes), readDocument(at('copy.pilotplan'))]).toEqual([true, village()]);
});

test('a project that is open elsewhere can be read, but not opened or written over, until it is closed', async () => {
  const [first, second] = [startBackend(), startBackend()];
  const file = villageFile(first.at);
  fs.symlinkSync(file, second.at('link.pilotplan'));
  await first.send('project-open', { path: file });
  await first.send('project-edit', rename);

  for (const [request, target] of [
    ['project-open', file],
    ['project-open', second.at('link.pilotplan')],
    ['project-create', file],
  ])
    await expect(second.send(request, { path: target })).rejects.toThrow(/already open in another Pilotplan/);
  expect(await pilotplan('example', '--out', file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('already open'),
  });
  expect((await pilotplan('evaluate', file)).code).toBe(0);

  await first.send('project-close');
  await second.send('project-open', { path: file });
  expect(second.last('session-changed').project.portfolio.plans[0].network.name).toBe('Hamlet');
});

test('a closed project is one file, and a copy of that is the whole project', async () => {
  const [{ send }, at, elsewhere] = [startBackend(), scratch(), scratch()];
  await send('project-open', { path: villageFile(at) });
  await send('project-edit', rename);
  await send('project-close');
  expect(fs.readdirSync(at())).toEqual(['a.pilotplan']);
  fs.copyFileSync(at('a.pilotplan'), elsewhere('b.pilotplan'));
  expect(
    inProject(elsewhere('b.pilotplan'), ({ network, history }) => [network.name, history.nextLabel('undo')]),
  ).toEqual(['Hamlet', 'rename']);
});

test('a command that replaces another project keeps it as a backup', async () => {
  const file = villageFile();
  expect((await pilotplan('example', '--out', file)).stderr).toContain('a.pilotplan.bak');
  expect([readDocument(file).name, readDocument(`${file}.bak`)]).toEqual(['Example town', village()]);
});

test('plans that together would be too large to open are refused', () => {
  const points = Array(2e6).fill({ ...origin, users: 1 });
  const network = { ...village(), traffic: [{ id: 1, name: 'All', points }] };
  const planSet = (length) => ({ plans: Array.from({ length }, (_, id) => ({ id, name: `P${id}`, network })) });
  expect(() => validatePlanSet(planSet(2))).not.toThrow();
  expect(() => validatePlanSet(planSet(3))).toThrow(/larger than Pilotplan can open/);
});
