import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fingerprint } from '../../src/store/fingerprint.ts';
import { migrations } from '../../src/store/migrations.ts';
import { openProjectFile } from '../../src/store/project-file.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { root } from '../support/shared.ts';

// The fixtures were written by the product at format version 1. Never write them again: every later version must open them.

const fixture = (name) => path.join(root, 'test/fixtures', name);
const expected = JSON.parse(fs.readFileSync(fixture('version-1.expected.json'), 'utf8'));

function copy(at = scratch()) {
  fs.copyFileSync(fixture('version-1.pilotplan'), at('old.pilotplan'));
  return at('old.pilotplan');
}

test('a version 1 project opens whole: its plans, runs, check and undo history', () => {
  inProject(copy(), (project) => {
    expect(project.portfolio).toMatchObject(expected.portfolio);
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
    expect(project.portfolio).toMatchObject(expected.portfolio);
  });
});

test('so does a version 1 scenario', () => {
  const { traffic, ...network } = expected.portfolio.plans[1].network;
  expect(readDocument(fixture('version-1.scenario.json'))).toMatchObject({
    ...network,
    traffic: [{ points: traffic[0].points }],
  });
});

test('a migration backs the project up first, and one that fails leaves it as it was', () => {
  const at = scratch();
  const file = copy(at);
  const next = [...migrations, 'DELETE FROM traffic_layers'];
  const { network } = expected.portfolio.plans[1];
  expect(() => openProjectFile(file, [...next, 'nonsense'])).toThrow();
  expect(fs.readFileSync(file).equals(fs.readFileSync(fixture('version-1.pilotplan')))).toBe(true);

  const db = openProjectFile(file, next);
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
