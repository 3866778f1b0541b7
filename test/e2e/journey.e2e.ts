import fs from 'node:fs';
import { expect } from '@playwright/test';
import Papa from 'papaparse';
import { blobsOf } from '../../src/network/ground/blobs.ts';
import { readDocument } from '../support/documents.ts';
import { cellsOf } from '../support/networks.ts';
import { chooseEndlessRun, test } from './fixtures.ts';

test('a planner places, bounds, optimises, applies, exports and reopens', async ({ launch, at, tiles }) => {
  const app = await launch();
  const { page, button, field, enter, clickMap, dragMap, menu, figure } = app;
  const file = at('harbour.pilotplan');
  const saved = () => readDocument(file);
  const siteNames = () => saved().sites.map((site) => site.name);

  await test.step('1. start a project', async () => {
    await expect(page.getByRole('button', { name: 'Try the example' })).toBeVisible();
    await page.getByRole('button', { name: 'New project' }).click();
    await app.answerFileDialog('New project', file);
    await expect(page.getByRole('heading', { name: 'harbour' })).toBeVisible();
    await expect.poll(() => tiles.requests.length).toBeGreaterThan(0);
  });

  await test.step('2. place, drag and delete sites', async () => {
    await button('3-sector site').click();
    for (const spot of [
      [-120, 70],
      [120, 70],
      [0, -60],
    ])
      await clickMap(spot);
    await button('Omni site').click();
    await clickMap([230, -90]);
    await expect.poll(siteNames).toEqual(['S1', 'S2', 'S3', 'S4']);

    await button('Coordinates…').click();
    await field('Latitude (°)').fill('48.2405');
    await field('Longitude (°)').fill('1.7115');
    await field('Action').selectOption('omni');
    await page.getByRole('dialog').getByLabel('Site name').fill('Mill');
    await button('Add').click();
    await expect
      .poll(() => saved().sites.at(-1))
      .toMatchObject({ name: 'Mill', lat: 48.2405, lon: 1.7115, cells: [{ azimuthDeg: null }] });

    await button('Select').click();
    const before = saved().sites[2];
    await dragMap([0, -60], [0, -110]);
    await expect.poll(() => saved().sites[2].lat).toBeGreaterThan(before.lat + 0.001);
    expect(saved().sites[2].lon).toBeCloseTo(before.lon, 5);

    await clickMap([230, -90]);
    await button('Delete site').click();
    await expect.poll(siteNames).toEqual(['S1', 'S2', 'S3', 'Mill']);
  });

  await test.step('2. add traffic, without which there is nothing to optimise', async () => {
    await button('Optimize').click();
    await expect(page.getByRole('alert')).toContainText('no traffic');
    await button('Dismiss').click();
    await button('Traffic area').click();
    await dragMap([-200, -150], [200, 140]);
    await expect(field('Name')).toHaveValue('Area 1');
    await button('Hot spot').click();
    await dragMap([-50, 90], [10, 90]);
    await expect(field('Name')).toHaveValue('Hot spot 1');
    await enter('Users', '75');
    await expect(page.getByRole('button', { name: 'Hot spot 1' })).toContainText('75');
  });

  await test.step('2. set a power, bounds and a lock', async () => {
    await clickMap([-120, 50]);
    await expect(field('Cell name')).toHaveValue('S1A');
    await enter('CPICH power', '34.2');
    await field('Locked').click();
    await button('S1B').click();
    await enter('Minimum CPICH', '31');
    await enter('Maximum CPICH', '33.5');
    await expect
      .poll(() => cellsOf(saved()).slice(0, 2))
      .toMatchObject([
        { cpichDbm: 34.2, locked: true },
        { cpichMinDbm: 31, cpichMaxDbm: 33.5 },
      ]);
  });

  await test.step('5. undo and redo', async () => {
    await menu('undo');
    await expect(field('Maximum CPICH')).toHaveValue('36');
    await menu('redo');
    await expect(field('Maximum CPICH')).toHaveValue('33.5');
  });

  const start = saved();
  await test.step('3. watch a run; pause, resume and stop it', async () => {
    await app.settled();
    const [backend, evaluators] = [await app.backendPid(), await app.workerPids()];
    await chooseEndlessRun(app);
    const frames = await app.watchSectors();
    await button('Optimize').click();
    const distinct = async (key) => new Set((await frames()).map((frame) => frame[key].join())).size;
    await expect.poll(() => distinct('colours')).toBeGreaterThan(5);
    await expect.poll(() => distinct('labels')).toBeGreaterThan(5);
    expect((await frames()).at(-1).labels.filter((label) => /^\d\d\.\d$/.test(label))).toHaveLength(10);
    await expect(page.locator('.chart:has(canvas) strong')).toHaveText(['Cost ± σ', 'Temperature', 'Acceptance ratio']);
    expect((await app.workerPids()).filter((pid) => pid !== backend && !evaluators.includes(pid))).toHaveLength(1);

    const isStill = async () => {
      const facts = await page.locator('.facts').innerText();
      await page.waitForTimeout(600);
      return facts === (await page.locator('.facts').innerText());
    };
    await button('Pause').click();
    await expect.poll(isStill).toBe(true);
    await button('Resume').click();
    await expect.poll(isStill).toBe(false);
    await button('Stop').click();
    await expect(page.getByText('best plan so far.')).toBeVisible();
  });

  await test.step('4. compare, discard, run again and apply', async () => {
    await page.getByText('More figures').click();
    await expect(page.getByRole('row', { name: 'Congestion' }).locator('.better')).toBeVisible();
    await button('Discard').click();
    expect(saved()).toEqual(start);

    await page.getByText('Advanced', { exact: true }).click();
    await field('Cooling').selectOption('aarts-korst');
    await button('Optimize').click();
    await expect(page.getByText(/^The search settled/)).toBeVisible();
    await page.getByText('More figures').click();
    for (const name of ['Capacity', 'Coverage', 'Served users', 'Uplink load', 'Downlink load', 'Pilot power']) {
      await expect(page.getByRole('rowheader', { name, exact: true }).first()).toBeVisible();
    }
    const promised = await page
      .getByRole('row', { name: /^Capacity \d/ })
      .getByRole('cell')
      .nth(1)
      .innerText();
    await button('Apply').click();
    await expect(page.getByText('Applied', { exact: true })).toBeVisible();
    await app.settled();
    await expect(figure('capacity')).toHaveText(promised);
    await expect(page.locator('[data-figure=capacity] .better')).toBeVisible();
    const [locked, bounded] = cellsOf(saved());
    expect(locked.cpichDbm).toBe(34.2);
    expect(bounded.cpichDbm >= 31 && bounded.cpichDbm <= 33.5).toBe(true);
  });

  await test.step('6. export', async () => {
    await app.exportAs('CSV', at('plan.csv'));
    await expect(page.getByText(`Exported to ${at('plan.csv')}`)).toBeVisible();
    const rows = Papa.parse(fs.readFileSync(at('plan.csv'), 'utf8').trim(), { header: true, dynamicTyping: true }).data;
    expect(rows.sort((a, b) => a.cellOrder - b.cellOrder)).toMatchObject(
      cellsOf(saved()).map((cell, index) => ({
        cell: cell.name,
        oldCpichDbm: cellsOf(start)[index].cpichDbm,
        newCpichDbm: cell.cpichDbm,
      })),
    );
    expect(rows.some((row) => row.changeDb !== 0)).toBe(true);

    await app.exportAs('Scenario', at('out.json'));
    await expect(page.getByText(`Exported to ${at('out.json')}`)).toBeVisible();
    expect(cellsOf(readDocument(at('out.json'))).map((cell) => cell.cpichDbm)).toEqual(
      rows.map((row) => row.newCpichDbm),
    );
  });

  await test.step('reopen in a new launch, with the runs and the undo history', async () => {
    const capacity = await figure('capacity').innerText();
    await app.close();
    const again = await launch();
    await again.page.getByRole('region', { name: 'Recent projects' }).getByRole('button', { name: 'harbour' }).click();
    await expect(again.figure('capacity')).toHaveText(capacity);
    await again.tab('History');
    await expect(again.page.getByRole('table', { name: 'Runs' }).getByRole('row')).toContainText([
      'Run',
      'applied',
      'discarded',
    ]);
    await again.menu('undo');
    await expect.poll(saved).toEqual(start);

    await again.menu('open');
    await again.answerFileDialog('Open a project or scenario', at('out.json'));
    await expect(again.page).toHaveTitle('harbour 2.pilotplan – Pilotplan');
    await expect(again.figure('capacity')).toHaveText(capacity);
  });
});

test('a killed worker fails the run and leaves the project whole', async ({ launch, at }) => {
  const app = await launch();
  const { page, button } = app;
  await page.getByRole('button', { name: 'Try the example' }).click();
  await app.settled();
  const saved = () => {
    const network = readDocument(at('Example town.pilotplan'));
    return { ...network, blobOf: blobsOf(network) };
  };
  const before = saved();
  await chooseEndlessRun(app);
  await button('Optimize').click();
  await expect(page.getByText('Cooling…')).toBeVisible();
  for (const pid of await app.workerPids()) process.kill(pid, 'SIGKILL');

  await expect(page.getByRole('heading', { name: 'Run 1 failed' })).toBeVisible();
  await expect(page.getByRole('alert')).toContainText('The project is intact');
  expect(saved()).toEqual(before);
  await button('Optimize').click();
  await expect(page.getByText('Cooling…')).toBeVisible();
});
