import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { village } from '../support/networks.ts';
import { root } from '../support/shared.ts';
import { inEachPlan, launchOn, test } from './fixtures.ts';

const users = (network) => Math.round(totalUsers(allPoints(network)));

test('an assumption goes to every plan, and a what-if is labelled and never coloured', async ({ launch, at }) => {
  const { page, button, field, enter, tab, menu, settled, file } = await launchOn(launch, at, village());
  const bar = page.getByRole('region', { name: 'What-if' });
  const served = page.locator('[data-figure=served] .change');
  await button('Turn on 8 dB of shadowing').click();
  await inEachPlan(file, ({ radio }) => radio.shadowingDb).toEqual([8, 8]);
  await expect(field('Shadowing')).toHaveValue('8');
  await menu('undo');
  await inEachPlan(file, ({ radio }) => radio.shadowingDb).toEqual([0, 0]);

  await enter('Users in all', '100');
  await inEachPlan(file, users).toEqual([100, 100]);
  await settled();
  await expect(served).toHaveText('no change');

  await field('What-if: change this plan only').click();
  await enter('Users in all', '600');
  await inEachPlan(file, users).toEqual([100, 600]);
  await expect(bar).toContainText('users 100 → 600');
  await expect(served).toContainText('−');
  await tab('Compare');
  await expect(page.getByRole('region', { name: 'Figures compared' })).toContainText('Served users');
  await expect(page.locator('.drawer-bar')).toContainText('A what-if: users 100 → 600');
  await expect(page.locator('.change.better, .change.worse')).toHaveCount(0);

  await button('Use in every plan').click();
  await inEachPlan(file, users).toEqual([600, 600]);
  await expect(bar).toBeHidden();
});

test('a population is not imported as connected users without a question', async ({ launch, at }) => {
  const { page, button, menu, answerFileDialog, file } = await launchOn(launch, at, village());
  fs.writeFileSync(at('census.csv'), 'lat,lon,population\n52.002,5.002,30000\n52.003,5.006,15000');
  await menu('import');
  await answerFileDialog('Import', at('census.csv'));
  const confirm = page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true });
  await expect(page.getByRole('dialog')).toContainText('far past capacity');
  await expect(confirm).toBeDisabled();
  await button('Scale to 130 users, a usual load').click();
  await confirm.click();
  await inEachPlan(file, (network) => [users(network), allPoints(network).length]).toEqual(Array(2).fill([130, 2]));
});

test('a version 1 project shows its run without the figures that it lacks', async ({ launch, at }) => {
  fs.copyFileSync(path.join(root, 'test/fixtures/version-1.pilotplan'), at('old.pilotplan'));
  const { page, button, tab, settled } = await launch(at('old.pilotplan'));
  await settled();
  await tab('History');
  await button('Run 1').click();
  const review = page.getByRole('region', { name: 'Run 1' });
  await expect(review.getByRole('row', { name: /^Headroom/ })).toContainText('+27.4 %');
  await expect(button('Turn on 8 dB of shadowing')).toBeVisible();
  await expect(page.locator('body')).not.toContainText(/NaN|undefined/);
});
