import { dividedByBaseline } from '../network/carriers.ts';
import { withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { whatIsMissing } from '../network/validation.ts';
import type { Assessment } from '../protocol/views.ts';
import type { Project } from '../store/project.ts';
import type { SpawnWorker, WorkerReport } from '../worker/messages.ts';
import { WorkerHandle } from './worker-handle.ts';

/** Keeps a project's figures up to date in a worker process. Edits that arrive before an answer share the next one. */
export class EvaluationWorker {
  latest: Assessment | null = null;
  readonly #project: Project;
  readonly #spawn: SpawnWorker;
  readonly #announce: (assessment: Assessment) => void;
  #worker: WorkerHandle | null = null;
  /** What the worker was last sent, and how far it has got with that. */
  #job: { revision: number; traffic: Network['traffic']; stage: 'sent' | 'answered' | 'done' } | null = null;

  constructor(project: Project, spawn: SpawnWorker, announce: (assessment: Assessment) => void) {
    this.#project = project;
    this.#spawn = spawn;
    this.#announce = announce;
  }

  refresh(): void {
    const { network, baseline, revision } = this.#project;
    if (this.#job?.stage === 'sent' || this.latest?.revision === revision) return;
    const reason = whatIsMissing(network);
    if (reason !== null) {
      this.#publish({ revision, figures: null, reason });
      return;
    }
    const { traffic } = network;
    const hasTraffic = this.#worker?.alive && this.#job?.traffic === traffic;
    if (!this.#worker?.alive) this.#worker = new WorkerHandle(this.#spawn, (report) => this.#receive(report));
    this.#job = { revision, traffic, stage: 'sent' };
    this.#worker.send({
      type: 'evaluate',
      revision,
      network: {
        ...dividedByBaseline({ network: withoutExtras(network), baseline }),
        traffic: hasTraffic ? null : traffic,
      },
    });
  }

  close(): void {
    this.#worker?.kill();
  }

  #receive(report: WorkerReport): void {
    const job = this.#job;
    if (job === null || job.stage === 'done') return;
    const { revision } = job;
    if (report.type === 'evaluated' && report.revision === revision) {
      job.stage = report.figures.complete ? 'done' : 'answered';
      this.#publish({ revision, figures: report.figures, reason: null });
    }
    if (report.type === 'failed') {
      job.stage = 'done';
      this.#publish({ revision, figures: null, reason: report.message });
    }
    this.refresh();
  }

  #publish(assessment: Assessment): void {
    if (assessment.revision < (this.latest?.revision ?? 0)) return;
    this.latest = assessment;
    this.#announce(assessment);
  }
}
