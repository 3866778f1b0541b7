import { parentPort, workerData } from 'node:worker_threads';
import { blobSource, withBlobs } from '../../network/ground/blobs.ts';
import type { Network, Plan } from '../../network/schema.ts';
import type { Order } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { type Holdout, HoldoutEvaluator } from './holdout-evaluator.ts';
import { PausableLoop } from './pausable-loop.ts';
import { Searcher } from './searcher.ts';

/** A helper thread posts its first answer unasked, and waits to be ended. */
export interface Task {
  network: Network;
  settings: Settings;
  /** The index of a search, which answers with its outcome; or null for the holdout evaluator, which answers with the reference plans. */
  search: number | null;
}

/** What the holdout evaluator's thread may be asked after that. */
export interface HoldoutQuestion {
  question: keyof Holdout;
  plan: Plan;
}

async function perform({ network, settings, search }: Task): Promise<unknown> {
  if (search === null) {
    const holdout = new HoldoutEvaluator(network, settings);
    parentPort?.on('message', ({ question, plan }: HoldoutQuestion) =>
      parentPort?.postMessage(holdout[question](plan)),
    );
    return holdout.references();
  }
  const loop = new PausableLoop();
  parentPort?.on('message', (order: Order) => loop.obey(order));
  const searcher = new Searcher(network, settings, search);
  await loop.drive(() => searcher.step());
  return searcher.outcome();
}

const task: Task = JSON.parse(workerData.text);

// Thrown outside the promise, a failure reaches the runner as the thread's error.
perform({ ...task, network: withBlobs(task.network, blobSource(workerData.blobs)) }).then(
  (answer) => parentPort?.postMessage(answer),
  (error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
);
