import { expect } from '@playwright/test';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, village } from '../support/networks.ts';
import { expectAccessible, inEachPlan, launchOn, test } from './fixtures.ts';

test('a carrier is added, shown alone, edited with its antenna, and removed', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  const { page, button, field, enter, tab, figure, settled, file } = app;
  const antenna = (key) =>
    inEachPlan(file, (network) => cellsOf(network).flatMap((cell) => (cell.name.startsWith('S1A') ? cell[key] : [])));
  await expect(page.locator('body')).not.toContainText(/All carriers|throughput|HSDPA (load|control)/);
  await button('Add a carrier').click();
  await expect(page.getByRole('table', { name: 'Figures by carrier' }).getByRole('row')).toHaveText([
    /Users/,
    /^F1/,
    /^F2/,
    /^All/,
  ]);
  await expect(page.getByRole('list', { name: 'Bands of a sector' })).toHaveText('F1F2');
  await expect(field('Frequency')).toHaveCount(2);
  await expect(figure('totalPilotW')).toHaveText('35.9 W');
  await expectAccessible(page, 'carriers');

  await field('Carrier shown').selectOption('F2');
  await expect(page.locator('.figure-scope')).toHaveText('Carrier F2 alone, with 50 % of the users');
  await expect(figure('totalPilotW')).toHaveText('18.0 W');
  await button('Select by box').click();
  await app.dragMap([-330, -250], [330, 250]);
  await expect(page.getByRole('heading', { name: '9 cells selected' })).toBeVisible();
  await enter('Height', '35');
  await antenna('heightM').toEqual([[30], [35, 35]]);

  await tab('Cells');
  await expect(page.locator('.drawer-bar')).toContainText('9 of 18 cells');
  await enter('Find a cell or site', 'S1A');
  await expect(page.getByText('Shared with S1A.')).toBeVisible();
  await field('Locked').click();
  await expect(page.getByText('The lock on S1A-F2 holds the antenna')).toBeVisible();
  await field('Own antenna').click();
  await enter('Tilt', '8');
  await antenna('tiltDeg').toEqual([[6], [6, 8]]);
  await field('Own antenna').click();
  await expect(page.getByText('Not shared with S1A, whose tilt differs.')).toBeVisible();
  // A slide that passes the other carrier's tilt leaves that where it is.
  await field('Slide Tilt').focus();
  for (const tilt of [7, 6, 5]) {
    await page.keyboard.down('ArrowLeft');
    await antenna('tiltDeg').toEqual([[6], [6, tilt]]);
  }
  await page.keyboard.up('ArrowLeft');

  await page.keyboard.press('Escape');
  await page.getByText('F2, 2145 MHz, 9 cells').click();
  await page.getByRole('group', { name: 'F2' }).getByLabel('Carrier name').fill('High');
  await page.keyboard.press('Enter');
  await expect(field('Carrier shown')).toHaveValue('High');
  await expect(page.locator('.figure-scope')).toHaveText(/^Carrier High alone, with \d+ % of the users$/);
  await page.getByRole('group', { name: 'High' }).getByRole('button', { name: 'Remove with its cells' }).click();
  await expect(field('Carrier shown')).toBeHidden();
  await settled();
  await expect(field('Frequency')).toHaveValue('2140');
});

test('HSDPA comes with a mix, and a throughput run plans one carrier', async ({ launch, at }) => {
  const app = await launchOn(launch, at, withSecondCarrier(village(), { frequencyMhz: 2145 }));
  const { page, button, field, tab, figure, settled, file } = app;
  await tab('Run');
  await field('Aim').selectOption('throughput');
  await expect(page.getByText('This aim needs a service on HSDPA.')).toBeVisible();
  await field('Effort').selectOption('quick');
  await field('F2').uncheck();
  await tab('Inspector');
  await field('Mix').selectOption('voice and HSDPA');
  await inEachPlan(file, ({ services }) => services).toMatchObject(Array(2).fill(withHsdpa({}).services));
  await expect(field('Downlink Eb/N0')).toHaveCount(1);
  await expect(field('HSDPA control')).toHaveValue('0.1');
  await expect(figure('edgeThroughputKbps')).toHaveText(/^\d+ kbit\/s$/);
  await settled();
  const overflows = (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length;
  expect(await page.locator('.figure-strip, .figure-strip dl').evaluateAll(overflows)).toBe(0);

  await button('Optimize').click();
  const review = page.getByRole('region', { name: 'Run 1' });
  await expect(review.getByRole('row').nth(1)).toHaveText(/^Edge throughput.*\+/);
  await expect(review.getByRole('table', { name: 'Figures by carrier' })).toContainText('F2');
  await button('Apply').click();
  const changed = (network) => [
    ...new Set(cellsOf(network).flatMap((cell) => (cell.cpichDbm === 33 ? [] : cell.carrier))),
  ];
  await inEachPlan(file, changed).toEqual([[], ['F1']]);
  await tab('History');
  await expect(page.getByRole('columnheader', { name: 'Edge thr.' })).toBeVisible();
  await tab('Rollout');
  await page.getByRole('button', { name: /^Order \d/ }).click();
  await expect(page.getByText('Rise in slow users’ throughput')).toBeVisible();
});
