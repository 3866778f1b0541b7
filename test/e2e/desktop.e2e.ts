import { expect } from '@playwright/test';
import { village } from '../support/networks.ts';
import { chooseEndlessRun, launchOn, paintedPixels, test } from './fixtures.ts';

test('the page is sandboxed and stays where it is', async ({ launch, at, tiles }) => {
  const { electron, page } = await launchOn(launch, at, village());
  const facts = await electron.evaluate(({ app: { isPackaged }, BrowserWindow }) => ({
    isPackaged,
    ...BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  }));
  expect(facts).toMatchObject({ isPackaged: true, sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process, location.protocol])).toEqual([
    'undefined',
    'undefined',
    'pilotplan:',
  ]);
  expect(await page.evaluate((url) => window.open(url), tiles.url)).toBeNull();
  await expect.poll(() => tiles.requests[0]?.headers['user-agent']).toMatch(/^Pilotplan\//);
});

test('quitting during a run keeps its best plan', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  await chooseEndlessRun(app);
  await app.menu('optimize');
  await expect(app.page.getByText('Cooling…')).toBeVisible();
  await app.close();

  const again = await launch(app.file);
  await expect(again.button('Apply')).toBeEnabled();
});

test('the window says when the backend dies, and starts another', async ({ launch, at }) => {
  const { page, button, backendPid, workerPids } = await launchOn(launch, at, village());
  process.kill(await backendPid(), 'SIGKILL');
  await expect(page.getByRole('dialog')).toContainText('connection to Pilotplan was lost');
  await expect.poll(workerPids).toEqual([]);
  await button('Reconnect').click();
  await page.getByRole('button', { name: 'Village' }).click();
  await expect(page.getByText('3 sites, 9 cells')).toBeVisible();
});

test('map layers are computed in a worker, and the table is copied', async ({ launch, at }) => {
  const { electron, page, field, button, menu } = await launchOn(launch, at, village());
  await field('Map layer').selectOption('rscp');
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(1000);
  await menu('find');
  await button('Copy').click();
  await expect.poll(() => electron.evaluate(({ clipboard }) => clipboard.readText())).toContain('S3C\tS3');
});
