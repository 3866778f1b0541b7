import { expect } from '@playwright/test';
import { village } from '../support/networks.ts';
import { launchOn, test } from './fixtures.ts';

async function optimised(launch, at) {
  const app = await launchOn(launch, at, village());
  await app.button('Optimize').click();
  await app.button('Apply').click();
  return app;
}

test('a run says why it stopped, and is repeated over seeds', async ({ launch, at }) => {
  const { page, button, field, tab } = await optimised(launch, at);
  await tab('Charts');
  await expect(page.locator('.drawer')).toContainText(/Run 1: The search settled.*Cost ± σ/);
  await button('Cooling rules…').click();
  await expect(page.getByRole('dialog')).toContainText('σ = 1: 0.969');
  await field('δ').press('End');
  await expect(page.getByRole('dialog')).toContainText('σ = 1: 0.556');
  await button('Close').click();

  await tab('Seeds');
  await field('Seeds').selectOption('3');
  await button('Repeat run 1').click();
  await expect(page.getByText(/3 seeds end/)).toBeVisible();
  await expect(field('Colour sectors by')).toHaveValue('spread');
  await expect(page.getByRole('table', { name: 'Cells over the seeds' })).toHaveAttribute('aria-rowcount', '10');
});

test('a few cells are analysed exactly, and too fine a step is refused', async ({ launch, at }) => {
  const { page, button, field, enter, tab } = await launchOn(launch, at, village());
  await tab('Cells');
  await page.getByPlaceholder('Find a cell or site').fill('S1');
  await button('Select these').click();
  await button('Exact analysis…').click();
  await enter('CPICH step', '0.5');
  await expect(page.getByRole('alert')).toContainText('Try a step of 1 dB');
  await enter('CPICH step', '2.5');
  await button('Try all 216 plans').click();
  await expect(page.getByText('The annealer found the best of all 216 plans.')).toBeVisible();
  await field('Temperature').press('Home');
  await expect(page.getByText('Long-run chance of the optimum').locator('..')).toContainText('100 %');
  await page.getByRole('img', { name: 'Transition matrix' }).hover({ position: { x: 2, y: 2 } });
  await expect(page.getByText(/^From .* dBm: 1\.00$/)).toBeVisible();
});

test('the check can be cancelled, is kept with the project, and holds only for what it compared', async ({
  launch,
  at,
}) => {
  const app = await optimised(launch, at);
  const { page, button, enter, tab, menu, workerPids } = app;
  const run = async (snapshots) => {
    await button('Settings…').click();
    await enter('Snapshots', snapshots);
    await button('Close').click();
    await button('Run the check').click();
  };
  await tab('Check');
  await expect(page.getByText(/^30 snapshots of about 130 users/)).toBeVisible();
  await run('10000');
  await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  await button('Cancel').click();
  await expect.poll(workerPids).toHaveLength(1);

  await run('20');
  const served = page.locator('.drawer').getByRole('row', { name: /^Served users .* ± / });
  await expect(served).toBeVisible();
  await tab('Cells');
  await enter('Azim. ° of S1A', '20');
  await tab('Check');
  await expect(page.getByText(/^Will the gain hold/)).toBeVisible();
  await menu('undo');
  await expect(served).toBeVisible();
  await page.reload();
  await tab('Check');
  await expect(page.getByText(/^20 snapshots of about 130 users/)).toBeVisible();
});
