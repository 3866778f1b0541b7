import type { PlanSet } from '../network/schema.ts';
import type { Check } from '../schemas/check.ts';
import type { Evaluated, Evaluation } from '../schemas/figures.ts';
import type { Run, RunSummary, TimedProgress } from '../schemas/run.ts';
import type { BaseMap } from './base-map.ts';

// What the backend shows the app. All of it is plain JSON.

export interface SessionView {
  baseMap: BaseMap;
  recent: RecentProject[];
  project: ProjectView | null;
}

export interface RecentProject {
  path: string;
  name: string;
  changedAt: string;
}

export interface ProjectView extends ProjectStatus {
  path: string;
  /** The released name of the key. */
  portfolio: PlanSet;
  assessment: Assessment | null;
  runs: RunSummary[];
  activeRun: ActiveRun | null;
}

/** What every edit changes, besides the plans. */
export interface ProjectStatus {
  revision: number;
  /** A run's plan can be applied only while this equals the run's own. */
  fingerprint: string;
  /** The same of every plan, by its id. */
  planFingerprints: Record<number, string>;
  undoLabel: string | null;
  redoLabel: string | null;
}

/** A revision's figures, or the reason that it has none. */
export interface Assessment {
  revision: number;
  figures: Evaluated | null;
  reason: string | null;
}

/** The active plan as it was before its own edits, which a what-if's own effect is measured from. */
export interface OwnStart {
  /** Completes "since …". */
  since: string;
  figures: Evaluation;
  /** The edits include an assumption, so their effect is neither a gain nor a loss. */
  isWhatIf: boolean;
}

export interface ReviewedRun extends Run {
  /** That of a plan which is exactly its result. It is unknown while no plan has the run's network. */
  resultFingerprint: string | null;
}

/** The Monte Carlo check of a run's plan against its start. With all three null, there is none. */
export interface Verdict {
  runId: number;
  /** The cells whose changes are left out of the plan, if any are. */
  without?: number[];
  check: Check | null;
  /** The share that is done, while it is under way. */
  progress: number | null;
  /** Why it failed. */
  problem: string | null;
}

export interface ActiveRun {
  id: number;
  state: 'running' | 'paused' | 'stopping';
  /** The latest report, with the whole trace so far. Null while the worker prepares. */
  progress: TimedProgress | null;
}

export interface Folder {
  path: string;
  parent: string | null;
  separator: string;
  entries: { name: string; isFolder: boolean }[];
}
