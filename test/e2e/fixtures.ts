import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { Project } from '../../src/store/project.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { launchBrowser, launchDesktop, packagedApp } from './shells.ts';

const blankTile = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';

export const test = base.extend({
  /** From a name to its path in the test's own PILOTPLAN_HOME. */
  at: async ({ playwright: _ }, use) => {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-')));
    await use((name = '') => path.join(folder, name));
    fs.rmSync(folder, { recursive: true, force: true });
  },

  tiles: async ({ playwright: _ }, use) => {
    const requests = [];
    const server = http.createServer((request, response) => {
      requests.push(request);
      response
        .writeHead(request.url.includes('missing') ? 404 : 200, { 'Content-Type': 'image/svg+xml' })
        .end(request.url.includes('missing') ? '' : blankTile);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ url: `http://127.0.0.1:${server.address().port}/{z}/{x}/{y}.svg`, requests });
    server.closeAllConnections();
    server.close();
  },

  /** Starts the app in the project's shell. Any error in the page, or any request off this machine, fails the test. */
  launch: async ({ at, tiles }, use, { project }) => {
    const isDesktop = project.name === 'desktop';
    const unavailable = !fs.existsSync(packagedApp) || !process.env.DISPLAY;
    test.skip(isDesktop && unavailable && !process.env.CI, 'needs a display and `npm run package`');
    const [shells, faults] = [[], []];
    await use(async (file, pageOptions, variables) => {
      const env = { PILOTPLAN_HOME: at(), PILOTPLAN_TILES: tiles.url, ...variables };
      const shell = await (isDesktop ? launchDesktop : launchBrowser)(env, file, pageOptions);
      shells.push(shell);
      shell.page.on('pageerror', (error) => faults.push(error.stack));
      shell.page.on(
        'console',
        (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
      );
      shell.page.on(
        'request',
        (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()),
      );
      const exportAs = async (format, path) => {
        await shell.menu('export');
        await shell.page.getByRole('radio', { name: format, exact: true }).check();
        await shell.page.getByRole('button', { name: 'Save as…' }).click();
        await shell.answerFileDialog('Export', path);
      };
      return { ...shell, ...handles(shell.page), exportAs };
    });
    for (const shell of shells) await shell.close();
    expect(faults).toEqual([]);
  },
});

function handles(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true }).and(page.locator(':not([type=radio])'));
  /** A spot on the map, in pixels from its middle. */
  const spot = async ([dx, dy]) => {
    const { x, y, width, height } = await page.locator('.map').boundingBox();
    return [x + width / 2 + dx, y + height / 2 + dy];
  };
  return {
    button,
    field,
    tab: (name) => page.getByRole('tab', { name }).click(),
    figure: (name) => page.locator(`[data-figure=${name}] .value`),
    settled: () => expect(page.locator('.figure-strip[aria-busy=false] [data-figure=capacity]')).toBeVisible(),
    async enter(name, text) {
      // Filling would not wait for a closing dialog, behind which the page ignores it.
      await field(name).click({ trial: true });
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    clickMap: async (offset) => page.mouse.click(...(await spot(offset))),
    hoverMap: async (offset) => page.mouse.move(...(await spot(offset))),
    async dragMap(from, to) {
      await page.mouse.move(...(await spot(from)));
      await page.mouse.down();
      await page.mouse.move(...(await spot(to)), { steps: 5 });
      await page.mouse.up();
    },
    /** Records each frame of the sector canvas: its fill colours and its labels. Returns a reader. */
    async watchSectors() {
      await page.evaluate(() => {
        const frames = [];
        const context = document.querySelector('canvas.sectors').getContext('2d');
        const spy = (method, note) => {
          const original = context[method].bind(context);
          context[method] = (...parameters) => {
            note(...parameters);
            original(...parameters);
          };
        };
        spy('scale', () => frames.push({ colours: [], labels: [] }));
        spy('fill', () => frames.at(-1).colours.push(context.fillStyle));
        spy('fillText', (text) => frames.at(-1).labels.push(text));
        window.sectorFrames = frames;
      });
      return () => page.evaluate(() => window.sectorFrames);
    },
  };
}

/** Starts the app on a new project file. `saved()` reads its active plan back from disk. */
export async function launchOn(launch, at, network, pageOptions = undefined) {
  const file = at('network.pilotplan');
  Project.create(file, network, network).close();
  const app = await launch(file, pageOptions);
  await expect(app.page.locator('.figure-strip[aria-busy=false]')).toBeVisible();
  return { ...app, file, saved: () => readDocument(file) };
}

export async function planMenu({ page }, item) {
  await page.locator('.plan-name').click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Sets up a run that goes on until it is stopped. */
export async function chooseEndlessRun({ page, tab, field, enter }) {
  await tab('Run');
  await page.getByText('Advanced', { exact: true }).click();
  await field('Cooling').selectOption('logarithmic');
  await enter('Most temperatures', '1000000');
}

export async function expectAccessible(page, view) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 150)}`)),
    view,
  ).toEqual([]);
}

/** Expects something of what `read` gives for each plan on disk. */
export const inEachPlan = (file, read) =>
  expect.poll(() => inProject(file, ({ planSet }) => planSet.plans.map(({ network }) => read(network))));

/** How many pixels the map layer covers, or another canvas of the map. */
export function paintedPixels(page, canvas = 'raster') {
  return page.locator(`canvas.${canvas}`).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] > 0) count++;
    return count;
  });
}
