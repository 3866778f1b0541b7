import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { FuseV1Options, FuseVersion, flipFuses } from '@electron/fuses';
import { _electron, chromium, expect } from '@playwright/test';
import { childrenOf, startPilotplan } from '../support/command.ts';
import { root } from '../support/shared.ts';

export const packagedApp = path.join(root, 'release/linux-unpacked/pilotplan');
/** The same app with one fuse put back, since Playwright reaches the main process through Node's inspector. */
const inspectableApp = `${packagedApp}-inspectable`;

export const quietFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (found === undefined) throw new Error('These tests need Chromium on the PATH, or its path in CHROMIUM.');
  return found;
}

/** Starting Chromium takes longer than most tests, so they share one, each with a context of its own. */
let browser = null;

/** Playwright's runner does this itself. */
export const closeChromium = async () => browser?.close();

/** The loopback shell, in Chromium. */
export async function launchBrowser(env, file = undefined, pageOptions = {}) {
  const server = startPilotplan(['serve', ...(file ? [file] : [])], env);
  await expect.poll(() => server.output.stdout).toContain('\n');
  browser ??= await chromium.launch({ executablePath: findChromium(), args: quietFlags });
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 }, ...pageOptions })).newPage();
  await page.goto(server.output.stdout.trim());

  // On an old Node, the launcher has handed over to a child. A worker may end while it is asked about.
  const commandOf = (pid) => spawnSync('ps', ['-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  const backendPid = () =>
    childrenOf(server.child.pid).find((pid) => commandOf(pid).includes('cli.cjs')) ?? server.child.pid;
  const menus = {
    open: ['.project-name', 'Open…'],
    close: ['.project-name', 'Close project'],
  };
  return {
    page,
    async menu(command) {
      if (!(command in menus)) return page.locator('header').getByRole('button', { name: command }).click();
      await page.locator(menus[command][0]).click();
      await page.getByRole('menuitem', { name: menus[command][1] }).click();
    },
    async answerFileDialog(title, answer) {
      const dialog = page.getByRole('dialog', { name: title });
      await dialog.getByLabel('File name or path').fill(answer);
      await dialog.locator('[type=submit]').click();
    },
    workerPids: async () => childrenOf(backendPid()),
    backendPid: async () => backendPid(),
    async close() {
      await page.context().close();
      server.child.kill();
      await server.ended;
    },
  };
}

/** The packaged Electron app. Its file dialogs are GTK's own, and get real keystrokes. */
export async function launchDesktop(env, file = undefined) {
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  if (!fs.existsSync(inspectableApp)) {
    fs.copyFileSync(packagedApp, inspectableApp);
    await flipFuses(inspectableApp, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
  }
  const app = await _electron.launch({
    executablePath: inspectableApp,
    args: [...asRoot, ...quietFlags, ...(file ? [file] : [])],
    env: { ...process.env, ...env, GTK_USE_PORTAL: '0' },
  });
  const xdotool = (...words) => execFileSync('xdotool', words, { encoding: 'utf8' }).trim();
  const findWindow = (title) => {
    try {
      return xdotool('search', '--onlyvisible', '--name', `^${title}$`);
    } catch {
      return '';
    }
  };
  // Playwright's own handle on Electron needs a newer Node than Electron 25 has.
  const electron = await app.evaluateHandle(() => process.mainModule.require('electron'));
  const utilityPids = async (name) =>
    (await electron.evaluate((main) => main.app.getAppMetrics()))
      .filter((entry) => entry.name === name)
      .map((entry) => entry.pid);
  const child = app.process();
  const exited = once(child, 'exit');
  return {
    electron,
    page: await app.firstWindow(),
    menu: (command) =>
      electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), command),
    async answerFileDialog(title, answer) {
      await expect.poll(() => findWindow(title)).not.toBe('');
      // Keys sent before the dialog has read its folder are lost, so try until it closes.
      await expect(async () => {
        xdotool('windowfocus', '--sync', findWindow(title), 'sleep', '0.5', 'key', 'ctrl+l', 'ctrl+a', 'type', answer);
        xdotool('sleep', '0.5', 'key', 'Return');
        await expect.poll(() => findWindow(title), { timeout: 5000 }).toBe('');
      }).toPass({ timeout: 40_000 });
    },
    workerPids: () => utilityPids('Pilotplan worker'),
    backendPid: async () => (await utilityPids('Pilotplan backend'))[0],
    kill: () => child.kill('SIGKILL'),
    async close() {
      if (child.exitCode !== null || child.killed) return;
      // Node won't exit while a debugger is attached, so the app lets go of Playwright as it quits.
      await electron.evaluate((main) => {
        main.app.once('quit', () => process.mainModule.require('node:inspector').close());
        setImmediate(() => main.app.quit());
      });
      await exited;
    },
  };
}
