import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../../src/store/project.ts';
import { scratch } from '../support/folders.ts';
import { village } from '../support/networks.ts';

const { sites, traffic } = village();
const [site] = sites;
const renamed = site.cells.map((cell) => ({ ...cell, name: `New ${cell.name}` }));

test.each([
  { type: 'plan-duplicate', id: 1, name: 'Copy' },
  { type: 'plan-restore', plan: { id: 1, name: 'Copy', network: village() } },
  { type: 'site-add', site: { ...site, name: 'New', cells: [] } },
  { type: 'site-add', site: { ...site, id: 99, name: 'New', cells: renamed } },
  { type: 'sites-set', sites: [...sites, { ...site, name: 'New', cells: [] }] },
  { type: 'site-update', id: sites[1].id, patch: { cells: renamed } },
  { type: 'traffic-add', layer: { ...traffic[0], name: 'New' } },
])('$type with a taken id is refused, and leaves nothing to undo', (change) => {
  const project = Project.create(scratch()('a.pilotplan'), village());
  onTestFinished(() => project.close());
  const before = project.planSet;
  expect(() => project.edit({ label: 'add', changes: [change] })).toThrow(/The id \d+ is taken, by "/);
  expect([project.planSet, project.history.nextLabel('undo')]).toEqual([before, null]);
});
