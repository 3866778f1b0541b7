import { dividedByBaseline } from '../network/carriers.ts';
import type { Change } from '../network/changes.ts';
import type { Network } from '../network/schema.ts';
import type { Emit } from '../protocol/messages.ts';
import type { ProjectStatus, ProjectView } from '../protocol/views.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import type { Job, SpawnWorker } from '../worker/messages.ts';
import { EvaluationWorker } from './evaluation-worker.ts';
import { ImportExport } from './import-export.ts';
import { JobWorkers } from './job-workers.ts';
import { OwnStarts } from './own-starts.ts';
import { PostRunChecks } from './post-run-checks.ts';
import { RunControl } from './run-control.ts';

/** An open project and the work that goes on around it. */
export class OpenProject {
  readonly project: Project;
  readonly runs: RunControl;
  readonly evaluation: EvaluationWorker;
  readonly workers: JobWorkers;
  readonly importExport: ImportExport;
  readonly postRunChecks: PostRunChecks;
  readonly ownStarts: OwnStarts;
  readonly emit: Emit;
  readonly #fingerprints = new WeakMap<Network, string>();

  constructor(project: Project, spawnWorker: SpawnWorker, emit: Emit) {
    const spawn: SpawnWorker = (listener) => {
      const worker = spawnWorker(listener);
      worker.post(JSON.stringify({ type: 'open', path: project.path } satisfies Job));
      return worker;
    };
    this.project = project;
    this.evaluation = new EvaluationWorker(project, spawn, (assessment) => emit('project-assessed', assessment));
    this.workers = new JobWorkers(spawn);
    this.postRunChecks = new PostRunChecks(project, this.workers, emit);
    this.runs = new RunControl(project, spawn, emit, this.postRunChecks);
    this.importExport = new ImportExport(project, this.workers, emit);
    this.ownStarts = new OwnStarts(project, this.workers);
    this.emit = emit;
  }

  view(): ProjectView {
    const { path, planSet: portfolio } = this.project;
    return { path, portfolio, assessment: this.evaluation.latest, ...this.#status(), ...this.runs.view() };
  }

  /** A plan as a worker should be given it: with its users divided among the carriers as in the baseline. */
  divided(network: Network = this.project.network): Network {
    return dividedByBaseline({ network, baseline: this.project.baseline });
  }

  /** Call once changes are stored: the app draws them, and the figures follow. */
  edited(changes: Change[]): void {
    this.emit('project-edited', { changes, ...this.#status() });
    this.evaluation.refresh();
  }

  step(direction: 'undo' | 'redo'): void {
    this.ownStarts.forget();
    this.edited(this.project.step(direction));
    // The step may be the applying of a run.
    this.runs.announce();
  }

  async close(): Promise<void> {
    this.evaluation.close();
    this.importExport.dropPreview();
    this.workers.cancel();
    await this.runs.close();
    this.runs.abandonUnsaved();
    this.project.close();
  }

  /** An edit leaves the other plans' networks the same objects. */
  #fingerprintOf(network: Network): string {
    const known = this.#fingerprints.get(network) ?? fingerprint(network);
    this.#fingerprints.set(network, known);
    return known;
  }

  #status(): ProjectStatus {
    const { project } = this;
    return {
      revision: project.revision,
      fingerprint: this.#fingerprintOf(project.network),
      planFingerprints: Object.fromEntries(
        project.planSet.plans.map(({ id, network }) => [id, this.#fingerprintOf(network)]),
      ),
      undoLabel: project.history.nextLabel('undo'),
      redoLabel: project.history.nextLabel('redo'),
    };
  }
}
