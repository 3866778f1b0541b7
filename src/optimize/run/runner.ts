import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Network } from '../../network/schema.ts';
import { type Settings, scoped } from '../../shapes/run-settings.ts';
import { conclude, type Result } from './final-plan.ts';
import type { Refereeing } from './holdout-evaluator.ts';
import { type Order, Pacer } from './pausable-loop.ts';
import type { Yardsticks } from './reference-plans.ts';
import { searchCount } from './schedule.ts';
import { type Outcome, type Progress, Searcher } from './searcher.ts';
import type { Appeal, Task } from './thread.ts';

const reportIntervalMs = 100;
/** A search's garbage is short-lived, and by default each thread lets tens of megabytes of it pile up. */
const searchLimits = { maxYoungGenerationSizeMb: 6 };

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

/** A whole run. This thread makes the first search and reports on it; helper threads make the others, and one is the referee. */
export class Runner {
  readonly #threadEntry: string;
  readonly #pacer = new Pacer();
  readonly #searchThreads: Worker[] = [];
  #lastOrder: Order = 'resume';

  /** `threadEntry` is the path of thread.ts, or of its bundle. */
  constructor(threadEntry: string) {
    this.#threadEntry = threadEntry;
  }

  async run(whole: Network, settings: Settings, report: (progress: TimedProgress) => void): Promise<TimedResult> {
    const network = scoped(whole, settings);
    const pacer = this.#pacer;
    const startedAt = pacer.nowMs;
    const others = Array.from({ length: searchCount(settings, network.radio) - 1 }, (_, index) => index + 1);
    const refereeThread = this.#start({ network, settings, search: null });
    const helped = Promise.all([
      answerOf<Yardsticks>(refereeThread),
      ...others.map((search) => this.#search({ network, settings, search })),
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
      const referee = refereeIn(refereeThread);
      const result = await conclude({ network, settings, searcher, outcomes: [own, ...outcomes], yardsticks, referee });
      return { ...result, seconds: (pacer.nowMs - startedAt) / 1000 };
    } finally {
      for (const thread of [refereeThread, ...this.#searchThreads]) void thread.terminate();
    }
  }

  /** A stop ends the run with the best plan so far. */
  obey(order: Order): void {
    this.#lastOrder = order;
    this.#pacer.obey(order);
    for (const thread of this.#searchThreads) thread.postMessage(order);
  }

  #start(task: Task): Worker {
    const resourceLimits = task.search === null ? undefined : searchLimits;
    return new Worker(this.#threadEntry, { workerData: JSON.stringify(task), resourceLimits });
  }

  async #search(task: Task): Promise<Outcome> {
    const thread = this.#start(task);
    this.#searchThreads.push(thread);
    thread.postMessage(this.#lastOrder);
    const outcome = await answerOf<Outcome>(thread);
    void thread.terminate();
    return outcome;
  }
}

async function answerOf<Answer>(thread: Worker): Promise<Answer> {
  const [answer] = await once(thread, 'message');
  return answer;
}

function refereeIn(thread: Worker): Refereeing {
  const ask = <Answer>(appeal: Appeal): Promise<Answer> => {
    thread.postMessage(appeal);
    return answerOf(thread);
  };
  return { lacks: (plan) => ask({ question: 'lacks', plan }), judge: (plan) => ask({ question: 'judge', plan }) };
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
