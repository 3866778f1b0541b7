import type { Change } from '../network/plan-set.ts';
import type { Network } from '../network/schema.ts';
import { evaluable } from '../network/validation.ts';
import type { RolloutStep } from '../optimize/rollout/rollout.ts';
import type { Emit } from '../protocol/messages.ts';
import type { ProjectStatus, ProjectView } from '../protocol/views.ts';
import type { Settings } from '../shapes/run-settings.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import type { SpawnWorker } from '../worker/messages.ts';
import { Analyst } from './analysis-workers.ts';
import { Assessor } from './evaluation-worker.ts';
import { Transfers } from './import-export.ts';
import { Evidence } from './plan-analyses.ts';
import { Verdicts } from './run-checks.ts';
import { RunControl } from './run-control.ts';

/** An open project and the work that goes on around it. */
export class Workspace {
  readonly project: Project;
  readonly runs: RunControl;
  readonly assessor: Assessor;
  readonly analyst: Analyst;
  readonly transfers: Transfers;
  readonly evidence: Evidence;
  readonly verdicts: Verdicts;
  readonly #fingerprints = new WeakMap<Network, string>();
  readonly #emit: Emit;

  constructor(project: Project, spawn: SpawnWorker, emit: Emit) {
    this.project = project;
    this.assessor = new Assessor(project, spawn, (assessment) => emit('project-assessed', assessment));
    this.analyst = new Analyst(spawn);
    this.verdicts = new Verdicts(project, this.analyst, emit);
    this.runs = new RunControl(project, spawn, emit, this.verdicts);
    this.transfers = new Transfers(project, this.analyst, emit);
    this.evidence = new Evidence(project, this.analyst, emit);
    this.#emit = emit;
  }

  view(): ProjectView {
    const { path, portfolio } = this.project;
    return { path, portfolio, assessment: this.assessor.latest, ...this.#status(), ...this.runs.view() };
  }

  /** Call once changes are stored: the app draws them, and the figures follow. */
  edited(changes: Change[]): void {
    this.#emit('project-edited', { changes, ...this.#status() });
    this.assessor.refresh();
  }

  step(direction: 'undo' | 'redo'): void {
    this.edited(this.project.step(direction));
    // The step may be the applying of a run.
    this.runs.announce();
  }

  planRollout(settings: Settings): Promise<RolloutStep[] | null> {
    const study = { network: evaluable(this.project.network), baseline: { ...this.project.baseline, traffic: [] } };
    this.analyst.cancel('rollout');
    return this.analyst.ask('rollout', { study, aim: settings }, (fraction) =>
      this.#emit('rollout-progressed', fraction),
    );
  }

  async close(): Promise<void> {
    this.assessor.close();
    this.analyst.cancel();
    await this.runs.close();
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
        project.portfolio.plans.map(({ id, network }) => [id, this.#fingerprintOf(network)]),
      ),
      undoLabel: project.history.nextLabel('undo'),
      redoLabel: project.history.nextLabel('redo'),
    };
  }
}
