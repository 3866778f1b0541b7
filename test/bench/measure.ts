import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from '../support/shared.ts';

export const scratchFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-bench-'));
process.on('exit', () => fs.rmSync(scratchFolder, { recursive: true, force: true }));

const reportPeakMemory = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('\\npeak', process.resourceUsage().maxRSS));`.replace(
  '\n',
  ' ',
);

/** `pilotplan optimize` as a whole process: its JSON, with `wallSeconds` and `peakMb` added. */
export function optimizeCommand(file, ...flags) {
  const parameters = [
    '--import',
    reportPeakMemory,
    path.join(root, 'dist/pilotplan.cjs'),
    'optimize',
    file,
    '--json',
    ...flags,
  ];
  const { value, seconds } = timed(() => spawnSync(process.execPath, parameters, { encoding: 'utf8', maxBuffer: 1e9 }));
  if (value.status !== 0) throw new Error(value.stderr);
  return {
    ...JSON.parse(value.stdout),
    wallSeconds: seconds,
    peakMb: Number(/peak (\d+)/.exec(value.stderr)[1]) / 1024,
  };
}

export function timed(action) {
  const start = performance.now();
  const value = action();
  return { value, seconds: (performance.now() - start) / 1000 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const gainPercent = ({ before, after }, name) => 100 * Math.abs(after[name] / before[name] - 1);

/** "low–high", or one number if they round the same. */
export function span(values, decimals) {
  return [...new Set([Math.min(...values), Math.max(...values)].map((value) => value.toFixed(decimals)))].join('–');
}
