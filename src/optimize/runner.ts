import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Network } from '../network/schema.ts';
import { Optimization, type Progress, type Result } from './optimization.ts';
import type { Settings } from './settings.ts';

const reportIntervalMs = 100;
/** How long a pause or a stop may wait to be noticed. */
const sliceMs = 10;

export interface TimedResult extends Result {
  /** Working time: pauses don't count. */
  seconds: number;
}

/** Steps an optimisation against the clock, reports about ten times a second, and listens in between. */
export class Runner {
  #stopped = false;
  #pause: Promise<void> | null = null;
  #endPause: () => void = () => {};

  async run(network: Network, settings: Settings, report: (progress: Progress) => void): Promise<TimedResult> {
    let startedAt = performance.now();
    const optimization = new Optimization(network, settings);
    let reportAt = 0;
    let unfinished = true;

    while (unfinished && !this.#stopped) {
      const sliceEnd = performance.now() + sliceMs;
      while (unfinished && performance.now() < sliceEnd) unfinished = optimization.step();
      const now = performance.now();
      if (now >= reportAt) {
        report(optimization.progress());
        reportAt = Math.max(reportAt, now - reportIntervalMs / 2) + reportIntervalMs;
      }
      await nextTurn();
      await this.#pause;
      startedAt += performance.now() - now;
    }

    report(optimization.progress());
    return { ...optimization.result(), seconds: (performance.now() - startedAt) / 1000 };
  }

  pause(): void {
    if (this.#stopped) return;
    this.#pause ??= new Promise((resolve) => {
      this.#endPause = resolve;
    });
  }

  resume(): void {
    this.#endPause();
    this.#pause = null;
  }

  /** The run ends with the best plan so far. */
  stop(): void {
    this.#stopped = true;
    this.resume();
  }
}
