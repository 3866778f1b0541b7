import type { Job, Report, SpawnWorker, WorkerProcess } from '../worker/messages.ts';

/** A worker process, typed. If it dies, that arrives as one more failure. */
export class Worker {
  readonly #process: WorkerProcess;
  #alive = true;

  constructor(spawn: SpawnWorker, onReport: (report: Report) => void) {
    this.#process = spawn({
      message: (text: string): void => {
        if (this.#alive) onReport(JSON.parse(text));
      },
      exit: (how: string): void => {
        if (!this.#alive) return;
        this.#alive = false;
        onReport({
          type: 'failed',
          message: `The worker process ended with ${how}. The project is intact; try again.`,
        });
      },
    });
  }

  get alive(): boolean {
    return this.#alive;
  }

  send(job: Job): void {
    if (this.#alive) this.#process.post(JSON.stringify(job));
  }

  /** Nothing is reported after this. */
  kill(): void {
    this.#alive = false;
    this.#process.kill();
  }
}
