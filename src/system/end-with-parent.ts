import { Worker } from 'node:worker_threads';

const watch = `
  const parent = require('node:worker_threads').workerData;
  setInterval(() => {
    try {
      process.kill(parent, 0);
      if (process.ppid === parent) return;
    } catch {}
    process.kill(process.pid, 'SIGKILL');
  }, 250);
`;

/** Ends this process when its parent ends. A thread keeps watch, since a busy main thread would hear nothing. */
export function endWithParent(): void {
  new Worker(watch, { eval: true, workerData: process.ppid }).unref();
}
