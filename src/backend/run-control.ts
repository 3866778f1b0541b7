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
const saveAgainMs = 1000;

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
  /** A run whose result the disk didn't take, which is tried again until it does. */
  #waiting: { recorder: RunRecorder; start: Network; error: string; timer: NodeJS.Timeout } | null = null;

  constructor(project: Project, spawn: SpawnWorker, emit: Emit, postRunChecks: PostRunChecks) {
    this.#project = project;
    this.#spawn = spawn;
    this.#emit = emit;
    this.#postRunChecks = postRunChecks;
  }

  view(): Events['runs-changed'] {
    this.#relist();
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
    this.requireSaved();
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

  /** Throws while a result would be lost with the project. */
  requireSaved(): void {
    this.#saveAgain();
    // A project that can't be read can't be copied either, so there is nothing to wait for.
    if (this.#waiting === null || !this.#relist()) return;
    throw new InputError(
      `The result of run ${this.#waiting.recorder.id} isn’t saved yet. Free some space, save the project elsewhere with Save as, or discard the result.`,
    );
  }

  /** Puts an unsaved result into a copy of the project. */
  handOver(copy: Project): void {
    this.#waiting?.recorder.save(copy.runs);
    this.#stopWaiting();
  }

  discard(id: number): void {
    if (id === this.#waiting?.recorder.id) this.#stopWaiting();
    else this.#project.runs.decide(id, 'discarded');
    this.#postRunChecks.cancel(id);
    this.announce();
  }

  /** For when the program must end: the last try. */
  abandonUnsaved(): void {
    try {
      this.#waiting?.recorder.save();
    } catch {
      // The window has said that quitting loses the result.
    }
    this.#stopWaiting();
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
      if (recorder.unsaved !== null) {
        const timer = setInterval(() => this.#saveAgain(), saveAgainMs).unref();
        this.#waiting = { recorder, start, error: messageOf(error), timer };
      }
      const failed = this.#labelled({ ...this.#known[0], status: 'failed' as const, error: messageOf(error) });
      this.#emit('run-ended', {
        ...failed,
        trace: recorder.trace,
        checkpoint: [],
        result: null,
        resultFingerprint: null,
      });
    }
    this.#active = null;
    this.announce();
  }

  #saveAgain(): void {
    if (this.#waiting === null) return;
    const { recorder, start } = this.#waiting;
    try {
      recorder.save();
      this.#stopWaiting();
      const run = this.get(recorder.id);
      this.#postRunChecks.follow(run, start);
      this.#emit('run-ended', run);
      this.announce();
    } catch {
      // The disk still has no room.
    }
  }

  /** Says whether it could. If the disk has gone, a run must still be able to stop, and the project to close. */
  #relist(): boolean {
    try {
      this.#known = this.#project.runs.list();
      return true;
    } catch {
      return false;
    }
  }

  #stopWaiting(): void {
    clearInterval(this.#waiting?.timer);
    this.#waiting = null;
  }

  #labelled<Stored extends RunSummary>(run: Stored): Stored {
    if (run.id === this.#waiting?.recorder.id)
      return { ...run, status: 'failed', error: this.#waiting.error, isUnsaved: true };
    return withTrueStatus(run, () => run.id === this.#active?.view.id);
  }
}
