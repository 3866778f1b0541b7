import type { RequestedChange } from '../network/changes.ts';
import { withConsequences } from '../network/edit-consequences.ts';
import { type Blobs, blobSource, plansWithBlobs } from '../network/ground/blobs.ts';
import type { BlobSource } from '../network/ground/schema.ts';
import type { PlanPair } from '../network/plan.ts';
import { activePlan, applyToPlanSet, baselinePlan, newPlanSet } from '../network/plan-set.ts';
import type { PlanSet } from '../network/schema.ts';
import { isProjectPath } from '../store/open-document.ts';
import { Project } from '../store/project.ts';
import { type Output, projectAt, writeOutput } from './output-file.ts';

/** A command's changes to its input. They are made in memory, and saved at the end as one step. */
export class PendingEdit {
  planSet: PlanSet;
  readonly #source: Project | PlanPair;
  readonly #changes: RequestedChange[] = [];
  readonly #blobs: Blobs = new Map();
  readonly #blobOf: BlobSource;

  /** With `isProposal`, a scenario's one plan gets a baseline to differ from. */
  constructor(source: Project | PlanPair, isProposal = false) {
    const { network, baseline } = source;
    this.#source = source;
    this.planSet =
      source instanceof Project
        ? source.planSet
        : newPlanSet(network, baseline === network && !isProposal ? undefined : baseline);
    this.#blobOf = blobSource(this.#blobs, source instanceof Project ? source.blobOf : network.blobOf);
  }

  make(requested: RequestedChange[], blobs: Blobs = new Map()): void {
    const changes = withConsequences(this.planSet, requested);
    for (const [id, bytes] of blobs) this.#blobs.set(id, bytes);
    this.planSet = plansWithBlobs(applyToPlanSet(this.planSet, changes).planSet, this.#blobOf);
    this.#changes.push(...changes);
  }

  /** The label completes "Undo …". */
  save(label: string, output: Output): void {
    if (this.#source instanceof Project && isProjectPath(output.file)) {
      const project = projectAt(output, this.#source);
      project.edit({ label, changes: this.#changes }, this.#blobOf);
      project.close();
    } else
      writeOutput({ network: activePlan(this.planSet).network, baseline: baselinePlan(this.planSet).network }, output);
  }
}
