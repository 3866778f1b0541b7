import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/shared.ts';
import { scratchFolder, shared, timed } from './measure.ts';

/** The last version without shadowing, which speed is measured against. */
const releaseCommit = '1a9f344';

const reportPeakMemory =
  "data:text/javascript,import { isMainThread } from 'node:worker_threads';" +
  "if (isMainThread) process.on('exit', () => console.error('\\npeak', process.resourceUsage().maxRSS));";

function execute(program, parameters, cwd) {
  const ended = spawnSync(program, parameters, { cwd, encoding: 'utf8', maxBuffer: 1e9 });
  if (ended.error !== undefined) throw new Error(`Cannot run ${program}: ${ended.error.message}`);
  if (ended.status !== 0)
    throw new Error(`${path.basename(program)} ended with ${ended.signal ?? ended.status}.\n${ended.stderr.trim()}`);
  return ended;
}

/** A built `pilotplan` as a whole process. It gives what it prints with `--json`, plus `wallSeconds` and `peakMb`. */
function commandIn(folder, words) {
  const parameters = ['--import', reportPeakMemory, path.join(folder, 'dist/pilotplan.cjs'), ...words.map(String)];
  const { value, seconds } = timed(() => execute(process.execPath, parameters, scratchFolder));
  return {
    ...(words.includes('--json') && JSON.parse(value.stdout)),
    wallSeconds: seconds,
    peakMb: Number(/^peak (\d+)$/m.exec(value.stderr)[1]) / 1024,
  };
}

const releaseFolder = shared(() => {
  const [folder, archive] = ['release', 'release.tar'].map((name) => path.join(scratchFolder, name));
  try {
    execute('git', ['archive', '--output', archive, releaseCommit], root);
  } catch (error) {
    throw new Error(
      `This section compares with commit ${releaseCommit}, which git can’t find here. Run it in a full clone ` +
        `(\`git fetch --unshallow\` completes a shallow one).\n${error.message}`,
    );
  }
  fs.mkdirSync(folder, { recursive: true });
  execute('tar', ['-xf', archive], folder);
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  execute(process.execPath, ['scripts/build.ts'], folder);
  return folder;
});

export const pilotplan = (...words) => commandIn(root, words);
export const release = (...words) => commandIn(releaseFolder(), words);

/** A run with the usual shadowing, and defaults for all that the flags leave out. */
export const shadowedRun = (file, ...flags) => pilotplan('optimize', file, '--json', '--shadowing', 8, ...flags);
