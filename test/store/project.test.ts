import fs from 'node:fs';
import Database from 'better-sqlite3';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readMsi } from '../../src/exchange/formats/msi.ts';
import { offset } from '../../src/network/geo.ts';
import { activePlan, branchOff } from '../../src/network/plan-set.ts';
import { nextId } from '../../src/network/queries.ts';
import { newSite } from '../../src/network/sites.ts';
import { hotSpot, scaledTo } from '../../src/network/traffic.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';
import { fingerprint } from '../../src/store/fingerprint.ts';
import { migrate, migrations } from '../../src/store/migrations.ts';
import { Project } from '../../src/store/project.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { msi } from '../support/importing.ts';
import { cellsOf, origin, randomNetwork, village } from '../support/networks.ts';
import { optimize } from '../support/optimize.ts';

const cellEdit = (id, patch) => ({ label: 'edit', changes: [{ type: 'cells-update', updates: [{ id, patch }] }] });

function closedAfter(resource) {
  onTestFinished(() => void resource.close());
  return resource;
}
const create = (network = village()) => closedAfter(Project.create(scratch()('a.pilotplan'), network));
const reopen = (project) => closedAfter(Project.open(project.path));
const sql = (project) => closedAfter(new Database(project.path));

/** Each makes a valid change from a network and a number, or none. */
const changeMakers = [
  ({ services }, n) => ({
    type: 'services-set',
    services: services.map((service) => ({ ...service, activity: n / 1000 })),
  }),
  (_, __, planSet) => branchOff(planSet)[0],
  (_, __, planSet) => branchOff(planSet)[0],
  (_, n, { plans }) => ({
    type: 'plan-choose',
    role: n % 3 ? 'activeId' : 'baselineId',
    id: plans.at(-1 - (n % plans.length)).id,
  }),
  (_, n, { plans }) => ({ type: 'plan-rename', id: plans[0].id, name: `Plan named ${n}` }),
  (_, __, { plans, activeId, baselineId }) => {
    const spare = plans.find(({ id }) => id !== activeId && id !== baselineId);
    return spare && { type: 'plan-remove', id: spare.id };
  },
  (_, n) => ({ type: 'antennas-set', antennas: [readMsi(msi({ tiltDeg: n % 9 }), 'Panel').antenna] }),
  ({ sites }) => ({ type: 'sites-set', sites: sites.slice(1) }),
  (network, n) => ({
    type: 'cells-update',
    updates: cellsOf(network)
      .slice(0, 2)
      .map(({ id }) => ({ id, patch: { extras: { RNC: String(n) }, antenna: network.antennas[0]?.name ?? null } })),
  }),
  (_, n) => ({ type: 'rename', name: `Name ${n}` }),
  (_, n) => ({ type: 'radio-update', patch: { extraLossDb: n % 30 } }),
  (network, n) => ({ type: 'site-add', site: newSite(network, n % 2 ? 'omni' : 'three-sector', offset(origin, n, 0)) }),
  ({ sites }, n) => sites.length > 0 && { type: 'site-remove', id: sites[n % sites.length].id },
  ({ sites }, n) => sites.length > 0 && { type: 'site-update', id: sites[n % sites.length].id, patch: { lat: n / 20 } },
  ({ sites }) =>
    sites.length > 0 && { type: 'site-update', id: sites[0].id, patch: { cells: sites[0].cells.slice(1) } },
  (network, n) => ({
    type: 'cells-update',
    updates: cellsOf(network)
      .filter(({ id }) => id % 3 === n % 3)
      .map(({ id }) => ({ id, patch: { locked: true, azimuthDeg: null, cpichDbm: 20 + (n % 9) } })),
  }),
  ({ traffic }, n) => ({
    type: 'traffic-add',
    layer: { id: nextId(traffic), name: 'Spot', points: hotSpot(origin, 100, n + 1).slice(0, 5) },
  }),
  ({ traffic }, n) => traffic.length > 0 && { type: 'traffic-remove', id: traffic[n % traffic.length].id },
  ({ traffic }, n) =>
    traffic.length > 0 && {
      type: 'traffic-update',
      id: traffic[0].id,
      patch: { points: scaledTo(traffic[0].points, n + 1) },
    },
];

test('every edit is on disk at once, and undo and redo retrace any sequence exactly', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...changeMakers), fc.nat(999)), {
    minLength: 5,
    maxLength: 25,
    size: 'max',
  });
  const property = fc.property(steps, (sequence) => {
    const project = create(randomNetwork(1, { points: 10 }));
    const states = [project.planSet];
    for (const [make, number] of sequence) {
      const change = make(project.network, number, project.planSet);
      if (!change) continue;
      project.edit({ label: 'edit', changes: [change] });
      expect(reopen(project).planSet).toEqual(project.planSet);
      states.push(project.planSet);
    }
    const later = reopen(project);
    const retrace = (direction, expected) => {
      for (const state of expected) {
        later.step(direction);
        expect(reopen(project).planSet).toEqual(state);
        expect(fingerprint(later.network)).toBe(fingerprint(activePlan(state).network));
      }
      expect(later.history.nextLabel(direction)).toBeNull();
    };
    retrace('undo', states.toReversed().slice(1));
    retrace('redo', states.slice(1));
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a project is one file with real tables and a version', () => {
  const at = scratch();
  const project = closedAfter(Project.create(at('a.pilotplan'), village()));
  project.edit(cellEdit(2, { cpichMinDbm: 28.5 }));
  expect(fs.readdirSync(at())).toEqual(['a.pilotplan']);
  const db = sql(project);
  expect(db.pragma('user_version', { simple: true })).toBe(migrations.length);
  expect(db.prepare('SELECT name, cpich_min_dbm FROM cells WHERE id = 2').get()).toEqual({
    name: 'S1B',
    cpich_min_dbm: 28.5,
  });
});

test('the edits of one gesture are one step', () => {
  const project = create();
  for (const [gesture, cpichDbm] of [
    ['a', 30],
    ['a', 31],
    ['b', 32],
    ['b', 34],
    ['b', 35],
  ])
    project.edit({ ...cellEdit(1, { cpichDbm }), gesture });
  const powerAfter = (direction) => project.step(direction) && cellsOf(project.network)[0].cpichDbm;
  expect(['undo', 'undo', 'redo', 'redo'].map(powerAfter)).toEqual([31, 33, 31, 35]);
});

test('a cancelled gesture leaves no trace, and takes nothing else with it', () => {
  const project = create();
  project.edit(cellEdit(1, { cpichDbm: 30 }));
  project.edit({ ...cellEdit(1, { cpichDbm: 31 }), gesture: 'a' });
  project.cancelGesture('a');
  project.cancelGesture('a');
  expect([cellsOf(readDocument(project.path))[0].cpichDbm, project.history.nextLabel('redo')]).toEqual([30, null]);
});

test('switching plans keeps redo, which goes back to its own plan', () => {
  const project = closedAfter(Project.create(scratch()('a.pilotplan'), village(), village()));
  project.edit(cellEdit(1, { cpichDbm: 30 }));
  project.step('undo');
  project.switchTo(1);
  project.step('redo');
  expect([project.planSet.activeId, cellsOf(project.network)[0].cpichDbm, project.baseline]).toEqual([
    2,
    30,
    village(),
  ]);
});

test('a new edit ends redo', () => {
  const project = create();
  project.edit(cellEdit(1, { cpichDbm: 30 }));
  project.step('undo');
  project.edit(cellEdit(1, { cpichDbm: 31 }));
  expect(project.history.nextLabel('redo')).toBeNull();
});

test.each([
  [cellEdit(1, { cpichMinDbm: 37 }), /Cell "S1A": the minimum CPICH/],
  [cellEdit(1, { name: 'S2A' }), /already called "S2A"/],
  [{ label: '', changes: [{ type: 'plan-duplicate', id: 2, name: 'Baseline' }] }, /another plan is already called/],
  [{ label: '', changes: [{ type: 'plan-remove', id: 1 }] }, /Neither the active plan nor the baseline/],
  [cellEdit(99, { locked: true }), /has been deleted/],
])('a refused edit changes nothing: %j', (edit, message) => {
  const project = create();
  expect(() => project.edit(edit)).toThrow(message);
  expect([project.network, readDocument(project.path), project.history.nextLabel('undo')]).toEqual([
    village(),
    village(),
    null,
  ]);
});

test('an edit that fails half way leaves no trace', () => {
  const project = create();
  sql(project).exec("CREATE TRIGGER fault BEFORE INSERT ON history BEGIN SELECT RAISE(ABORT, 'fault'); END");
  expect(() => project.edit(cellEdit(1, { cpichDbm: 30 }))).toThrow('fault');
  expect([project.network, readDocument(project.path)]).toEqual([village(), village()]);
});

test('an edit can’t leave a fault behind in a plan that is not the active one', () => {
  const project = closedAfter(Project.create(scratch()('a.pilotplan'), village(), village()));
  const choose = (id) => ({ type: 'plan-choose', role: 'activeId', id });
  const changes = [choose(1), ...cellEdit(1, { cpichMinDbm: 40 }).changes, choose(2)];
  expect(() => project.edit({ label: 'edit', changes })).toThrow(/minimum CPICH/);
});

test('a second writer cannot overwrite the first one’s edits', () => {
  const first = create();
  const second = reopen(first);
  first.edit(cellEdit(1, { cpichDbm: 30 }));
  expect(() => second.edit(cellEdit(2, { cpichDbm: 31 }))).toThrow(/Another program has changed the project/);
  expect(readDocument(first.path)).toEqual(first.network);
});

describe('runs', async () => {
  const result = {
    ...(await optimize(village(), { objective: 'pilot-power', tilt: true, effort: 'quick' })),
    seconds: 1.5,
  };
  const settings = { ...defaultSettings, seed: 42 };
  function withRun() {
    const project = create();
    const id = project.runs.begin(settings, fingerprint(project.network), new Date(0));
    project.runs.finish(id, result);
    return { project, id };
  }

  test('are stored with their settings, seed, trace and result', () => {
    const { project, id } = withRun();
    expect(reopen(project).runs.get(id)).toMatchObject({
      status: 'finished',
      startedAt: '1970-01-01T00:00:00.000Z',
      settings,
      trace: result.trace,
      result,
    });
  });

  test('apply as one step, and leave the baseline as it was', () => {
    const { project, id } = withRun();
    project.applyRun(id);
    expect(cellsOf(project.network)).toMatchObject(result.plan);
    expect([project.baseline, project.planSet.plans.map(({ name }) => name)]).toEqual([
      village(),
      ['Baseline', 'Plan 1'],
    ]);
    project.step('undo');
    expect([project.network, project.runs.get(id).decision]).toEqual([village(), null]);
    project.runs.decide(id, 'discarded');
    project.step('redo');
    expect(project.runs.get(id).decision).toBe('applied');
  });

  test('never overwrite a later edit, but survive a renaming', () => {
    const { project, id } = withRun();
    project.edit(cellEdit(1, { locked: true }));
    expect(() => project.applyRun(id)).toThrow(/edited since run 1 started/);
    project.step('undo');
    project.edit(cellEdit(1, { name: 'North' }));
    project.applyRun(id);
    expect(project.runs.get(id).decision).toBe('applied');
  });
});

test('migrations run in order, wholly or not at all', () => {
  const db = sql(create());
  const next = [...migrations, 'ALTER TABLE sites ADD COLUMN note TEXT'];
  expect(() => migrate(db, [...next, 'nonsense'])).toThrow();
  expect(db.pragma('user_version', { simple: true })).toBe(migrations.length);
  migrate(db, next);
  expect(db.pragma('user_version', { simple: true })).toBe(next.length);
  expect(db.prepare('SELECT name, note FROM sites').get()).toEqual({ name: 'S1', note: null });
});
