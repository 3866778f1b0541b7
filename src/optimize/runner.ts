import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Network } from '../network/schema.ts';
import { type Order, Pacer } from './pacer.ts';
import { conclude, type Result } from './result.ts';
import { searchCount } from './schedule.ts';
import { type Outcome, type Progress, Searcher } from './searcher.ts';
import { type Settings, scoped } from './settings.ts';
import type { Task } from './thread.ts';
import type { Yardsticks } from './yardsticks.ts';

const reportIntervalMs = 100;
/** A search's garbage is short-lived, and by default each thread lets tens of megabytes of it pile up. */
const resourceLimits = { maxYoungGenerationSizeMb: 6 };

export interface TimedProgress extends Progress {
  /** The share of the whole run that is done. It never falls. */
  fraction: number;
  /** Null until there is enough to go on. */
  secondsLeft: number | null;
}

export interface TimedResult extends Result {
  /** Working time: pauses don't count. */
  seconds: number;
}

/** A whole run. This thread makes the first search and reports on it; helper threads make the others and the yardsticks. */
export class Runner {
  readonly #threadEntry: string;
  readonly #pacer = new Pacer();
  readonly #threads: Worker[] = [];
  #lastOrder: Order = 'resume';

  /** `threadEntry` is the path of thread.ts, or of its bundle. */
  constructor(threadEntry: string) {
    this.#threadEntry = threadEntry;
  }

  async run(whole: Network, settings: Settings, report: (progress: TimedProgress) => void): Promise<TimedResult> {
    const network = scoped(whole, settings);
    const pacer = this.#pacer;
    const startedAt = pacer.nowMs;
    const others = Array.from({ length: searchCount(settings) - 1 }, (_, index) => index + 1);
    const helped = Promise.all([
      this.#inThread<Yardsticks>({ network, settings, search: null }),
      ...others.map((search) => this.#inThread<Outcome>({ network, settings, search })),
    ]);
    // If a helper fails, stop at once. Its error is thrown below, unless this thread has one of its own.
    helped.catch(() => pacer.obey('stop'));

    try {
      const searcher = new Searcher(network, settings, 0);
      const timed = forecaster(pacer.nowMs - startedAt);
      const reportNow = (): void => report(timed(searcher.progress(), pacer.nowMs - startedAt));
      let reportAt = 0;
      await pacer.drive(
        () => searcher.step(),
        () => {
          if (pacer.nowMs < reportAt) return;
          reportAt = Math.max(reportAt, pacer.nowMs - reportIntervalMs / 2) + reportIntervalMs;
          reportNow();
        },
      );
      const own = searcher.outcome();
      reportNow();
      const [yardsticks, ...outcomes] = await helped;
      return {
        ...conclude(network, settings, [own, ...outcomes], yardsticks),
        seconds: (pacer.nowMs - startedAt) / 1000,
      };
    } finally {
      for (const thread of this.#threads) void thread.terminate();
    }
  }

  /** A stop ends the run with the best plan so far. */
  obey(order: Order): void {
    this.#lastOrder = order;
    this.#pacer.obey(order);
    for (const thread of this.#threads) thread.postMessage(order);
  }

  async #inThread<Answer>(task: Task): Promise<Answer> {
    const thread = new Worker(this.#threadEntry, { workerData: JSON.stringify(task), resourceLimits });
    this.#threads.push(thread);
    thread.postMessage(this.#lastOrder);
    const [answer] = await once(thread, 'message');
    void thread.terminate();
    return answer;
  }
}

/** Extrapolates from the pace of the cooling. Judging the result afterwards takes about as long as preparing did. */
function forecaster(preparingMs: number): (progress: Progress, elapsedMs: number) => TimedProgress {
  let coolingFromMs = 0;
  let fraction = 0;
  return (progress: Progress, elapsedMs: number): TimedProgress => {
    const { cooled } = progress;
    if (cooled === 0) coolingFromMs = elapsedMs;
    const coolingMs = elapsedMs - coolingFromMs;
    if (cooled === 0 || (cooled < 0.15 && coolingMs < 3000)) {
      fraction = Math.max(fraction, Math.min(0.03, cooled));
      return { ...progress, fraction, secondsLeft: null };
    }
    const leftMs = (coolingMs * (1 - cooled)) / cooled + preparingMs;
    fraction = Math.max(fraction, elapsedMs / (elapsedMs + leftMs));
    return { ...progress, fraction, secondsLeft: leftMs / 1000 };
  };
}
