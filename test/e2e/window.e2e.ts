import fs from 'node:fs';
import { expect } from '@playwright/test';
import { evaluate } from '../../src/radio/evaluate.ts';
import { readDocument } from '../support/documents.ts';
import { cellsOf, village, withCells } from '../support/networks.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';
import { chooseEndlessRun, launchOn, test } from './fixtures.ts';

async function launchOnCell(launch, at, network = village()) {
  const app = await launchOn(launch, at, network);
  await app.tab('Cells');
  await app.page.getByRole('cell', { name: 'S1', exact: true }).first().click();
  return app;
}

test('the mouse alone takes an empty project to an optimised plan', async ({ launch, at }) => {
  const { page, button, clickMap, dragMap } = await launch();
  await page.getByRole('button', { name: 'New project' }).click();
  await button('Save').click();
  await button('3-sector site').click();
  for (const spot of [
    [-110, 60],
    [110, 60],
    [0, -100],
  ])
    await clickMap(spot);
  await button('Lower Maximum CPICH').dblclick();
  await button('Traffic area').click();
  await dragMap([-180, -160], [180, 130]);
  await button('Hot spot').click();
  await clickMap([-40, 80]);
  await button('Optimize').click();
  await button('Apply').click();
  await expect(page.locator('[data-figure=capacity] .better')).toBeVisible();
  expect(cellsOf(readDocument(at('Untitled.pilotplan')))[6].cpichMaxDbm).toBe(35);
});

test('a bad value is refused at its field and changes nothing', async ({ launch, at }) => {
  const { page, field, enter, saved } = await launchOnCell(launch, at);
  for (const [name, text, message] of [
    ['Minimum CPICH', '37', /Cell "S1A": the minimum CPICH .* is above the maximum CPICH/],
    ['Cell name', 'S2B', /another cell is already called "S2B"/],
    ['Height', 'tall', /Height must be a number from 1 to 1000 m/],
  ]) {
    await enter(name, text);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(field(name)).toHaveValue(text);
    await field(name).press('Escape');
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
  expect(saved()).toEqual(village());
});

test('a file that is no project is refused, and the open one stays', async ({ launch, at }) => {
  const { page, menu, answerFileDialog } = await launchOnCell(launch, at);
  fs.writeFileSync(at('notes.pilotplan'), 'shopping list');
  await menu('open');
  await answerFileDialog('Open a project or scenario', 'notes.pilotplan');
  await expect(page.getByRole('alert')).toContainText(/notes\.pilotplan.\s+It is neither a Pilotplan project/);
  await expect(page.getByRole('heading', { name: 'Village' })).toBeVisible();
});

test('saving over a file asks first', async ({ launch, at }) => {
  const { page, button, exportAs } = await launchOnCell(launch, at);
  fs.writeFileSync(at('plan.csv'), 'old');
  await exportAs('CSV', 'plan');
  await expect(page.getByRole('alert')).toContainText('plan.csv exists');
  expect(fs.readFileSync(at('plan.csv'), 'utf8')).toBe('old');
  await button('Replace').click();
  await expect.poll(() => fs.readFileSync(at('plan.csv'), 'utf8')).toContain('S1A');
});

test('an edit during a run makes its result stale until it is undone', async ({ launch, at }) => {
  const app = await launchOnCell(launch, at);
  const { page, button, tab, field, menu } = app;
  await chooseEndlessRun(app);
  await button('Optimize').click();
  await expect(page.getByText('Cooling…')).toBeVisible();
  await tab('Inspector');
  await field('Locked').click();
  await expect(page.getByText('didn’t start from the plan as it is now')).toBeVisible();
  await page.reload();
  await button('Stop').click();
  await expect(page.getByText('undo that to see and apply the result')).toBeVisible();
  await expect(button('Apply')).toBeDisabled();
  await menu('undo');
  await expect(button('Apply')).toBeEnabled();
});

test('names stay text', async ({ launch, at }) => {
  const name = '<img src=x><b>bold';
  const network = withCells({ ...village(), sites: village().sites.slice(0, 1) }, (cell, index) => ({
    name: index === 0 ? name : cell.name,
  }));
  const { page, hoverMap } = await launchOnCell(launch, at, network);
  await hoverMap([0, -22]);
  await expect(page.getByRole('tooltip')).toContainText(name);
  await expect(page.getByRole('table').getByRole('textbox').first()).toHaveValue(name);
  await expect(page.locator('img[src=x], b')).toHaveCount(0);
});

test('the keyboard deletes, undoes and redoes', async ({ launch, at }) => {
  const { page, saved } = await launchOnCell(launch, at);
  await page.getByRole('heading', { name: 'Antenna' }).click();
  for (const [keys, sites] of [
    ['Delete', 2],
    ['Control+z', 3],
    ['Control+Shift+z', 2],
  ]) {
    await page.keyboard.press(keys);
    await expect.poll(() => saved().sites.length).toBe(sites);
  }
});

test('Winnipeg opens and gains at least 15 % of headroom with no coverage lost', async ({ launch, at }) => {
  test.skip(withoutShared, 'needs the reference networks');
  const { page, button, answerFileDialog } = await launch();
  await page.getByRole('button', { name: 'Open…' }).click();
  await answerFileDialog('Open a project or scenario', sharedPath('scenarios/winnipeg.json'));
  await expect(page.getByText('99 sites, 298 cells')).toBeVisible();
  const before = evaluate(readDocument(at('Winnipeg.pilotplan')));
  await button('Optimize').click();
  await expect(page.getByText(/about \d+ s left/)).toBeVisible();
  await button('Apply').click({ timeout: 100_000 });
  await expect(page.getByText('Applied', { exact: true })).toBeVisible();
  const after = evaluate(readDocument(at('Winnipeg.pilotplan')));
  expect(after.headroom / before.headroom).toBeGreaterThanOrEqual(1.15);
  expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
});

test('a run waits for a refused value, which is saved once it fits', async ({ launch, at }) => {
  const { page, button, field, enter, saved } = await launchOnCell(launch, at);
  await field('Minimum CPICH').fill('38');
  await button('Optimize').click();
  await expect(page.locator('.notice')).toContainText('Minimum CPICH hasn’t been saved');
  await enter('Maximum CPICH', '40 dBm');
  await expect.poll(() => cellsOf(saved())[0]).toMatchObject({ cpichMinDbm: 38, cpichMaxDbm: 40 });
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a run that ends leaves the field being typed in alone', async ({ launch, at }) => {
  const app = await launchOnCell(launch, at);
  await chooseEndlessRun(app);
  await app.button('Optimize').click();
  await expect(app.page.getByText('Cooling…')).toBeVisible();
  await app.tab('Inspector');
  await app.field('Height').fill('4');
  for (const pid of await app.workerPids()) process.kill(pid, 'SIGKILL');
  await expect(app.page.getByText('Run 1 has ended')).toBeVisible();
  await expect(app.field('Height')).toBeFocused();
});

test('dragging across an unselected sector pans the map and moves nothing', async ({ launch, at }) => {
  const network = { ...village(), sites: village().sites.slice(0, 1) };
  const { page, dragMap, saved } = await launchOn(launch, at, network);
  await dragMap([0, -25], [0, -25 + 6]);
  await expect(page.locator('.leaflet-map-pane')).not.toHaveAttribute('style', /translate3d\(0px, 0px/);
  expect(saved()).toEqual(network);
});

test('tilts are optimised, shown beside simpler plans, and applied', async ({ launch, at }) => {
  const { page, button, tab, field, enter, saved } = await launchOnCell(launch, at);
  await tab('Run');
  await field('Aim').selectOption('pilot-power');
  await field('Optimise antenna tilts too').check();
  await enter('Cost per change', '0.1');
  await button('Optimize').click();
  await page.getByText('More figures').click();
  await expect(page.getByRole('table', { name: 'Against simpler plans' }).getByRole('rowheader')).toHaveText([
    'This plan',
    /^All at/,
    'Gain-based',
  ]);
  await button('Apply').click();
  await tab('Changes');
  await expect(page.getByRole('table', { name: 'Changes' })).toContainText('6° →');
  await expect.poll(() => cellsOf(saved()).some((cell) => cell.tiltDeg !== 6)).toBe(true);
});

test('a run that finds nothing to change does not hold up an export', async ({ launch, at }) => {
  const { page, button, menu, tab, enter } = await launchOnCell(launch, at);
  await tab('Run');
  await enter('Cost per change', '100');
  await button('Optimize').click();
  await expect(page.getByText('No better plan was found')).toBeVisible();
  await menu('export');
  await expect(page.getByRole('dialog', { name: 'Choose a format' })).toBeVisible();
});

test('a lost connection is told, and every edit is still there', async ({ launch, at }) => {
  const { page, enter, saved, backendPid } = await launchOnCell(launch, at);
  await enter('Height', '44');
  await expect.poll(() => cellsOf(saved())[0].heightM).toBe(44);
  process.kill(await backendPid(), 'SIGKILL');
  await expect(page.getByRole('dialog')).toContainText('connection to Pilotplan was lost');
  expect(cellsOf(saved())[0].heightM).toBe(44);
});
