import fs from 'node:fs';
import { expect } from '@playwright/test';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { shadowed, village } from '../support/networks.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';
import { expectAccessible, launchOn, paintedPixels, test } from './fixtures.ts';

const picture = (page) => page.locator('canvas.raster[aria-busy=false]').evaluate((canvas) => canvas.toDataURL());

test('sectors take each colouring, with its unit', async ({ launch, at }) => {
  const { page, field, watchSectors } = await launchOn(launch, at, village());
  const frames = await watchSectors();
  for (const [measure, unit, label] of [
    ['change', 'dB', '0.0'],
    ['tilt', 'degrees', '6°'],
    ['uplink', '%', '38'],
    ['downlink', '%', '52'],
    ['power', 'dBm', '33.0'],
  ]) {
    await field('Colour sectors by').selectOption(measure);
    await expect(page.locator('.ramp figcaption').first()).toHaveText(unit);
    await expect.poll(async () => (await frames()).at(-1)?.labels).toContain(label);
  }
});

test('each map layer is drawn, and borders move with a power', async ({ launch, at }) => {
  const { page, field, tab, enter } = await launchOn(launch, at, village());
  await tab('Cells');
  const seen = new Set();
  for (const overlay of ['rscp', 'ec-io', 'handover', 'pollution', 'holes', 'pilot-chance', 'best-server']) {
    await field('Map layer').selectOption(overlay);
    await expect
      .poll(async () => (await paintedPixels(page)) > 50 && !seen.has(await picture(page)), overlay)
      .toBe(true);
    seen.add(await picture(page));
    await expect(
      page.locator('.layers-panel section').nth(1).locator('.ramp, .swatches li, .level-bands i').first(),
    ).toBeVisible();
  }
  expect(page.workers()).toHaveLength(1);
  await enter('CPICH of S1B', '27');
  await expect.poll(async () => seen.has(await picture(page))).toBe(false);
});

test('RSCP comes in bands with their shares, under small sectors, and follows an edit', async ({ launch, at }) => {
  const { page, field, tab, enter } = await launchOn(launch, at, village());
  await expect(field('Small sectors')).not.toBeChecked();
  await field('Map layer').selectOption('rscp');
  await expect(field('Small sectors')).toBeChecked();
  const band = page.getByRole('table', { name: 'Bands' }).getByRole('row', { name: /≥ −95/ });
  await expect(band).toHaveText(/\d\.\d+\.\d$/);
  const before = await band.textContent();
  await tab('Cells');
  await enter('CPICH of S1B', '27');
  await expect(band).not.toHaveText(before);
});

test('the probe says who serves a spot, or why nobody does', async ({ launch, at }) => {
  const { page, button, field, clickMap } = await launchOn(launch, at, village());
  await button('Probe').click();
  await clickMap([-119, 40]);
  await expect(page.getByText('Served by S1A.')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Pilots heard' }).locator('strong').first()).toHaveText('S1A');
  await expect(page.getByRole('table', { name: 'Link budget' })).toContainText(
    /Path loss−1\d\d\.\d dB.*Terminal power for voice/,
  );

  await button('Coordinates…').click();
  await field('Latitude (°)').fill('52.2');
  await field('Action').selectOption('probe');
  await button('Go').click();
  await expect(page.getByText('The best pilot is too weak')).toBeVisible();
  await expect(field('Map layer').getByRole('option', { name: 'HSDPA throughput' })).toHaveCount(0);
});

test('with HSDPA on two carriers, the map has a throughput and the probe lists both', async ({ launch, at }) => {
  const { page, button, field, clickMap } = await launchOn(launch, at, withSecondCarrier(withHsdpa(village())));
  await field('Map layer').selectOption('throughput');
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(50);
  await expect(page.getByText('Each place shows the carrier that serves it best.')).toBeVisible();
  await button('Probe').click();
  await clickMap([-119, 40]);
  await expect(page.getByText('Served by S1A, on carrier F1.')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Pilots heard on F2' })).toContainText('S1A2');
  await expect(page.getByRole('table', { name: 'HSDPA' })).toContainText(/CQI.*Throughput\d+ kbit\/s/);
});

test('with shadowing the probe gives a chance, and the map shows where a plan costs users their pilot', async ({
  launch,
  at,
}) => {
  const { page, button, field, clickMap, tab, enter } = await launchOn(launch, at, shadowed(village()));
  await field('Map layer').selectOption('pilot-change');
  const note = page.getByText('Against “Baseline”, no place in view gains or loses a pilot.');
  await expect(note).toBeVisible();
  await button('Probe').click();
  await clickMap([-119, 40]);
  await expect(page.getByText(/^Chance of a usable pilot: (over )?9\d %$/)).toBeVisible();
  await expect(page.getByText('All levels are medians.')).toBeVisible();

  await tab('Cells');
  await enter('CPICH of S1B', '27');
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(1000);
  await expect(note).toBeHidden();
});

async function chooseBaseMap({ page }, name) {
  await page.getByRole('button', { name: 'Base map' }).click();
  await page.getByRole('radio', { name }).check();
}

test('a base map comes from an address or not at all, and missing tiles stay hidden', async ({ launch, at, tiles }) => {
  const app = await launchOn(launch, at, village());
  const { page, field, button } = app;
  await expect(page.locator('.leaflet-tile-loaded').first()).toBeVisible();
  await chooseBaseMap(app, 'another address');
  await field('Tile address').fill('tiles.example');
  await button('Use').click();
  await expect(page.getByRole('alert')).toContainText('must be an address such as');
  await field('Tile address').fill(tiles.url.replace('{z}', 'missing/{z}'));
  await button('Use').click();
  await expect.poll(() => tiles.requests.some(({ url }) => url.includes('missing'))).toBe(true);
  await expect(page.locator('.leaflet-tile:visible')).toHaveCount(0);

  await chooseBaseMap(app, 'None');
  await button('Use').click();
  await expect(page.locator('.leaflet-tile')).toHaveCount(0);
  await expect(page.locator('canvas.graticule')).toBeVisible();
  await expect(page.locator('.leaflet-control-scale')).toContainText(' m');
});

test('a PMTiles file is a base map', async ({ launch, at }) => {
  test.skip(withoutShared, 'needs the sample archive');
  const app = await launchOn(launch, at, village());
  await chooseBaseMap(app, 'PMTiles');
  await app.button('Choose file…').click();
  await app.answerFileDialog('Choose a base map', sharedPath('samples/basemaps/stamen-toner-z3.pmtiles'));
  await app.button('Use').click();
  await expect(app.page.getByText('Zoom out to see')).toBeVisible();
  await expect(async () => {
    await app.button('Zoom out').click({ modifiers: ['Shift'] });
    await expect(app.page.locator('.leaflet-tile-loaded[src^="data:image/png"]').first()).toBeVisible({ timeout: 300 });
  }).toPass({ intervals: [0] });
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in any view, ${colorScheme}`, async ({ launch, at }) => {
    const { page, button, tab, clickMap, menu, answerFileDialog } = await launchOn(launch, at, village(), {
      colorScheme,
    });
    const check = (view) => expectAccessible(page, view);
    await check('project');
    await button('Optimize').click();
    await expect(button('Apply')).toBeVisible();
    await check('result');
    await button('Apply').click();
    await expect(page.locator('.figure-strip[aria-busy=false]')).toContainText('+');
    for (const name of ['Changes', 'Compare', 'History', 'Cells', 'Rollout']) {
      await tab(name);
      if (name === 'Cells') await page.getByRole('cell', { name: 'S1', exact: true }).first().click();
      await check(name);
    }
    await page.getByRole('button', { name: /^Order/ }).click();
    await button('Probe').click();
    await clickMap([0, 0]);
    await expect(button('Keep as a plan')).toBeVisible();
    await check('rollout and probe');
    for (const opener of [
      button('Coordinates…'),
      page.getByRole('button', { name: 'Base map' }),
      page.locator('.plan-name'),
    ]) {
      await opener.click();
      await check('dialog or menu');
      await page.keyboard.press('Escape');
    }
    await tab('Check');
    await button('Run the check').click();
    await expect(page.getByText(/^30 snapshots/)).toBeVisible();
    await menu('export');
    await check('export');
    await page.keyboard.press('Escape');
    await check('the check');
    await tab('Charts');
    await button('Cooling rules…').click();
    await check('cooling');
    await page.keyboard.press('Escape');
    fs.writeFileSync(at('cells.csv'), 'cell,lat,lon,pilot\nS1A,52,5,31\nS1B,52,5,x');
    await menu('import');
    await answerFileDialog('Import', at('cells.csv'));
    await tab('First rows');
    await check('import');
    await page.keyboard.press('Escape');
    await menu('close');
    await page.getByRole('button', { name: 'New project' }).click();
    await check('start and file dialog');
    await button('Save').click();
    await expect(page.getByText('0 sites')).toBeVisible();
    await check('empty project');
  });
}

test('only the tile host in use is allowed, and another one can be chosen', async ({ launch, tiles }) => {
  const app = await launch(undefined, undefined, { PILOTPLAN_TILES: 'none' });
  const { page, field, button } = app;
  const policy = async () => (await page.reload()).headers()['content-security-policy'];
  expect(await policy()).toContain("img-src 'self' data:;");
  await page.getByRole('button', { name: 'Try the example' }).click();
  await chooseBaseMap(app, 'another address');
  await field('Tile address').fill(tiles.url);
  await button('Use').click();
  await expect(page.locator('.leaflet-tile-loaded').first()).toBeVisible();
  expect(await policy()).toContain(`img-src 'self' data: ${new URL(tiles.url).origin};`);
});
