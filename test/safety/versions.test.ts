import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dividedByBaseline } from '../../src/network/carriers.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { formatFigure, knownFigure } from '../../src/radio/figure-wording.ts';
import { fingerprint } from '../../src/store/fingerprint.ts';
import { Lock } from '../../src/store/lock.ts';
import { migrations } from '../../src/store/migrations.ts';
import { readAsScenario } from '../../src/store/open-document.ts';
import { Project } from '../../src/store/project.ts';
import { openProjectFile } from '../../src/store/project-file.ts';
import { startBackend } from '../support/backend.ts';
import { pilotplan } from '../support/command.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { root } from '../support/shared.ts';

// The fixtures were written by the product at the format version in their names. Never write them again: every later version must open them.

const fixture = (name) => path.join(root, 'test/fixtures', name);
const expectedOf = (version) => JSON.parse(fs.readFileSync(fixture(`version-${version}.expected.json`), 'utf8'));
const expected = expectedOf(1);

function copy(at = scratch(), version = 1) {
  fs.copyFileSync(fixture(`version-${version}.pilotplan`), at('old.pilotplan'));
  return at('old.pilotplan');
}

const isUntouched = (file) => fs.readFileSync(file).equals(fs.readFileSync(fixture('version-1.pilotplan')));
const noShadowing = { shadowingDb: 0, siteCorrelation: 0.5 };

test.each([1, 2, 3, 4, 5, 6])(
  'a version %d project opens whole: its plans, runs, check and undo history',
  (version) => {
    const expected = expectedOf(version);
    inProject(copy(scratch(), version), (project) => {
      expect(project.planSet).toMatchObject(expected.portfolio);
      expect(project.runs.list().map(({ id }) => project.runs.get(id))).toMatchObject(expected.runs);
      expect(project.scenario()).toMatchObject({ check: expected.check, optimizedWith: expected.runs.at(-1).settings });
      // A stored run must still be recognised as having started from the baseline.
      expect(fingerprint(project.baseline)).toBe(expected.runs.at(-1).fingerprint);

      const labels = [];
      for (let label = project.history.nextLabel('undo'); label !== null; label = project.history.nextLabel('undo')) {
        labels.push(label);
        project.step('undo');
      }
      expect([labels, project.network.sites]).toEqual([expected.labels, []]);
      for (const _ of labels) project.step('redo');
      expect(project.planSet).toMatchObject(expected.portfolio);
    });
  },
);

test('version 1 plans have no shadowing, even one that undo brings back, and their runs kept every gain', () => {
  inProject(copy(), (project) => {
    project.step('undo');
    expect(project.planSet.plans.map(({ network }) => network.radio)).toMatchObject(Array(3).fill(noShadowing));
    const settings = { skipSmallGains: false, maxChanges: null, maxStepDb: null };
    expect(project.runs.list()).toMatchObject([{ settings }, { settings }]);
  });
});

test('version 1 runs show the figures that they have, and no others', async () => {
  const file = copy();
  expect((await pilotplan('runs', file)).stdout).toContain('applied, headroom +27.4 %');
  const { result } = inProject(file, ({ runs }) => runs.get(1));
  const shown = (name) => formatFigure(name, knownFigure(result.after, name));
  expect(['capacity', 'served', 'coverage'].map(shown)).toEqual(['–', '–', '100.00 %']);
  expect(result).not.toHaveProperty('pilotsLost');
});

test('a version 1 scenario opens whole', () => {
  const { network: read, optimizedWith } = readAsScenario(fixture('version-1.scenario.json'));
  expect([read.radio, optimizedWith]).toMatchObject([noShadowing, { seed: 3, skipSmallGains: false }]);
  const { traffic, ...network } = expected.portfolio.plans[1].network;
  expect(read).toMatchObject({
    ...network,
    traffic: [{ points: traffic[0].points }],
  });
});

test.each(['version-3.pilotplan', 'version-1.ground.scenario.json'])(
  '%s keeps its ground, and so its figures',
  (name) => {
    const { portfolio, runs } = expectedOf(3);
    const network = readDocument(fixture(name));
    expect(network.ground).toEqual(portfolio.plans.at(-1).network.ground);
    const figures = evaluate(network);
    for (const figure of ['capacity', 'coverage', 'meanDownlinkLoad'])
      expect(figures[figure]).toBeCloseTo(runs[0].result.after[figure], 9);
  },
);

test.each(['version-4.pilotplan', 'version-1.carriers.scenario.json'])(
  '%s keeps its carriers and HSDPA, and so its figures',
  (name) => {
    const { after } = expectedOf(4).runs[0].result;
    const figures = evaluate(dividedByBaseline(readAsScenario(fixture(name))));
    expect(figures.carriers.map((carrier) => carrier.name)).toEqual(['F1', 'F2']);
    for (const figure of ['capacity', 'coverage', 'edgeThroughputKbps'])
      expect(figures[figure]).toBeCloseTo(after[figure], 6);
  },
);

test.each([
  [5, 'imported'],
  [6, 'turned'],
])('the scenario of version %d, "%s", has the cells, baseline and figures of its project', (version, name) => {
  const { portfolio, runs } = expectedOf(version);
  const { network, baseline } = readAsScenario(fixture(`version-1.${name}.scenario.json`));
  expect([baseline.sites, network.sites]).toEqual(portfolio.plans.map((plan) => plan.network.sites));
  expect(evaluate(network).capacity).toBeCloseTo(runs[0].result.after.capacity, 6);
});

test('a version 2 project has the figures that it was stored with', () => {
  const { cells, ...figures } = expectedOf(2).runs.at(-1).result.before;
  const now = inProject(copy(scratch(), 2), ({ baseline }) => evaluate(baseline));
  expect(Object.keys(now).sort()).toEqual([...Object.keys(figures), 'cells'].sort());
  for (const [name, value] of Object.entries(figures)) expect(now[name], name).toBeCloseTo(value, 9);
});

test('a migration backs the project up first, and one that fails leaves it as it was', () => {
  const at = scratch();
  const file = copy(at);
  const next = [...migrations, 'DELETE FROM traffic_layers'];
  const { network } = expected.portfolio.plans[1];
  expect(() => openProjectFile(file, undefined, [...next, 'nonsense'])).toThrow();
  expect(isUntouched(file)).toBe(true);

  const db = openProjectFile(file, undefined, next);
  expect([db.pragma('user_version', { simple: true }), db.prepare('SELECT * FROM traffic_layers').all()]).toEqual([
    next.length,
    [],
  ]);
  db.close();
  expect(fs.readdirSync(at()).sort()).toEqual([
    'old.pilotplan',
    'old.v1-backup-2.pilotplan',
    'old.v1-backup.pilotplan',
  ]);
  expect(readDocument(at('old.v1-backup-2.pilotplan'))).toMatchObject(network);
});

test('a version 1 project that is open elsewhere is not migrated', async () => {
  const { at, send, last } = startBackend();
  const file = copy(at);
  const lock = new Lock(file);
  const refusal = /already open in another Pilotplan/;
  expect(() => Project.open(file)).toThrow(refusal);
  await expect(send('project-open', { path: file })).rejects.toThrow(refusal);
  expect(await pilotplan('optimize', file, '--out', file)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(refusal),
  });
  expect((await pilotplan('evaluate', file)).code).toBe(0);
  expect([isUntouched(file), fs.existsSync(at('old.v1-backup.pilotplan'))]).toEqual([true, false]);

  lock.release();
  await send('project-open', { path: file });
  expect(last('session-changed').project.portfolio).toMatchObject(expected.portfolio);
  expect([isUntouched(file), fs.existsSync(at('old.v1-backup.pilotplan'))]).toEqual([false, true]);
});

test('commands migrate a version 1 project only if --out names it', async () => {
  const [at, elsewhere] = [scratch(), scratch()];
  const file = copy(at);
  for (const [command, ...flags] of [
    ['runs'],
    ['export', '--format', 'csv', '--out', elsewhere('plan.csv')],
    ['optimize', '--effort', 'quick', '--out', elsewhere('new.pilotplan')],
  ]) {
    const { code, stdout, stderr } = await pilotplan(command, file, ...flags);
    expect(code, stderr).toBe(0);
    expect(stdout).not.toMatch(/NaN|undefined/);
  }
  expect([isUntouched(file), fs.readdirSync(at())]).toEqual([true, ['old.pilotplan']]);
  expect(inProject(elsewhere('new.pilotplan'), ({ runs }) => runs.list())).toHaveLength(3);

  expect((await pilotplan('optimize', file, '--effort', 'quick', '--out', file)).code).toBe(0);
  expect(inProject(file, ({ runs }) => runs.list())).toHaveLength(3);
  expect(fs.readdirSync(at()).sort()).toEqual(['old.pilotplan', 'old.v1-backup.pilotplan']);
});

test('a read-only version 1 project opens, refuses edits, and can be saved under another name', () => {
  const [file, elsewhere] = [copy(), scratch()];
  // Nothing is read-only to root, so the system's answer is staged.
  const access = vi.spyOn(fs, 'accessSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('denied'), { code: 'EACCES' });
  });
  onTestFinished(() => access.mockRestore());
  inProject(file, (project) => {
    expect(() => project.step('undo')).toThrow(/read-only.*another name/);
    project.copyTo(elsewhere('copy.pilotplan'));
  });
  expect(isUntouched(file)).toBe(true);
  expect(inProject(elsewhere('copy.pilotplan'), ({ planSet }) => planSet)).toMatchObject(expected.portfolio);
});
