import { expect } from '@playwright/test';
import { distanceM } from '../../src/network/geo.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { readDocument } from '../support/documents.ts';
import { cellsOf, origin, village } from '../support/networks.ts';
import { launchOn, test } from './fixtures.ts';

/** Where the village's sites are, in pixels from the middle of the map, with the drawer closed. */
const [s1, s2, s3] = [
  [-119, 102],
  [119, 102],
  [0, -102],
];
const beside = ([x, y], dx, dy) => [x + dx, y + dy];

test('figures follow a drag while it lasts, and the drag is one step', async ({ launch, at }) => {
  const { page, hoverMap, figure, menu, button, saved } = await launchOn(launch, at, village());
  const before = await figure('meanDownlinkLoad').innerText();
  await hoverMap(s1);
  await page.mouse.down();
  for (const dx of [-20, -50, -90]) {
    await hoverMap(beside(s1, dx, 0));
    await expect.poll(() => distanceM(saved().sites[0], origin)).toBeGreaterThan(-2.5 * dx);
  }
  await expect(figure('meanDownlinkLoad')).not.toHaveText(before);
  await expect(page.locator('[data-figure=meanDownlinkLoad] .worse')).toBeVisible();
  await page.mouse.up();
  await menu('undo');
  await expect(button('Undo')).toBeDisabled();
  expect(saved()).toEqual(village());
});

test('a sector is turned, slid, duplicated and switched off, and all traffic scaled', async ({ launch, at }) => {
  const { page, clickMap, dragMap, field, button, enter, menu, saved } = await launchOn(launch, at, village());
  await enter('Users in all', '260');
  await expect.poll(() => saved().traffic.map(({ points }) => Math.round(totalUsers(points)))).toEqual([160, 100]);

  await clickMap(beside(s1, 0, -25));
  await expect(field('Cell name')).toHaveValue('S1A');
  await dragMap(beside(s1, 0, -56), beside(s1, 80, -80));
  await expect.poll(() => cellsOf(saved())[0].azimuthDeg).toBeCloseTo(45, -0.6);

  const { x, y, width, height } = await field('Slide CPICH power').boundingBox();
  await page.mouse.move(x + 0.7 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x, y + height / 2, { steps: 8 });
  await page.mouse.up();
  await expect(field('CPICH power')).toHaveValue('26');
  await menu('undo');
  await expect(field('CPICH power')).toHaveValue('33');
  await field('Slide Tilt').press('ArrowRight');
  await expect(field('Tilt')).toHaveValue('7');

  await button('Duplicate').click();
  await expect(field('Site name')).toHaveValue('S4');
  await button('Switch off site').click();
  await expect
    .poll(() => saved().sites[3].cells)
    .toMatchObject([{ name: 'S4A', tiltDeg: 7, enabled: false }, { enabled: false }, { enabled: false }]);
});

test('cells are selected by shift-click, box and polygon, edited together, and optimised alone', async ({
  launch,
  at,
}) => {
  const { page, clickMap, dragMap, button, field, enter, saved } = await launchOn(launch, at, village());
  const selected = (count) => expect(page.getByRole('heading', { name: `${count} cells selected` })).toBeVisible();
  await clickMap(beside(s1, 0, -25));
  await page.keyboard.down('Shift');
  await clickMap(beside(s2, 0, -25));
  await page.keyboard.up('Shift');
  await selected(2);
  await field('Locked').click();

  await button('Select by box').click();
  await dragMap(beside(s1, -60, 60), beside(s2, 60, -60));
  await selected(6);
  await expect(field('Locked')).toHaveJSProperty('indeterminate', true);
  await enter('Minimum CPICH', '29');
  await expect
    .poll(() => cellsOf(saved()).map((cell) => cell.cpichMinDbm))
    .toEqual([29, 29, 29, 29, 29, 29, 26, 26, 26]);

  await button('Select by polygon').click();
  const corners = [beside(s1, -80, 60), beside(s1, 60, 60), beside(s3, 80, -60), beside(s3, -60, -60)];
  for (const corner of [...corners, corners[0]]) await clickMap(corner);
  await selected(6);
  await expect(field('Minimum CPICH')).toHaveAttribute('placeholder', 'mixed');
  await button('Optimize only these').click();
  await button('Apply').click();
  const changed = () =>
    cellsOf(saved())
      .filter((cell) => cell.cpichDbm !== 33)
      .map((cell) => cell.name);
  await expect.poll(changed).toContain('S1B');
  expect(changed().filter((name) => !/^S(1[BC]|3.)$/.test(name))).toEqual([]);
});

test('the table finds, sorts, edits in place, copies and pastes', async ({ launch, at }) => {
  const { page, button, field, enter, menu, saved } = await launchOn(launch, at, village(), {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await page.keyboard.press('Control+f');
  await page.keyboard.type('s2b');
  await page.keyboard.press('Enter');
  await expect(field('Cell name')).toHaveValue('S2B');
  await field('Find a cell or site').fill('');

  await button('DL %').click();
  await button('DL %').click();
  await expect(page.getByRole('table').getByRole('textbox').first()).toHaveValue('S1B');
  await button('DL %').click();

  await enter('CPICH of S1A', '99');
  await expect(page.getByRole('alert')).toContainText('CPICH power must be a number from -20 to 60 dBm');
  expect(saved()).toEqual(village());
  await enter('CPICH of S1A', '30');
  await expect.poll(() => cellsOf(saved())[0].cpichDbm).toBe(30);

  await button('Copy').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('S1A\tS1\t0\t6\t30\t26\t36\tfalse\ttrue');
  await page.evaluate(() => navigator.clipboard.writeText('27\t35\n28\t34\n'));
  await field('Min of S1B').press('Control+v');
  await expect
    .poll(() => cellsOf(saved()).slice(1, 3))
    .toMatchObject([
      { cpichMinDbm: 27, cpichMaxDbm: 35 },
      { cpichMinDbm: 28, cpichMaxDbm: 34 },
    ]);
  await menu('undo');
  await expect.poll(() => cellsOf(saved()).slice(1, 3)).toEqual(cellsOf(village()).slice(1, 3));
});

test('a project starts from a hexagonal layout, and its radio settings and services are edited', async ({
  launch,
  at,
}) => {
  const { page, button, field, enter, answerFileDialog, settled } = await launch();
  await page.getByRole('button', { name: 'Hexagonal layout' }).click();
  await answerFileDialog('New project', 'grid');
  await field('Latitude (°)').fill('52.0, 5.0');
  await field('Rings').fill('99');
  await button('Add').click();
  await expect(page.getByRole('alert')).toContainText('Rings must be a whole number from 0 to 12');
  await field('Rings').fill('1');
  await button('Add').click();
  await settled();
  const saved = () => readDocument(at('grid.pilotplan'));
  expect(
    saved()
      .sites.map((site) => Math.round(distanceM(site, origin)))
      .sort(),
  ).toEqual([0, 700, 700, 700, 700, 700, 700]);
  expect(totalUsers(allPoints(saved()))).toBeCloseTo(280, 6);

  await field('Mix').selectOption('voice and dedicated data');
  await page.getByText('data, 15 % of users').click();
  const share = page.getByRole('group', { name: 'data' }).getByLabel('Share');
  await share.fill('0.4');
  await share.press('Enter');
  await expect.poll(() => saved().services.map((service) => service.share)).toEqual([0.6, 0.4]);
  await enter('Frequency', '900');
  await expect.poll(() => saved().radio.frequencyMhz).toBe(900);
});

test('Escape cancels a drag', async ({ launch, at }) => {
  const { page, hoverMap, button, saved } = await launchOn(launch, at, village());
  await hoverMap(s1);
  await page.mouse.down();
  await hoverMap(beside(s1, -50, 0));
  await expect(button('Undo')).toBeEnabled();
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(button('Undo')).toBeDisabled();
  await expect(button('Redo')).toBeDisabled();
  expect(saved()).toEqual(village());
});

test('a mistake gets one message that goes with it, and Help lists the keys', async ({ launch, at }) => {
  const { page, button, tab, field, enter } = await launchOn(launch, at, village());
  const alert = page.getByRole('alert');
  await tab('Cells');
  await enter('Min of S1A', '37');
  await expect(alert).toContainText('the minimum CPICH (37 dBm)');
  await field('Min of S1A').press('Escape');
  await expect(alert).toHaveCount(0);
  await enter('Tilt ° of S1A', '40');
  await expect(field('Tilt ° of S1A')).toHaveAttribute('title', 'Outside its bounds.');

  await button('Select these').click();
  await enter('Minimum CPICH', '37');
  await expect(alert).toHaveText(/^Cell "S1A": [^"]* The same goes for S1B, S1C, S2A and 5 more\.$/);
  await button('Optimize').click();
  await expect(alert).toHaveCount(2);
  await field('Minimum CPICH').press('Escape');
  await expect(alert).toHaveCount(0);

  await button('Help').click();
  await expect(page.getByRole('table', { name: 'Map tools' })).toContainText('PProbe');
  await button('Close').click();
  await page.keyboard.press('?');
  await expect(page.getByRole('table', { name: 'Keys' })).toContainText('Ctrl+ZUndo');
});
