import fs from 'node:fs';
import { expect } from '@playwright/test';
import { offset } from '../../src/network/geo.ts';
import { origin, withCells } from '../support/networks.ts';
import { gridWithCrowd, gridWithGap } from '../support/planted-sites.ts';
import { expectAccessible, inEachPlan, launchOn, test } from './fixtures.ts';

const slow = { timeout: 60_000 };

test('the worst outage is found, compensated, exported with its rollback, and reported', async ({ launch, at }) => {
  const grid = gridWithCrowd(offset(origin, 780, 0), 60);
  const app = await launchOn(
    launch,
    at,
    withCells(grid, ({ id }) => ({ cpichDbm: 32.5, extras: { 'Cell ID': `${id}` } })),
  );
  const { page, button, tab } = app;
  await tab('Diagnosis');
  await button('Outages').click();
  const worst = page.getByRole('table', { name: 'Sites by users lost' }).getByRole('button').first();
  await expect(worst).toHaveText('S5', slow);
  await app.exportAs('HTML report', at('report.html'));
  await expect(page.getByText('Exported to')).toBeVisible(slow);
  expect(fs.readFileSync(at('report.html'), 'utf8')).toMatch(/If a site fails[\s\S]*<tbody><tr><th[^>]*>S5</);

  await worst.click();
  await button('Cancel').click();
  await expect(button('Work it out')).toBeVisible();
  await button('If it fails').click();
  await expect(page.locator('.drawer')).toContainText(/Without S5, .* users are lost\. Retuning \d+ cells/, slow);
  await expect(page.locator('.takeover').first()).toBeAttached();
  await expectAccessible(page, 'an outage');

  await button('Export with rollback…').click();
  await page.getByRole('radio', { name: 'Huawei' }).check();
  await expect(page.getByRole('dialog')).not.toContainText('also changes other settings');
  await button('Save as…').click();
  await app.answerFileDialog('Export', at('s5.txt'));
  await expect(page.getByText('Its rollback is')).toBeVisible(slow);
  expect(fs.readFileSync(at('s5.rollback.txt'), 'utf8')).toContain(',PCPICHPOWER=325');
  await inEachPlan(app.file, ({ sites }) => sites[4].cells[0].enabled).toEqual([true, true]);

  await button('Keep as a plan').click();
  await expect(page.locator('.plan-name')).toContainText('S5 off, compensated');
  await inEachPlan(app.file, ({ sites }) => sites[4].cells[0].enabled).toEqual([true, true, false, false]);
});

test('a site is suggested, anywhere or from a list, and one click adds it to a new plan', async ({ launch, at }) => {
  const app = await launchOn(launch, at, gridWithGap());
  const { page, button, tab } = app;
  await tab('Diagnosis');
  await button('New sites').click();
  await expect(page.locator('.suggested-site')).toHaveText(['1', '2', '3'], slow);
  await expect(page.locator('.drawer')).toContainText('These are alternatives');
  await expectAccessible(page, 'suggested sites');

  fs.writeFileSync(at('bad.csv'), 'Name,Latitude,Longitude\nA,5761000,637000\n');
  await button('From a list…').click();
  await app.answerFileDialog('Candidates for a new site', at('bad.csv'));
  await expect(page.getByRole('alert')).toContainText('aren’t degrees', slow);

  fs.writeFileSync(at('roofs.csv'), `Name,Latitude,Longitude\nChurch,${origin.lat},${origin.lon}\n`);
  await button('From a list…').click();
  await app.answerFileDialog('Candidates for a new site', at('roofs.csv'));
  await expect(page.getByRole('table', { name: 'Suggested sites' })).toContainText('1. Church', slow);
  await button('Add to a new plan').click();
  await expect(page.locator('.plan-name')).toContainText('With Church');
  await inEachPlan(app.file, ({ sites }) => sites.length).toEqual([6, 6, 7]);
});
