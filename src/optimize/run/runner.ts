import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { blobsOf } from '../../network/ground/blobs.ts';
import { withPlan } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import type { Order, Progress, Reason, ReferencePlans, TimedProgress, TimedResult } from '../../schemas/run.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { reasonsFor } from '../reasons/reasons.ts';
import { conclude } from './final-plan.ts';
import type { Holdout } from './holdout-evaluator.ts';
import { PausableLoop } from './pausable-loop.ts';
import { searchCount } from './schedule.ts';
import { type Outcome, Searcher } from './searcher.ts';
import type { HoldoutQuestion, Task } from './thread.ts';

const reportIntervalMs = 100;
/** A search's garbage is short-lived, and by default each thread lets tens of megabytes of it pile up. */
const searchLimits = { maxYoungGenerationSizeMb: 6 };

/** A whole run. This thread makes the first search and reports on it; helper threads make the others, and one evaluates the result. */
export class Runner {
  readonly #threadEntry: string;
  readonly #loop = new PausableLoop();
  readonly #searchThreads: Worker[] = [];
  #lastOrder: Order = 'resume';

  /** `threadEntry` is the path of thread.ts, or of its bundle. */
  constructor(threadEntry: string) {
    this.#threadEntry = threadEntry;
  }

  /** With `explain`, the result's reasons are worked out too, while its models are at hand. */
  async run(
    network: Network,
    settings: Settings,
    report: (progress: TimedProgress) => void,
    explain?: (reasons: Reason[]) => void,
  ): Promise<TimedResult> {
    const loop = this.#loop;
    const startedAt = loop.nowMs;
    const others = Array.from({ length: searchCount(settings, network.radio) - 1 }, (_, index) => index + 1);
    const holdoutThread = this.#start({ network, settings, search: null });
    const helped = Promise.all([
      answerOf<ReferencePlans>(holdoutThread),
      ...others.map((search) => this.#search({ network, settings, search })),
    ]);
    // If a helper fails, stop at once. Its error is thrown below, unless this thread has one of its own.
    helped.catch(() => loop.obey('stop'));

    try {
      const searcher = new Searcher(network, settings, 0);
      const timed = forecaster(loop.nowMs - startedAt);
      const reportNow = (): void => report(timed(searcher.progress(), loop.nowMs - startedAt));
      let reportAt = 0;
      await loop.drive(
        () => searcher.step(),
        () => {
          if (loop.nowMs < reportAt) return;
          reportAt = Math.max(reportAt, loop.nowMs - reportIntervalMs / 2) + reportIntervalMs;
          reportNow();
        },
      );
      const own = searcher.outcome();
      reportNow();
      const [references, ...outcomes] = await helped;
      const holdout = holdoutIn(holdoutThread);
      const result = await conclude({ network, settings, searcher, outcomes: [own, ...outcomes], references, holdout });
      explain?.(
        reasonsFor(
          await holdout.effects(result.plan),
          { baseline: network, network: withPlan(network, result.plan) },
          result,
        ),
      );
      return { ...result, seconds: (loop.nowMs - startedAt) / 1000 };
    } finally {
      for (const thread of [holdoutThread, ...this.#searchThreads]) void thread.terminate();
    }
  }

  /** A stop ends the run with the best plan so far. */
  obey(order: Order): void {
    this.#lastOrder = order;
    this.#loop.obey(order);
    for (const thread of this.#searchThreads) thread.postMessage(order);
  }

  #start(task: Task): Worker {
    const resourceLimits = task.search === null ? undefined : searchLimits;
    return new Worker(this.#threadEntry, {
      workerData: { text: JSON.stringify(task), blobs: blobsOf(task.network) },
      resourceLimits,
    });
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

function holdoutIn(thread: Worker): Holdout {
  const ask = <Answer>(question: HoldoutQuestion): Promise<Answer> => {
    thread.postMessage(question);
    return answerOf(thread);
  };
  return {
    shortfalls: (plan) => ask({ question: 'shortfalls', plan }),
    evaluate: (plan) => ask({ question: 'evaluate', plan }),
    effects: (plan) => ask({ question: 'effects', plan }),
  };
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
