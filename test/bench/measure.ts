import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const scratchFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-bench-'));
process.on('exit', () => fs.rmSync(scratchFolder, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

let fileCount = 0;

/** A path that nothing has used yet. */
export const scratchFile = (extension) => path.join(scratchFolder, `${++fileCount}.${extension}`);

export function timed(action) {
  const start = performance.now();
  const value = action();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** Sections share what is slow to make, whichever of them asks first. */
export function shared(make) {
  const made = new Map();
  return (...words) => {
    const key = words.join('\n');
    if (!made.has(key)) made.set(key, make(...words));
    return made.get(key);
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const gainPercent = ({ before, after }, name) => 100 * (after[name] / before[name] - 1);
