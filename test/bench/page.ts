import fs from 'node:fs';
import { Project } from '../../src/store/project.ts';
import { launchBrowser, launchDesktop, packagedApp } from '../e2e/shells.ts';
import { scratchFile, scratchFolder } from './measure.ts';

/** Runs in the page. A frame's time is from the arrival of its message to the end of the painting that shows it. */
function instrument() {
  const times = { frames: [], tasks: [] };
  let [arrivedAt, painted] = [null, false];
  new PerformanceObserver((list) => times.tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });

  const parse = JSON.parse;
  JSON.parse = (text) => {
    if (text.startsWith('{"event":"run-progressed"')) arrivedAt ??= performance.now();
    return parse(text);
  };
  const context = document.querySelector('canvas.sectors').getContext('2d');
  const scale = context.scale.bind(context);
  context.scale = (x, y) => {
    painted = true;
    scale(x, y);
  };
  const nextFrame = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    nextFrame((now) => {
      painted = false;
      callback(now);
      if (!painted || arrivedAt === null) return;
      times.frames.push(performance.now() - arrivedAt);
      arrivedAt = null;
    });
  window.times = times;
}

/** The loopback shell in Chromium at 1920 × 1080 and, where it can run, the packaged app in its usual window. */
export const shells = {
  Chromium: (env, file) => launchBrowser(env, file, { viewport: { width: 1920, height: 1080 } }),
  ...(process.env.DISPLAY && fs.existsSync(packagedApp) && { Desktop: launchDesktop }),
};

/** A whole run with every cell in view, from the click to the result. */
export async function pageTimes(network, launch) {
  const file = scratchFile('pilotplan');
  Project.create(file, network).close();
  const { page, close } = await launch({ PILOTPLAN_HOME: scratchFolder, PILOTPLAN_TILES: 'none' }, file);
  page.setDefaultTimeout(300_000);
  try {
    await page.locator('.figure-strip[aria-busy=false] dl').first().waitFor();
    await page.evaluate(instrument);
    await page.locator('header .primary').click();
    // CSS selectors, because searching by role keeps the page busy.
    const [apply, runAnyway] = ['.side-panel .primary', 'dialog[open] [type=submit]'].map((css) => page.locator(css));
    await apply.or(runAnyway).waitFor();
    if (await runAnyway.isVisible()) await runAnyway.click();
    await apply.waitFor();
    await page.waitForTimeout(500);
    const { frames, tasks } = await page.evaluate(() => window.times);
    return { frames: frames.sort((a, b) => a - b), tasks };
  } finally {
    await close();
  }
}
