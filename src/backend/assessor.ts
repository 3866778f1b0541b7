import { whatIsMissing } from '../network/check.ts';
import type { Assessment } from '../protocol/views.ts';
import type { Project } from '../store/project.ts';
import type { Report, SpawnWorker } from '../worker/messages.ts';
import { Worker } from './worker.ts';

/** Keeps a project's figures up to date in a worker process. Edits that arrive meanwhile share the next evaluation. */
export class Assessor {
  latest: Assessment | null = null;
  readonly #project: Project;
  readonly #spawn: SpawnWorker;
  readonly #announce: (assessment: Assessment) => void;
  #worker: Worker | null = null;
  #revisionInWork: number | null = null;

  constructor(project: Project, spawn: SpawnWorker, announce: (assessment: Assessment) => void) {
    this.#project = project;
    this.#spawn = spawn;
    this.#announce = announce;
  }

  refresh(): void {
    const { network, revision } = this.#project;
    if (this.#revisionInWork !== null || this.latest?.revision === revision) return;
    const reason = whatIsMissing(network);
    if (reason !== null) {
      this.#publish({ revision, figures: null, reason });
      return;
    }
    if (!this.#worker?.alive) this.#worker = new Worker(this.#spawn, (report) => this.#receive(report));
    this.#revisionInWork = revision;
    this.#worker.send({ type: 'evaluate', network });
  }

  close(): void {
    this.#worker?.kill();
  }

  #receive(report: Report): void {
    const revision = this.#revisionInWork;
    if (revision === null) return;
    this.#revisionInWork = null;
    if (report.type === 'evaluated') this.#publish({ revision, figures: report.figures, reason: null });
    if (report.type === 'failed') this.#publish({ revision, figures: null, reason: report.message });
    this.refresh();
  }

  #publish(assessment: Assessment): void {
    this.latest = assessment;
    this.#announce(assessment);
  }
}
