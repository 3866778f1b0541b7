import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';

// `npm start`: the desktop window where it can be had, and otherwise the same app in a browser.

const downloadPatienceMs = 5 * 60_000;
const files = process.argv.slice(2);

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The electron package downloads its binary when first asked. Asking in a child keeps a failure's noise out. */
function electronBinary(): string | null {
  if (!fs.existsSync('node_modules/electron/path.txt'))
    console.error('Looking for Electron, which is downloaded once…');
  const asked = spawnSync(process.execPath, ['-p', "require('electron')"], {
    encoding: 'utf8',
    timeout: downloadPatienceMs,
  });
  const binary = asked.stdout.trim().split('\n').at(-1) ?? '';
  return asked.status === 0 && fs.existsSync(binary) ? binary : null;
}

function run(command: string, parameters: string[]): Promise<number> {
  const child = spawn(command, parameters, { stdio: 'inherit' });
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      interrupted = true;
      if (process.platform !== 'win32') child.kill(signal);
    });
  }
  return new Promise((resolve) => {
    child.on('error', () => resolve(1));
    child.on('exit', (code) => resolve(interrupted ? 0 : (code ?? 1)));
  });
}

/** Returns why there is no window, or null once the user has closed it. */
async function openWindow(): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const binary = electronBinary();
  if (binary === null) return 'Electron’s binary is missing and could not be downloaded';
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return (await run(binary, [...flags, '.', ...files])) === 0 ? null : 'Electron could not run';
}

const obstacle = await openWindow();
if (obstacle !== null) {
  console.error(`${obstacle}, so Pilotplan is served to your browser instead.`);
  process.exitCode = await run(process.execPath, ['dist/pilotplan.cjs', 'serve', ...files]);
}
