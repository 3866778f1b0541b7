import path from 'node:path';
import { forkWorkers } from '../../src/worker/fork.ts';
import { root } from './shared.ts';

export const threadEntry = path.join(root, 'src/optimize/run/thread.ts');

/** What a shell gives the backend, with the built worker and folders of the caller's choosing. */
export function testHost(at) {
  return {
    environment: { settingsFolder: at('settings'), projectsFolder: at('projects'), baseMap: { kind: 'none' } },
    spawnWorker: forkWorkers(path.join(root, 'dist/worker.cjs')),
  };
}
