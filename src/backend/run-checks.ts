import { InputError, messageOf } from '../network/errors.ts';
import { type Study, withPlan } from '../network/plan.ts';
import { allPoints, totalUsers } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { changedCellCount } from '../optimize/run/result-wording.ts';
import type { Emit } from '../protocol/messages.ts';
import type { Run, Verdict } from '../protocol/views.ts';
import { type CheckSettings, checkSettingsFor } from '../shapes/check.ts';
import type { Project } from '../store/project.ts';
import type { Analyst } from './analysis-workers.ts';
import { slimmed } from './plan-analyses.ts';
import { studyOfRun } from './run-study.ts';

/** About this many users in all give close intervals, so a large network needs fewer snapshots. */
const enoughUsers = 120_000;
const fewestSnapshots = 10;

/**
 * The Monte Carlo checks of runs' plans against their starts, one at a time and in the background. They
 * are stored like any other, so the Check tab and the report find them once the plan is applied.
 */
export class Verdicts {
  readonly #project: Project;
  readonly #analyst: Analyst;
  readonly #emit: Emit;
  /** The check that is under way, or the last one if it failed. */
  #pending: Verdict | null = null;

  constructor(project: Project, analyst: Analyst, emit: Emit) {
    this.#project = project;
    this.#analyst = analyst;
    this.#emit = emit;
  }

  get(runId: number): Verdict {
    if (this.#pending?.runId === runId) return this.#pending;
    const study = studyOfRun(this.#project, this.#project.runs.get(runId));
    return { runId, check: (study && this.#project.checks.find(study)) ?? null, progress: null, problem: null };
  }

  /** Checks a run that has just ended, unless it changes nothing or the same plan has been checked before. */
  follow({ id, result }: Run, start: Network): void {
    if (result === null || changedCellCount(result) === 0) return;
    const study = { baseline: start, network: withPlan(start, result.plan) };
    const usual = checkSettingsFor(start.radio);
    const needed = Math.max(fewestSnapshots, Math.ceil(enoughUsers / totalUsers(allPoints(start))));
    if (this.#project.checks.find(study) === undefined)
      void this.#check(id, study, { ...usual, snapshots: Math.min(usual.snapshots, needed) });
  }

  start(runId: number, settings: CheckSettings): void {
    const study = studyOfRun(this.#project, this.#project.runs.get(runId));
    if (study === null)
      throw new InputError(`Run ${runId} has no result, or no plan still has the network that it started from.`);
    void this.#check(runId, study, settings);
  }

  /** Cancels the check of one run, or of any. */
  cancel(runId?: number): void {
    const pending = this.#pending;
    if (pending === null || pending.runId !== (runId ?? pending.runId)) return;
    this.#pending = null;
    this.#analyst.cancel('verdict');
    this.#emit('verdict-changed', this.get(pending.runId));
  }

  /** It never rejects: a failure is part of the verdict. */
  async #check(runId: number, study: Study, settings: CheckSettings): Promise<void> {
    const announce = (news: Partial<Verdict>): void => {
      const verdict = { runId, check: null, progress: null, problem: null, ...news };
      this.#pending = verdict.check === null ? verdict : null;
      this.#emit('verdict-changed', verdict);
    };
    try {
      this.cancel();
      announce({ progress: 0 });
      const check = await this.#analyst.ask('verdict', { study: slimmed(study), settings }, (progress) =>
        announce({ progress }),
      );
      if (check === null) return;
      this.#project.checks.put(study, check);
      announce({ check });
    } catch (error) {
      announce({ problem: messageOf(error) });
    }
  }
}
