import { InputError, messageOf } from '../network/errors.ts';
import { type PlanPair, withPlan } from '../network/plan.ts';
import { allPoints, totalUsers, withoutExtras } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { changedCellCount } from '../optimize/run/result-wording.ts';
import type { Emit } from '../protocol/messages.ts';
import type { Verdict } from '../protocol/views.ts';
import { type CheckSettings, checkSettingsFor } from '../schemas/check.ts';
import type { Run } from '../schemas/run.ts';
import type { Project } from '../store/project.ts';
import { planPairOfRun } from '../store/run-start.ts';
import type { JobWorkers } from './job-workers.ts';

/** About this many users in all give close intervals, so a large network needs fewer snapshots. */
const enoughUsers = 120_000;
const fewestSnapshots = 10;

/**
 * The Monte Carlo checks of runs' plans against their starts, one at a time and in the background. They
 * are stored like any other, so the Check tab and the report find them once the plan is applied.
 */
export class PostRunChecks {
  readonly #project: Project;
  readonly #workers: JobWorkers;
  readonly #emit: Emit;
  /** The check that is under way, or the last one if it failed. */
  #pending: Verdict | null = null;

  constructor(project: Project, workers: JobWorkers, emit: Emit) {
    this.#project = project;
    this.#workers = workers;
    this.#emit = emit;
  }

  get(runId: number, without: number[] = []): Verdict {
    if (this.#pending?.runId === runId && `${this.#pending.without ?? []}` === `${without}`) return this.#pending;
    const planPair = planPairOfRun(this.#project, this.#project.runs.get(runId), without);
    return { ...unchecked(runId, without), check: (planPair && this.#project.checks.find(planPair)) ?? null };
  }

  /** Checks a run that has just ended, unless it changes nothing. */
  follow({ id, result }: Run, start: Network): void {
    if (result === null || changedCellCount(result) === 0) return;
    this.#checkOnce(unchecked(id, []), { baseline: start, network: withPlan(start, result.plan) });
  }

  /** `without` are the cells whose changes are left out. */
  start(runId: number, settings?: CheckSettings, without: number[] = []): void {
    const planPair = planPairOfRun(this.#project, this.#project.runs.get(runId), without);
    if (planPair === null)
      throw new InputError(`Run ${runId} has no result, or no plan still has the network that it started from.`);
    if (settings === undefined) this.#checkOnce(unchecked(runId, without), planPair);
    else void this.#check(unchecked(runId, without), planPair, settings);
  }

  /** Cancels the check of one run, or of any. */
  cancel(runId?: number): void {
    const pending = this.#pending;
    if (pending === null || pending.runId !== (runId ?? pending.runId)) return;
    this.#pending = null;
    this.#workers.cancel('verdict');
    this.#emit('verdict-changed', this.get(pending.runId, pending.without));
  }

  #checkOnce(subject: Verdict, planPair: PlanPair): void {
    const usual = checkSettingsFor(planPair.baseline.radio);
    const needed = Math.max(fewestSnapshots, Math.ceil(enoughUsers / totalUsers(allPoints(planPair.baseline))));
    if (this.#project.checks.find(planPair) === undefined)
      void this.#check(subject, planPair, { ...usual, snapshots: Math.min(usual.snapshots, needed) });
  }

  /** It never rejects: a failure is part of the verdict. */
  async #check(subject: Verdict, planPair: PlanPair, settings: CheckSettings): Promise<void> {
    const announce = (news: Partial<Verdict>): void => {
      const verdict = { ...subject, ...news };
      this.#pending = verdict.check === null ? verdict : null;
      this.#emit('verdict-changed', verdict);
    };
    try {
      this.cancel();
      announce({ progress: 0 });
      const check = await this.#workers.ask('verdict', { planPair: slimmed(planPair), settings }, (progress) =>
        announce({ progress }),
      );
      if (check === null) return;
      this.#project.checks.put(planPair, check);
      announce({ check });
    } catch (error) {
      announce({ problem: messageOf(error) });
    }
  }
}

function unchecked(runId: number, without: number[]): Verdict {
  return { runId, ...(without.length > 0 && { without }), check: null, progress: null, problem: null };
}

/** All that a check reads of the two plans. */
export function slimmed({ network, baseline }: PlanPair): PlanPair {
  return { network: withoutExtras(network), baseline: { ...withoutExtras(baseline), traffic: [] } };
}
