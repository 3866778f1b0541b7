import { applyChanges } from '../network/apply-changes.ts';
import { adopting } from '../network/assumption-changes.ts';
import { dividedByBaseline } from '../network/carriers.ts';
import { otherDifferences } from '../network/plan-differences.ts';
import { activate, activePlan, applyToPlanSet, baselinePlan } from '../network/plan-set.ts';
import type { NamedPlan, Network, PlanSet } from '../network/schema.ts';
import { withSharedCorrections } from '../network/shared-corrections.ts';
import { whatIsMissing } from '../network/validation.ts';
import type { OwnStart } from '../protocol/views.ts';
import type { Evaluation } from '../schemas/figures.ts';
import { fingerprint } from '../store/fingerprint.ts';
import type { Project } from '../store/project.ts';
import type { JobWorkers } from './job-workers.ts';

interface Start {
  since: string;
  network: Network;
  baseline: NamedPlan;
  /** Whether it had the baseline's assumptions. If so, it follows them, as later changes to every plan aren't its own. */
  sharesAssumptions: boolean;
}

/** Where the active plan's own edits began: at the last run that was applied to it, or else at its making. */
export class OwnStarts {
  readonly #project: Project;
  readonly #workers: JobWorkers;
  #found: { key: string; start: Start } | null = null;
  #evaluated: { key: string; figures: Promise<Evaluation | null> } | null = null;

  constructor(project: Project, workers: JobWorkers) {
    this.#project = project;
    this.#workers = workers;
  }

  /** Call after an undo, which frees a step's id for another. */
  forget(): void {
    this.#found = null;
  }

  /** Null where it would tell nothing new: if the start is the baseline, or the plan hasn't been edited since. */
  async evaluate(): Promise<OwnStart | null> {
    const { network, baseline, planSet } = this.#project;
    if (planSet.activeId === planSet.baselineId) return null;
    const { since, sharesAssumptions, ...then } = this.#start();
    const was =
      then.baseline.id === planSet.baselineId
        ? withSharedCorrections({ network: then.network, baseline: then.baseline.network }, { network, baseline })
        : then.network;
    const start = sharesAssumptions ? applyChanges(was, adopting(baseline)(was)).network : was;
    const [own, ...others] = [start, baseline, network].map(fingerprint);
    if (others.includes(own) || whatIsMissing(start) !== null) return null;

    const key = own + others[0];
    if (this.#evaluated?.key !== key) {
      const figures = this.#workers.ask('evaluation', dividedByBaseline({ network: start, baseline }));
      this.#evaluated = { key, figures };
      figures.catch(() => {
        this.#evaluated = null;
      });
    }
    const figures = await this.#evaluated.figures;
    return figures && { since, figures, isWhatIf: otherDifferences(start, network).length > 0 };
  }

  #start(): Start {
    const { planSet, history } = this.#project;
    const stepId = history.startOf(planSet.activeId);
    const key = `${planSet.activeId} ${stepId}`;
    if (this.#found?.key !== key) this.#found = { key, start: startAt(this.#project, stepId) };
    return this.#found.start;
  }
}

/** Undoes the steps since then, in memory. */
function startAt({ planSet: present, history }: Project, stepId: number): Start {
  const startIn = (planSet: PlanSet, since: string): Start => {
    const { network } = activePlan(planSet);
    const baseline = baselinePlan(planSet);
    return { since, network, baseline, sharesAssumptions: otherDifferences(baseline.network, network).length === 0 };
  };
  let planSet = present;
  for (const { id, planId, changes, appliedRunId } of history.backTo(stepId)) {
    if (id === stepId && appliedRunId !== null)
      return startIn({ ...planSet, activeId: present.activeId }, `run ${appliedRunId} was applied`);
    planSet = applyToPlanSet(planSet, [activate(planId), ...changes]).planSet;
  }
  return stepId === 0
    ? startIn({ ...planSet, activeId: present.activeId }, 'the project was made')
    : startIn(planSet, `it was copied from “${activePlan(planSet).name}”`);
}
