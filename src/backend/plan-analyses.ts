import type { Enumeration } from '../analysis/convergence/enumeration.ts';
import type { SeedSpread } from '../analysis/convergence/seed-wording.ts';
import type { Check } from '../analysis/snapshots/check.ts';
import { find } from '../network/edits.ts';
import type { Study } from '../network/plan.ts';
import { withoutExtras } from '../network/queries.ts';
import { evaluable } from '../network/validation.ts';
import type { Emit, EvidenceKind, Params } from '../protocol/messages.ts';
import type { Project } from '../store/project.ts';
import { startOf } from '../store/run-start.ts';
import type { Analyses } from '../worker/analyses.ts';
import type { Analyst } from './analysis-workers.ts';

/** All that a check reads of a study. */
export function slimmed({ network, baseline }: Study): Study {
  return { network: withoutExtras(network), baseline: { ...withoutExtras(baseline), traffic: [] } };
}

/** The slow studies of whether a plan can be trusted. Each gives null if it is cancelled, or another of its kind starts. */
export class Evidence {
  readonly #project: Project;
  readonly #analyst: Analyst;
  readonly #emit: Emit;

  constructor(project: Project, analyst: Analyst, emit: Emit) {
    this.#project = project;
    this.#analyst = analyst;
    this.#emit = emit;
  }

  async check({ fromId, settings }: Params<'check-run'>): Promise<Check | null> {
    const study = this.#studyFrom(fromId);
    const check = await this.#ask('check', { study: slimmed(study), settings });
    if (check !== null) this.#project.checks.put(study, check);
    return check;
  }

  storedCheck(fromId: number): Check | null {
    return this.#project.checks.find(this.#studyFrom(fromId)) ?? null;
  }

  seeds({ id, count }: Params<'seeds-run'>): Promise<SeedSpread | null> {
    const { network, settings } = startOf(this.#project, id);
    return this.#ask('seeds', { network: withoutExtras(network), settings, count });
  }

  exact(params: Params<'exact-run'>): Promise<Enumeration | null> {
    return this.#ask('exact', { ...params, network: withoutExtras(evaluable(this.#project.network)) });
  }

  #studyFrom(planId: number): Study {
    return { network: this.#project.network, baseline: find(this.#project.portfolio.plans, planId).network };
  }

  #ask<Kind extends EvidenceKind>(
    kind: Kind,
    input: Analyses[Kind]['input'],
  ): Promise<Analyses[Kind]['answer'] | null> {
    this.#analyst.cancel(kind);
    return this.#analyst.ask(kind, input, (fraction) => this.#emit('evidence-progressed', { kind, fraction }));
  }
}
