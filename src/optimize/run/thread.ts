import { parentPort, workerData } from 'node:worker_threads';
import type { Plan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import type { Settings } from '../../shapes/run-settings.ts';
import { Referee, type Refereeing } from './holdout-evaluator.ts';
import { type Order, Pacer } from './pausable-loop.ts';
import { Searcher } from './searcher.ts';

/** A helper thread posts its first answer unasked, and waits to be ended. */
export interface Task {
  network: Network;
  settings: Settings;
  /** The index of a search, which answers with its outcome; or null for the referee, which answers with the yardsticks. */
  search: number | null;
}

/** What the referee's thread may be asked after that. */
export interface Appeal {
  question: keyof Refereeing;
  plan: Plan;
}

async function perform({ network, settings, search }: Task): Promise<unknown> {
  if (search === null) {
    const referee = new Referee(network, settings);
    parentPort?.on('message', ({ question, plan }: Appeal) => parentPort?.postMessage(referee[question](plan)));
    return referee.yardsticks();
  }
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
