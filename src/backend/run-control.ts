import { evaluable } from '../network/check.ts';
import { InputError, messageOf } from '../network/errors.ts';
import type { Plan } from '../network/plan.ts';
import { withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import type { Order } from '../optimize/pacer.ts';
import type { Settings } from '../optimize/settings.ts';
import type { Emit, Events } from '../protocol/messages.ts';
import type { ActiveRun, Run, RunSummary } from '../protocol/views.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import { startOf } from '../store/run-start.ts';
import type { Report, SpawnWorker } from '../worker/messages.ts';
import { Worker } from './worker.ts';

/** How long closing a project waits for a run to hand over its best plan. */
const closingPatienceMs = 15_000;
const checkpointIntervalMs = 1000;

interface Active {
  view: ActiveRun;
  worker: Worker;
  best: Plan;
  storedAtMs: number;
  onEnd?: () => void;
}

/** Runs a project's optimisations, one at a time and each in a worker process of its own, and stores them. */
export class RunControl {
  readonly #project: Project;
  readonly #spawn: SpawnWorker;
  readonly #emit: Emit;
  #active: Active | null = null;

  constructor(project: Project, spawn: SpawnWorker, emit: Emit) {
    this.#project = project;
    this.#spawn = spawn;
    this.#emit = emit;
  }

  view(): Events['runs-changed'] {
    return { runs: this.#project.runs.list().map((run) => this.#labelled(run)), activeRun: this.#active?.view ?? null };
  }

  get(id: number): Run {
    return this.#labelled(this.#project.runs.get(id));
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

    const id = runs.begin(settings, fingerprint(network), new Date());
    const worker = new Worker(this.#spawn, (report) => this.#receive(report));
    this.#active = { view: { id, state: 'running', progress: null }, worker, best: [], storedAtMs: 0 };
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
    const { id, progress } = active.view;
    const trace = progress?.trace ?? [];
    if (report.type === 'progressed') {
      const { best = active.best, ...shown } = report.progress;
      active.view.progress = { ...shown, trace: trace.concat(shown.trace) };
      active.best = best;
      this.#checkpoint(active);
      this.#emit('run-progressed', shown);
      return;
    }

    active.worker.kill();
    this.#active = null;
    let ended: Run;
    try {
      if (report.type === 'optimized') this.#project.runs.finish(id, report.result);
      if (report.type === 'failed') this.#project.runs.fail(id, trace, active.best, report.message);
      ended = this.get(id);
    } catch (error) {
      ended = { ...this.get(id), status: 'failed', error: messageOf(error), trace };
    }
    this.#emit('run-ended', ended);
    this.announce();
    active.onEnd?.();
  }

  #checkpoint(active: Active): void {
    const { view, best } = active;
    if (performance.now() < active.storedAtMs + checkpointIntervalMs) return;
    active.storedAtMs = performance.now();
    try {
      this.#project.runs.checkpoint(view.id, view.progress?.trace ?? [], best);
    } catch {
      // The disk may have room again by the end. If not, the run fails then, and says why.
    }
  }

  /** A stored run that never ended, and isn't ours, was cut off with its program. */
  #labelled<Stored extends RunSummary>(run: Stored): Stored {
    return run.status === 'running' && run.id !== this.#active?.view.id ? { ...run, status: 'interrupted' } : run;
  }
}
