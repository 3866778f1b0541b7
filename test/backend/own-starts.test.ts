import { expect, test } from 'vitest';
import { inEveryPlan } from '../../src/network/assumption-changes.ts';
import { branchOff } from '../../src/network/plan-set.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { Project } from '../../src/store/project.ts';
import { startBackend } from '../support/backend.ts';
import { inProject } from '../support/documents.ts';
import { village, withCells } from '../support/networks.ts';

test('a plan’s own edits are measured from where it began, under the assumptions of every plan', async () => {
  const { at, send } = startBackend();
  const [path, tuned] = [at('a.pilotplan'), withCells(village(), ({ name }) => name === 'S1B' && { cpichDbm: 30 })];
  Project.create(path, tuned, village()).close();
  await send('project-open', { path });
  const edit = (changesFor) =>
    send('project-edit', { label: 'edit', changes: inProject(path, ({ planSet }) => changesFor(planSet)) });
  const switchOff = (id) => edit(() => [{ type: 'cells-update', updates: [{ id, patch: { enabled: false } }] }]);
  const start = () => send('plan-own-start');
  expect(await start()).toBeNull();
  // A correction to every plan is no edit of this one.
  await edit((planSet) =>
    inEveryPlan(planSet, () => [{ type: 'cells-update', updates: [{ id: 1, patch: { azimuthDeg: 40 } }] }]),
  );
  expect(await start()).toBeNull();
  await send('project-undo');

  await switchOff(9);
  expect(await start()).toMatchObject({ since: 'the project was made', figures: evaluate(tuned), isWhatIf: false });
  const patch = { extraLossDb: 5 };
  await edit((planSet) => inEveryPlan(planSet, () => [{ type: 'radio-update', patch }]));
  const lossy = { ...tuned, radio: { ...tuned.radio, ...patch } };
  expect(await start()).toMatchObject({ figures: evaluate(lossy), isWhatIf: false });

  await edit(branchOff);
  expect(await start()).toBeNull();
  await edit(() => [{ type: 'radio-update', patch: { extraLossDb: 9 } }]);
  const copied = withCells(lossy, ({ id }) => ({ enabled: id !== 9 }));
  expect(await start()).toMatchObject({
    since: 'it was copied from “Plan 1”',
    figures: evaluate(copied),
    isWhatIf: true,
  });
  await send('project-undo');
  await send('project-undo');
  expect((await start()).since).toBe('the project was made');
});
