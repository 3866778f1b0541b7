import { expect } from '@playwright/test';
import { offset } from '../../src/network/geo.ts';
import { hotSpot } from '../../src/network/traffic.ts';
import { cellsOf, origin, village, withCells } from '../support/networks.ts';
import { launchOn, paintedPixels, planMenu, test } from './fixtures.ts';

test('plans are duplicated, renamed, compared, switched, made the baseline and deleted', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  const { page, button, field, enter, tab, menu, saved } = app;
  await tab('Cells');
  await enter('CPICH of S1B', '30');
  await planMenu(app, 'Duplicate');
  await planMenu(app, 'Rename');
  await field('Plan name').fill('Baseline');
  await button('Rename').click();
  await expect(page.getByRole('alert')).toContainText('another plan is already called');
  await field('Plan name').fill('Turned');
  await button('Rename').click();
  await enter('Azim. ° of S1A', '20');

  await planMenu(app, 'Compare');
  const differences = page.getByRole('table', { name: 'Differences' }).locator('tbody tr:not([aria-hidden])');
  await expect(differences).toHaveText(['S1AAzimuth 0 → 20°', 'S1BCPICH power 33 → 30 dBm']);
  await expect(page.getByRole('region', { name: 'Figures compared' })).toContainText('Pilot power18.0 W17.0 W');
  await page.getByRole('combobox', { name: 'From' }).selectOption('Plan 1');
  await expect(differences).toHaveCount(1);
  await button('Difference map').click();
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(1000);

  await planMenu(app, 'Plan 1');
  await expect.poll(() => cellsOf(saved())[0].azimuthDeg).toBe(0);
  await planMenu(app, 'Set as baseline');
  await expect(page.locator('[data-figure=totalPilotW]')).toContainText('baseline');
  await planMenu(app, 'Turned');
  await planMenu(app, 'Delete');
  await expect(page.locator('.plan-name')).toHaveText('Plan 1');
  await menu('undo');
  await expect(page.locator('.plan-name')).toHaveText('Turned');
});

test('a run is reopened with its charts, and repeated from its seed', async ({ launch, at }) => {
  const { page, button, tab } = await launchOn(launch, at, village());
  await button('Optimize').click();
  await button('Apply').click();
  const figures = await page.locator('.comparison').first().innerText();
  await page.reload();
  await tab('History');
  await button('Run 1').click();
  await tab('Charts');
  await expect(page.locator('.chart canvas')).toHaveCount(3);
  await button('Repeat this run').click();
  await expect(page.getByRole('region', { name: 'Run 2' }).locator('.comparison').first()).toHaveText(figures, {
    useInnerText: true,
  });
});

test('the check refuses a run that can change nothing', async ({ launch, at }) => {
  const { page, button } = await launchOn(
    launch,
    at,
    withCells(village(), () => ({ locked: true })),
  );
  await button('Optimize').click();
  await expect(page.getByRole('dialog')).toContainText('Every cell is locked');
  await expect(button('Run anyway')).toHaveCount(0);
});

test('the check warns of traffic out of reach, and lets the run go on', async ({ launch, at }) => {
  const far = { id: 3, name: 'Far', points: hotSpot(offset(origin, 5000, 0), 100, 10) };
  const { page, button } = await launchOn(launch, at, { ...village(), traffic: [...village().traffic, far] });
  await button('Optimize').click();
  await expect(page.getByRole('dialog')).toContainText('7.1 % of users are out of reach');
  await button('Run anyway').click();
  await expect(button('Apply')).toBeVisible();
});

test('changes are put in order, and the first few kept as a plan', async ({ launch, at }) => {
  const { page, button, field, tab, saved } = await launchOn(launch, at, village());
  await button('Optimize').click();
  await button('Apply').click();
  await tab('Rollout');
  await page.getByRole('button', { name: /^Order \d changes/ }).click();
  await expect(page.locator('.chart strong')).toHaveText('Fall in congestion');
  await field('Changes to keep').fill('3');
  const first = (
    await page.getByRole('table', { name: 'Rollout order' }).locator('td:nth-child(2)').allInnerTexts()
  ).slice(0, 3);
  await button('Keep as a plan').click();
  await expect(page.locator('.plan-name')).toHaveText('First 3');
  expect(
    cellsOf(saved())
      .filter((cell) => cell.cpichDbm !== 33)
      .map((cell) => cell.name),
  ).toEqual(first.sort());
});

test('after a run is applied, the baseline still shows itself', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  await app.button('Optimize').click();
  await app.button('Apply').click();
  await expect(app.page.getByText('Applied', { exact: true })).toBeVisible();
  await planMenu(app, /^Baseline/);
  await expect(app.page.getByText('This is the baseline')).toBeVisible();
  await expect(app.figure('totalPilotW')).toHaveText('18.0 W');
});

test('a site added after another is deleted is a new site', async ({ launch, at }) => {
  const { page, button, tab, clickMap } = await launchOn(launch, at, village());
  await clickMap([0, -102]);
  await button('Delete site').click();
  await button('Omni site').click();
  await clickMap([200, -60]);
  await tab('Compare');
  await expect(page.getByRole('table', { name: 'Differences' }).locator('td:nth-child(2)')).toHaveText([
    'Added',
    'Removed',
    'Removed',
    'Removed',
  ]);
});

test('an edit on an optimised plan shows its own effect, and undoing Apply shows the old plan', async ({
  launch,
  at,
}) => {
  const { page, button, tab, field, menu, figure, settled } = await launchOn(launch, at, village());
  const capacity = page.locator('[data-figure=capacity]');
  await button('Optimize').click();
  await expect(button('Apply')).toBeVisible();
  await button('Export').click();
  await expect(page.getByRole('alert')).toContainText('only a preview');
  await button('Apply').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await tab('Cells');
  await field('On of S1B').click();
  await expect(capacity.locator('.own-effect .worse')).toHaveText(/^−/);
  await expect(capacity).toContainText('in all');
  await expect(capacity.locator('.better')).toHaveCount(0);
  await expect(page.getByText('edits since run 1 was applied')).toBeVisible();

  await menu('undo');
  await settled();
  await expect(capacity).not.toContainText('in all');
  await menu('undo');
  await tab('Run');
  await expect(page.getByText('Undone.')).toBeVisible();
  await expect(figure('totalPilotW')).toHaveText('18.0 W');
  await button('Preview the result again').click();
  await expect(page.getByText('Preview of run 1.')).toBeVisible();
  await expect(figure('totalPilotW')).not.toHaveText('18.0 W');
});
