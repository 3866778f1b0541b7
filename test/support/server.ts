import { onTestFinished } from 'vitest';
import { startServing } from './serving.ts';

/** A server that ends with the test. */
export const serveProject = (file, home) =>
  startServing(file, home, (child) => onTestFinished(() => void child.kill('SIGKILL')));
