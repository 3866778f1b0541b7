import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect } from '@playwright/test';
import { Project } from '../../src/store/project.ts';
import { isRunning } from '../support/command.ts';
import { checkpointIn } from '../support/documents.ts';
import { cellsOf, village } from '../support/networks.ts';
import { chooseEndlessRun, launchOn, paintedPixels, test } from './fixtures.ts';
import { packagedApp, quietFlags } from './shells.ts';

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

test('the window says when the backend dies, starts another, and offers the run’s checkpoint', async ({
  launch,
  at,
}) => {
  const app = await launchOn(launch, at, village());
  const { page, button, backendPid, workerPids, saved } = app;
  await chooseEndlessRun(app);
  await app.menu('optimize');
  await expect.poll(() => checkpointIn(app.file).some(({ cpichDbm }) => cpichDbm !== 33)).toBe(true);
  process.kill(await backendPid(), 'SIGKILL');
  await expect(page.getByRole('dialog')).toContainText('connection to Pilotplan was lost');
  await expect.poll(workerPids).toEqual([]);
  await button('Reconnect').click();
  await page.getByRole('button', { name: 'Village' }).click();
  await expect(page.getByRole('heading', { name: 'Run 1 was interrupted' })).toBeVisible();
  await button('Apply checkpoint').click();
  await expect.poll(() => cellsOf(saved())).toMatchObject(checkpointIn(app.file));
});

test('map layers are computed in a worker, and the table is copied', async ({ launch, at }) => {
  const { electron, page, field, button, menu } = await launchOn(launch, at, village());
  await field('Map layer').selectOption('rscp');
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(1000);
  await menu('find');
  await button('Copy').click();
  await expect.poll(() => electron.evaluate(({ clipboard }) => clipboard.readText())).toContain('S3C\tS3');
});

test('no process outlives the app, even if it is killed during a run', async ({ launch, at }) => {
  const app = await launchOn(launch, at, village());
  await chooseEndlessRun(app);
  await app.menu('optimize');
  await expect(app.page.getByText('Cooling…')).toBeVisible();
  const pids = [await app.backendPid(), ...(await app.workerPids())];
  app.kill();
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test('the app as shipped has its fuses blown, holds only what runs, and opens a project', async ({ launch: _, at }) => {
  const wire = await getCurrentFuseWire(packagedApp);
  const fuses = [
    'EnableCookieEncryption',
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'OnlyLoadAppFromAsar',
  ];
  expect(fuses.map((name) => String.fromCharCode(wire[FuseV1Options[name]]))).toEqual(['0', '0', '0', '0', '1']);
  const resources = path.join(path.dirname(packagedApp), 'resources');
  expect(fs.readFileSync(path.join(resources, 'third-party-notices.md'), 'utf8')).toContain('## leaflet');
  const packed = listPackage(path.join(resources, 'app.asar'), { isPack: false });
  const runs =
    /^\/(package\.json|dist(\/(app.*|electron-.*|(check-)?thread\.cjs))?|node_modules(\/better-sqlite3(\/(lib.*|prebuilds(\/linux-.*)?|LICENSE|package\.json))?)?)$/;
  expect(packed.filter((file) => !runs.test(file))).toEqual([]);

  Project.create(at('a.pilotplan'), village()).close();
  const env = { ...process.env, PILOTPLAN_HOME: at(), PILOTPLAN_TILES: 'none', ELECTRON_RUN_AS_NODE: '1' };
  const child = spawn(packagedApp, ['--no-sandbox', ...quietFlags, at('a.pilotplan')], { env, stdio: 'ignore' });
  const exited = once(child, 'exit');
  try {
    await expect
      .poll(() => fs.existsSync(at('recent.json')) && fs.readFileSync(at('recent.json'), 'utf8'))
      .toContain('Village');
  } finally {
    child.kill();
    await exited;
  }
});
