import { parentPort, workerData } from 'node:worker_threads';
import type { Network } from '../network/schema.ts';
import { type Order, Pacer } from './pacer.ts';
import { Searcher } from './searcher.ts';
import type { Settings } from './settings.ts';
import { measureYardsticks } from './yardsticks.ts';

/** A helper thread does one of these, posts its answer, and waits to be ended. */
export interface Task {
  network: Network;
  settings: Settings;
  /** The index of a search, or null for the yardsticks. */
  search: number | null;
}

async function perform({ network, settings, search }: Task): Promise<unknown> {
  if (search === null) return measureYardsticks(network, settings);
  const pacer = new Pacer();
  parentPort?.on('message', (order: Order) => pacer.obey(order));
  const searcher = new Searcher(network, settings, search);
  await pacer.drive(() => searcher.step());
  return searcher.outcome();
}

// Thrown outside the promise, a failure reaches the runner as the thread's error.
perform(JSON.parse(workerData)).then(
  (answer) => parentPort?.postMessage(answer),
  (error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
);
