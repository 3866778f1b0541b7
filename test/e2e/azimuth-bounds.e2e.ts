import { expect } from '@playwright/test';
import { cellsOf, village } from '../support/networks.ts';
import { launchOn, test } from './fixtures.ts';

test('an antenna is bounded, held and freed in the inspector', async ({ launch, at }) => {
  const { page, field, enter, tab, saved: network } = await launchOn(launch, at, village());
  const saved = () => cellsOf(network())[0].azimuthBoundsDeg;
  await tab('Cells');
  await page.locator('#find-cell').fill('S1A');
  await page.getByRole('button', { name: 'Select these' }).click();
  await field('May turn').selectOption('bounded');
  await expect.poll(saved).toEqual([330, 30]);
  await enter('Azimuth from', '10');
  await expect(page.getByText('An azimuth is outside its bounds.')).toBeVisible();
  await field('May turn').selectOption('held');
  await expect.poll(saved).toEqual([0, 0]);
  await field('May turn').selectOption('free');
  await expect.poll(saved).toBeUndefined();
});
