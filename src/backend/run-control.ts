import { dividedByBaseline } from '../network/carriers.ts';
import { InputError, messageOf } from '../network/errors.ts';
import { withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { evaluable } from '../network/validation.ts';
import type { Emit, Events } from '../protocol/messages.ts';
import type { ActiveRun, ReviewedRun } from '../protocol/views.ts';
import type { Order, RunSummary, TimedResult } from '../schemas/run.ts';
import type { Settings } from '../schemas/run-settings.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import { type Optimizer, RunRecorder, withTrueStatus } from '../store/run-recorder.ts';
import { planPairOfRun, startOf } from '../store/run-start.ts';
import type { SpawnWorker } from '../worker/messages.ts';
import type { PostRunChecks } from './post-run-checks.ts';
import { WorkerHandle } from './worker-handle.ts';

/** How long closing a project waits for a run to hand over its best plan. */
const closingPatienceMs = 15_000;

interface Active {
  view: ActiveRun;
  worker: WorkerHandle;
  isClosing?: boolean;
}

/** The worker's own failure, which is stored with its run. */
class RunFailure extends Error {}

/** Runs a project's optimisations, one at a time and each in a worker process of its own, and stores them. */
export class RunControl {
  readonly #project: Project;
  readonly #spawn: SpawnWorker;
  readonly #emit: Emit;
  readonly #postRunChecks: PostRunChecks;
  #active: Active | null = null;
  /** Settles when the last run has been stored. */
  #ended = Promise.resolve();
  #known: RunSummary[] = [];

  constructor(project: Project, spawn: SpawnWorker, emit: Emit, postRunChecks: PostRunChecks) {
    this.#project = project;
    this.#spawn = spawn;
    this.#emit = emit;
    this.#postRunChecks = postRunChecks;
  }

  view(): Events['runs-changed'] {
    try {
      this.#known = this.#project.runs.list();
    } catch {
      // If the disk has gone, a run must still be able to stop, and the project to close.
    }
    return { runs: this.#known.map((run) => this.#labelled(run)), activeRun: this.#active?.view ?? null };
  }

  get(id: number): ReviewedRun {
    const run = this.#labelled(this.#project.runs.get(id));
    const planPair = planPairOfRun(this.#project, run);
    return { ...run, resultFingerprint: planPair && fingerprint(planPair.network) };
  }

  announce(): void {
    this.#emit('runs-changed', this.view());
  }

  repeat(id: number): void {
    const { settings, network } = startOf(this.#project, id);
    this.start(settings, network);
  }

  start(settings: Settings, network: Network = this.#project.network): void {
    if (this.#active !== null) throw new InputError('A run is under way. Stop it, or wait for it to end.');
    evaluable(network);
    this.#project.requireCurrent();

    // The run needs the cores more than the last one's check does.
    this.#postRunChecks.cancel();
    const recorder = new RunRecorder(this.#project.runs, network, settings);
    const stored = recorder.follow((record) => this.#inWorker(network, settings, recorder, record));
    this.#ended = this.#conclude(stored, recorder, network);
    this.announce();
  }

  /** Does nothing if the run has just ended. */
  steer(type: Order): void {
    const active = this.#active;
    if (active === null || active.view.state === 'stopping') return;
    active.view.state = ({ pause: 'paused', resume: 'running', stop: 'stopping' } as const)[type];
    active.worker.send({ type });
    this.announce();
  }

  /** Stops any run, and waits until its best plan is stored. */
  async close(): Promise<void> {
    const active = this.#active;
    if (active === null) return;
    const message = 'The project was closed before the run could hand over its plan.';
    const timer = setTimeout(() => active.worker.fail(message), closingPatienceMs);
    active.isClosing = true;
    this.steer('stop');
    await this.#ended;
    clearTimeout(timer);
  }

  #inWorker(
    network: Network,
    settings: Settings,
    recorder: RunRecorder,
    record: Parameters<Optimizer>[0],
  ): Promise<TimedResult> {
    const view: ActiveRun = { id: recorder.id, state: 'running', progress: null };
    return new Promise((resolve, reject) => {
      const worker = new WorkerHandle(this.#spawn, (report) => {
        if (report.type === 'optimized') resolve(report.result);
        if (report.type === 'failed') reject(new RunFailure(report.message));
        if (report.type !== 'progressed') return worker.kill();
        record(report.progress);
        const { best: _, ...shown } = report.progress;
        view.progress = { ...shown, trace: recorder.trace };
        this.#emit('run-progressed', shown);
      });
      this.#active = { view, worker };
      const divided = dividedByBaseline({ network: withoutExtras(network), baseline: this.#project.baseline });
      worker.send({ type: 'optimize', network: divided, settings });
    });
  }

  async #conclude(stored: Promise<void>, recorder: RunRecorder, start: Network): Promise<void> {
    try {
      await stored.catch((error: unknown) => (error instanceof RunFailure ? null : Promise.reject(error)));
      const run = this.get(recorder.id);
      if (!this.#active?.isClosing) this.#postRunChecks.follow(run, start);
      this.#emit('run-ended', run);
    } catch (error) {
      const failed = { ...this.#known[0], status: 'failed', error: messageOf(error), trace: recorder.trace } as const;
      this.#emit('run-ended', { ...failed, checkpoint: [], result: null, resultFingerprint: null });
    }
    this.#active = null;
    this.announce();
  }

  #labelled<Stored extends RunSummary>(run: Stored): Stored {
    return withTrueStatus(run, () => run.id === this.#active?.view.id);
  }
}
