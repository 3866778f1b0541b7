import fs from 'node:fs';
import { expect } from '@playwright/test';
import { inProject } from '../support/documents.ts';
import { cellsOf, shadowed, village } from '../support/networks.ts';
import { root } from '../support/shared.ts';
import { chooseEndlessRun, launchOn, planMenu, test } from './fixtures.ts';

test('a run keeps to its limits, is checked by itself before Apply, and its verdict stays', async ({ launch, at }) => {
  const { page, button, enter, field, tab } = await launchOn(launch, at, shadowed(village(), 6));
  const verdict = page.getByRole('table', { name: 'Predicted against checked' });
  await tab('Run');
  await field('Leave out small gains').uncheck();
  await enter('Most changes', '3');
  await enter('Largest step', '2');
  await button('Optimize').click();
  await expect(page.getByRole('region', { name: 'Run 1' })).toContainText(
    /at most 3 changes, steps up to 2 dB.*changes [123] of 9 cells.*Capacity.*Area coverage.*\d % lose one/,
  );
  await button('Show where').click();
  await expect(field('Map layer')).toHaveValue('pilot-change');
  await expect(verdict.getByRole('row')).toContainText(['Predicted', /Capacity\+.* ± /, /Served.* ± /, 'No pilot']);
  await tab('Check');
  await expect(page.getByText(/^30 snapshots.*shadowing 6 dB/)).toBeVisible();
  const found = await verdict.innerText();

  await button('Settings…').click();
  await enter('Snapshots', '10000');
  await button('Close').click();
  await button('Run the check').click();
  const progress = page.getByRole('progressbar', { name: 'Checking the plan' });
  await expect.poll(() => progress.evaluate(({ value }) => value)).toBeGreaterThan(0);
  await button('Apply').click();
  await expect(page.getByText('Applied', { exact: true })).toBeVisible();
  await button('Cancel the check').click();
  await expect(verdict).toHaveText(found, { useInnerText: true });
  await expect(page.getByText(/^30 snapshots/)).toBeVisible();
});

test('the run panel describes only the active plan, during a run and after it', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  const { page, button, enter, tab, menu } = app;
  const panel = page.getByRole('complementary', { name: 'Details' });
  const showsNothingOf = async (words) => {
    await expect(panel).toContainText(words);
    await expect(panel.locator('table, .facts, .applied')).toHaveCount(0);
  };
  await tab('Cells');
  await enter('CPICH of S1B', '30');
  await chooseEndlessRun(app);
  await button('Optimize').click();
  await expect(page.getByText('Cooling…')).toBeVisible();
  await planMenu(app, /^Baseline/);
  await showsNothingOf('This run is working on “Plan 1”, not this plan.');
  await tab('Changes');
  await expect(page.getByText('No power, tilt or azimuth differs')).toBeVisible();

  await button('Stop').click();
  await showsNothingOf('Its result is for “Plan 1”');
  await expect(button('Apply')).toBeDisabled();
  await button('Switch to it').click();
  await button('Apply').click();
  await expect(panel).toContainText(/The plan changes.*Applied/);
  await planMenu(app, /^Baseline/);
  await showsNothingOf('Its result is in “Plan 1”');

  await button('Switch to it').click();
  await tab('Cells');
  await enter('Azim. ° of S1A', '20');
  await tab('Run');
  await showsNothingOf('no plan is exactly that any more');
  await menu('undo');
  await expect(panel).toContainText(/The plan changes.*Applied/);
});

test('a run stored by version 0.1.0 shows the figures that it has', async ({ launch, at }) => {
  fs.copyFileSync(`${root}/test/fixtures/version-1.pilotplan`, at('old.pilotplan'));
  const { page, button, tab } = await launch(at('old.pilotplan'));
  await tab('History');
  await button('Run 1').click();
  await page.getByText('More figures').click();
  // Its served users had another meaning, so only the check's are shown.
  await expect(page.getByRole('region', { name: 'Run 1' })).toContainText(/Headroom\d.*Checked.*Served users–−\d/);
  await expect(page.locator('body')).not.toContainText(/NaN|undefined|gain a pilot/);
});

test('a result opens on its changes, and only the ticked ones are shown, checked and applied', async ({
  launch,
  at,
}) => {
  const start = shadowed(village(), 6);
  const { page, button, field, tab, figure, settled, saved, menu, file } = await launchOn(launch, at, start);
  const rows = page.getByRole('table', { name: 'Changes' }).locator('tbody tr:not([aria-hidden])');
  const panel = page.getByRole('region', { name: 'Run 1' });
  const verdict = page.getByRole('table', { name: 'Predicted against checked' });
  await button('Optimize').click();
  await expect(rows.first()).toContainText(/→\s[\d.]+\sdBm\d+ → \d+ %\d+ → \d+ %(Hands|Takes) [\d.]+ users/);
  await expect(verdict).toBeVisible();
  const [whole, wholeCheck] = [await figure('capacity').innerText(), await verdict.innerText()];

  await button('Untick all').click();
  await expect(figure('totalPilotW')).toHaveText('18.0 W');
  await expect(button('Apply')).toBeDisabled();
  const lowered = await rows
    .filter({ hasText: /→\s(2\d|3[0-2])\.\d\sdBm/ })
    .first()
    .getByRole('button')
    .innerText();
  await field(`Change ${lowered}`).check();
  await expect(panel).toContainText(/1 of the run’s \d changes ticked.*The ticked changes lose coverage/);
  await expect(verdict).toBeVisible();
  expect(await verdict.innerText()).not.toBe(wholeCheck);
  const [part, partCheck] = [await figure('capacity').innerText(), await verdict.innerText()];
  expect(part).not.toBe(whole);

  await button('Apply').click();
  await expect(page.getByText('Applied', { exact: true })).toBeVisible();
  await settled();
  await expect(figure('capacity')).toHaveText(part);
  await expect(verdict).toHaveText(partCheck, { useInnerText: true });
  await expect(rows).toHaveCount(1);
  expect(cellsOf(saved()).filter(({ cpichDbm }) => cpichDbm !== 33)).toMatchObject([{ name: lowered }]);
  const { optimizedWith, check } = inProject(file, (project) => project.scenario());
  expect(optimizedWith).toBeUndefined();
  expect(check).toBeDefined();

  await menu('undo');
  await button('Preview the result again').click();
  expect(saved()).toEqual(start);
  await button('Tick all').click();
  await expect(figure('capacity')).toHaveText(whole);
  await expect(verdict).toHaveText(wholeCheck, { useInnerText: true });
  await tab('Charts');
  await expect(page.locator('.chart canvas')).toHaveCount(3);
});
