import { InputError, messageOf } from '../network/errors.ts';
import { withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { evaluable } from '../network/validation.ts';
import type { Order } from '../optimize/run/pausable-loop.ts';
import type { Emit, Events } from '../protocol/messages.ts';
import type { ActiveRun, ReviewedRun, RunSummary } from '../protocol/views.ts';
import type { Settings } from '../shapes/run-settings.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import { RunRecorder } from '../store/run-recorder.ts';
import { startOf } from '../store/run-start.ts';
import type { Report, SpawnWorker } from '../worker/messages.ts';
import type { Verdicts } from './run-checks.ts';
import { studyOfRun } from './run-study.ts';
import { Worker } from './worker-handle.ts';

/** How long closing a project waits for a run to hand over its best plan. */
const closingPatienceMs = 15_000;

interface Active {
  view: ActiveRun;
  start: Network;
  worker: Worker;
  recorder: RunRecorder;
  onEnd?: () => void;
}

/** Runs a project's optimisations, one at a time and each in a worker process of its own, and stores them. */
export class RunControl {
  readonly #project: Project;
  readonly #spawn: SpawnWorker;
  readonly #emit: Emit;
  readonly #verdicts: Verdicts;
  #active: Active | null = null;
  #known: RunSummary[] = [];

  constructor(project: Project, spawn: SpawnWorker, emit: Emit, verdicts: Verdicts) {
    this.#project = project;
    this.#spawn = spawn;
    this.#emit = emit;
    this.#verdicts = verdicts;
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
    const study = studyOfRun(this.#project, run);
    return { ...run, resultFingerprint: study && fingerprint(study.network) };
  }

  announce(): void {
    this.#emit('runs-changed', this.view());
  }

  repeat(id: number): void {
    const { settings, network } = startOf(this.#project, id);
    this.start(settings, network);
  }

  start(settings: Settings, network: Network = this.#project.network): void {
    const { runs } = this.#project;
    if (this.#active !== null) throw new InputError('A run is under way. Stop it, or wait for it to end.');
    evaluable(network);
    this.#project.requireCurrent();

    // The run needs the cores more than the last one's check does.
    this.#verdicts.cancel();
    const id = runs.begin(settings, fingerprint(network), new Date());
    const worker = new Worker(this.#spawn, (report) => this.#receive(report));
    this.#active = {
      view: { id, state: 'running', progress: null },
      start: network,
      worker,
      recorder: new RunRecorder(runs, id),
    };
    worker.send({ type: 'optimize', network: withoutExtras(network), settings });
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
    const timer = setTimeout(() => this.#receive({ type: 'failed', message }), closingPatienceMs);
    await new Promise<void>((resolve) => {
      active.onEnd = resolve;
      this.steer('stop');
    });
    clearTimeout(timer);
  }

  #receive(report: Report): void {
    const active = this.#active;
    if (active === null) return;
    const { recorder, view } = active;
    if (report.type === 'progressed') {
      recorder.record(report.progress);
      const { best: _, ...shown } = report.progress;
      view.progress = { ...shown, trace: recorder.trace };
      this.#emit('run-progressed', shown);
      return;
    }

    active.worker.kill();
    this.#active = null;
    try {
      if (report.type === 'optimized') this.#project.runs.finish(view.id, report.result);
      if (report.type === 'failed') recorder.fail(report.message);
      const run = this.get(view.id);
      // Someone who waits for the end is closing the project.
      if (active.onEnd === undefined) this.#verdicts.follow(run, active.start);
      this.#emit('run-ended', run);
    } catch (error) {
      const failed = { ...this.#known[0], status: 'failed', error: messageOf(error) } as const;
      this.#emit('run-ended', {
        ...failed,
        trace: recorder.trace,
        checkpoint: [],
        result: null,
        resultFingerprint: null,
      });
    }
    this.announce();
    active.onEnd?.();
  }

  /** A stored run that never ended, and isn't ours, was cut off with its program. */
  #labelled<Stored extends RunSummary>(run: Stored): Stored {
    return run.status === 'running' && run.id !== this.#active?.view.id ? { ...run, status: 'interrupted' } : run;
  }
}
