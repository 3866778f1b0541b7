import type { Job, SpawnWorker, WorkerProcess, WorkerReport } from '../worker/messages.ts';

/** A worker process, typed. If it dies, that arrives as one more failure. */
export class WorkerHandle {
  alive = true;
  readonly #process: WorkerProcess;
  readonly #onReport: (report: WorkerReport) => void;

  constructor(spawn: SpawnWorker, onReport: (report: WorkerReport) => void) {
    this.#onReport = onReport;
    this.#process = spawn({
      message: (text) => void (this.alive && onReport(JSON.parse(text))),
      exit: (how) => this.fail(`The worker process ended with ${how}. The project is intact; try again.`),
    });
  }

  send(job: Job): void {
    if (this.alive) this.#process.post(JSON.stringify(job));
  }

  /** Gives the worker up, and reports that as its failure. */
  fail(message: string): void {
    if (!this.alive) return;
    this.alive = false;
    this.#onReport({ type: 'failed', message });
  }

  /** Nothing is reported after this. */
  kill(): void {
    this.alive = false;
    this.#process.kill();
  }
}
