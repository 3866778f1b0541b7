import fs from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { flatTown } from '../../src/example/town.ts';
import { allCells } from '../../src/network/queries.ts';
import { root } from '../support/shared.ts';
import { test } from './fixtures.ts';

async function shoot({ page, button }, name) {
  await page.getByRole('button', { name: 'Base map' }).click();
  await page.getByRole('radio', { name: 'None' }).check();
  await button('Use').click();
  await expect(page.locator('.notice')).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await expect(page.locator('canvas[aria-busy=true]')).toHaveCount(0);
  await page.screenshot({ path: path.join(root, 'docs/images', name) });
}

test('a result', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.button('Optimize').click();
  await expect(app.page.getByRole('table', { name: 'Predicted against checked' })).toBeVisible({ timeout: 60_000 });
  await shoot(app, 'result.png');
});

test('the check', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.button('Optimize').click();
  await app.button('Apply').click();
  await app.field('Colour sectors by').selectOption('change');
  await app.tab('Check');
  await app.button('Taller drawer').click();
  await expect(app.page.getByText(/^Capacity rises/)).toBeVisible({ timeout: 60_000 });
  await shoot(app, 'check.png');
});

test('findings', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.tab('Diagnosis');
  await app.page.getByText(/^S22C has \d+ users/).click({ timeout: 60_000 });
  await app.page
    .getByRole('button', { name: 'Users and power' })
    .or(app.page.getByRole('tab', { name: 'Users and power' }))
    .click();
  await app.page.waitForTimeout(3000);
  await shoot(app, 'findings.png');
});

test('editing', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'New project' }).click();
  await app.answerFileDialog('New project', 'Quayside');
  await app.button('3-sector site').click();
  for (const spot of [
    [-120, 80],
    [120, 80],
    [0, -110],
  ])
    await app.clickMap(spot);
  await app.button('Traffic area').click();
  await app.dragMap([-220, -190], [220, 180]);
  await expect(app.field('Name')).toHaveValue('Area 1');
  await app.button('Hot spot').click();
  await app.clickMap([-30, 110]);
  await expect(app.field('Name')).toHaveValue('Hot spot 1');
  await app.clickMap([-100, 92]);
  await app.enter('Minimum CPICH', '29');
  await app.settled();
  await shoot(app, 'editing.png');
});

test('what if', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.button('Optimize').click();
  await app.button('Apply').click();
  await app.field('Map layer').selectOption('best-server');
  await app.tab('Rollout');
  await app.page.getByRole('button', { name: /^Order/ }).click();
  await expect(app.button('Keep as a plan')).toBeVisible();
  await app.button('Probe').click();
  await app.clickMap([20, 14]);
  await app.button('Select').click();
  await shoot(app, 'what-if.png');
});

test('ground', async ({ launch }) => {
  const app = await launch();
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.field('Map layer').selectOption('terrain');
  await app.button('Probe').click();
  await app.clickMap([110, -225]);
  await app.button('Select').click();
  await expect(app.page.getByText('The ground blocks the line of sight.')).toBeVisible();
  await shoot(app, 'ground.png');
});

test('calibration', async ({ launch }) => {
  const app = await launch(undefined, undefined, { PILOTPLAN_TILES: 'none' });
  await app.page.getByRole('button', { name: 'Try the example' }).click();
  await app.button('Dismiss').click();
  await app.button('Calibrate…').click();
  await expect(app.button('Apply to every plan')).toBeVisible();
  await app.page.mouse.move(0, 0);
  await app.page.waitForTimeout(500);
  await app.page.screenshot({ path: path.join(root, 'docs/images/calibration.png') });
});

test('importing', async ({ launch, at }) => {
  const rows = allCells(flatTown()).flatMap(({ site, cell }) =>
    [10562, 10587].map((carrier) => [
      cell.name,
      site.name,
      site.lat,
      site.lon,
      cell.azimuthDeg,
      cell.heightM,
      330,
      carrier,
    ]),
  );
  const header = [
    'UtranCell',
    'NODE_B',
    'Latitude',
    'Longitude',
    'ANT_DIRECTION',
    'ANT_HEIGHT',
    'primaryCpichPower',
    'UARFCN',
  ];
  fs.writeFileSync(at('cells.csv'), [header, ...rows].join('\n'));
  const app = await launch(undefined, undefined, { PILOTPLAN_TILES: 'none' });
  await app.page.getByRole('button', { name: 'Import cells' }).click();
  await app.answerFileDialog('Import', at('cells.csv'));
  await app.page.getByRole('button', { name: /^10562/ }).click();
  await app.page.getByRole('button', { name: /^At the antenna/ }).click();
  await expect(app.page.getByText('102 new cells')).toBeVisible();
  await app.page.waitForTimeout(500);
  await app.page.screenshot({ path: path.join(root, 'docs/images/import.png') });
});
