import { messageOf } from '../network/errors.ts';
import type { Network, Plan } from '../network/schema.ts';
import type { RunSummary, TimedProgress, TimedResult, TraceRow } from '../schemas/run.ts';
import type { Settings } from '../schemas/run-settings.ts';
import { fingerprint } from './fingerprint.ts';
import type { Runs } from './runs.ts';

/** Makes a run, in this process or another, and reports its progress. */
export type Optimizer = (report: (progress: TimedProgress) => void) => Promise<TimedResult>;

const intervalMs = 1000;

/** Keeps a run in its project from start to end, so that a crash loses only the last second. */
export class RunRecorder {
  readonly id: number;
  trace: TraceRow[] = [];
  /** A result that could not be stored. */
  unsaved: TimedResult | null = null;
  readonly #runs: Runs;

  constructor(runs: Runs, network: Network, settings: Settings, startedAt = new Date()) {
    this.#runs = runs;
    this.id = runs.begin(settings, fingerprint(network), startedAt);
  }

  /** Stores the run's trace and best plan as it goes, and then its result. A failure is stored too, and thrown. */
  async follow(optimize: Optimizer): Promise<void> {
    let [best, storedAtMs]: [Plan, number] = [[], -Infinity];
    const record = (progress: TimedProgress): void => {
      this.trace = this.trace.concat(progress.trace);
      best = progress.best ?? best;
      if (performance.now() < storedAtMs + intervalMs) return;
      storedAtMs = performance.now();
      try {
        this.#runs.checkpoint(this.id, this.trace, best);
      } catch {
        // The disk may have room again by the end. If not, the result is kept until it has.
      }
    };
    const result = await optimize(record).catch((error: unknown) => {
      this.#runs.fail(this.id, this.trace, best, messageOf(error));
      throw error;
    });
    this.unsaved = result;
    this.save();
  }

  /** Stores the result, if it is still unsaved. `runs` may be those of a copy of the project. */
  save(runs: Runs = this.#runs): void {
    if (this.unsaved !== null) runs.finish(this.id, this.unsaved);
    this.unsaved = null;
  }
}

/** A stored run that never ended was cut off with its program, unless that is still at it. */
export function withTrueStatus<Stored extends RunSummary>(run: Stored, isUnderWay: () => boolean): Stored {
  return run.status === 'running' && !isUnderWay() ? { ...run, status: 'interrupted' } : run;
}
