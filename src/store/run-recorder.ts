import type { TraceRow } from '../anneal/annealer.ts';
import type { Plan } from '../network/plan.ts';
import type { Progress } from '../optimize/run/searcher.ts';
import type { Runs } from './runs.ts';

const intervalMs = 1000;

/** Keeps a run's trace and best plan in its project as it goes, so that a crash loses only the last second. */
export class RunRecorder {
  readonly id: number;
  trace: TraceRow[] = [];
  best: Plan = [];
  readonly #runs: Runs;
  #storedAtMs = -Infinity;

  constructor(runs: Runs, id: number) {
    this.#runs = runs;
    this.id = id;
  }

  record({ trace, best }: Progress): void {
    this.trace = this.trace.concat(trace);
    this.best = best ?? this.best;
    if (performance.now() < this.#storedAtMs + intervalMs) return;
    this.#storedAtMs = performance.now();
    try {
      this.#runs.checkpoint(this.id, this.trace, this.best);
    } catch {
      // The disk may have room again by the end. If not, the run fails then, and says why.
    }
  }

  fail(error: string): void {
    this.#runs.fail(this.id, this.trace, this.best, error);
  }
}
