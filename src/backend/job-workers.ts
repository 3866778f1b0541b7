import { InputError } from '../network/errors.ts';
import type { SpawnWorker } from '../worker/messages.ts';
import type { OneOffJobs } from '../worker/one-off-jobs.ts';
import { WorkerHandle } from './worker-handle.ts';

/** Puts each question to a worker process of its own, so that any can be cancelled by ending it. */
export class JobWorkers {
  readonly #spawn: SpawnWorker;
  readonly #underWay = new Set<{ kind: keyof OneOffJobs; cancel: () => void }>();

  constructor(spawn: SpawnWorker) {
    this.#spawn = spawn;
  }

  /** Null if it is cancelled. */
  ask<Kind extends keyof OneOffJobs>(
    kind: Kind,
    input: OneOffJobs[Kind]['input'],
    onProgress?: (fraction: number, task?: string) => void,
  ): Promise<OneOffJobs[Kind]['answer'] | null> {
    return new Promise((resolve, reject) => {
      const end = (settle: () => void): void => {
        this.#underWay.delete(entry);
        worker.kill();
        settle();
      };
      const entry = { kind, cancel: (): void => end(() => resolve(null)) };
      const worker = new WorkerHandle(this.#spawn, (report) => {
        if (report.type === 'advanced') onProgress?.(report.fraction, report.task);
        if (report.type === 'analysed') end(() => resolve(report.answer as OneOffJobs[Kind]['answer']));
        if (report.type === 'failed') end(() => reject(new (report.isInput ? InputError : Error)(report.message)));
      });
      this.#underWay.add(entry);
      worker.send({ type: 'analyse', kind, input });
    });
  }

  /** Cancels the questions of one kind, or all of them. */
  cancel(kind?: keyof OneOffJobs): void {
    for (const entry of this.#underWay) if (kind === undefined || entry.kind === kind) entry.cancel();
  }
}
