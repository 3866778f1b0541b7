import { expect } from '@playwright/test';
import { Project } from '../../src/store/project.ts';
import { village } from '../support/networks.ts';
import { chooseEndlessRun, test } from './fixtures.ts';

async function launchOnVillage(launch, at) {
  const file = at('village.pilotplan');
  Project.create(file, village()).close();
  const app = await launch(file);
  await app.settled();
  return { ...app, file };
}

test('the page is sandboxed and stays where it is', async ({ launch, at, tiles }) => {
  const { electron, page } = await launchOnVillage(launch, at);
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
  const app = await launchOnVillage(launch, at);
  await chooseEndlessRun(app);
  await app.menu('optimize');
  await expect(app.page.getByText('Cooling…')).toBeVisible();
  await app.close();

  const again = await launch(app.file);
  await expect(again.button('Apply')).toBeEnabled();
});

test('the window says when the backend dies, and starts another', async ({ launch, at }) => {
  const { page, button, backendPid, workerPids } = await launchOnVillage(launch, at);
  process.kill(await backendPid(), 'SIGKILL');
  await expect(page.getByRole('dialog')).toContainText('connection to Pilotplan was lost');
  await expect.poll(workerPids).toEqual([]);
  await button('Reconnect').click();
  await page.getByRole('button', { name: 'Village' }).click();
  await expect(page.getByText('3 sites, 9 cells')).toBeVisible();
});
