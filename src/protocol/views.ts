import type { Check } from '../analysis/snapshots/check.ts';
import type { TraceRow } from '../anneal/annealer.ts';
import type { Plan } from '../network/plan.ts';
import type { Portfolio } from '../network/plan-set.ts';
import type { TimedProgress, TimedResult } from '../optimize/run/runner.ts';
import type { Evaluation, Figures } from '../radio/evaluate.ts';
import type { Settings } from '../shapes/run-settings.ts';
import type { BaseMap } from './base-map.ts';

// What the backend shows the app. All of it is plain JSON.

export interface Session {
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
  portfolio: Portfolio;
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

export interface Evaluated {
  /** The ids of `present.cells`. */
  cellIds: number[];
  present: Evaluation;
  /** Until this is set, the headroom, the area coverage and the uplink floor are those from before the edit. */
  complete: boolean;
}

export interface RunSummary {
  id: number;
  startedAt: string;
  settings: Settings;
  fingerprint: string;
  status: 'running' | 'finished' | 'failed' | 'interrupted';
  error: string | null;
  decision: 'applied' | 'discarded' | null;
  result: ResultSummary | null;
}

export type ResultSummary = Omit<TimedResult, 'plan' | 'trace' | 'before' | 'after'> & {
  before: Figures;
  after: Figures;
};

export interface Run extends RunSummary {
  trace: TraceRow[];
  /** The best plan that was stored before the run failed or was interrupted. Otherwise it is empty. */
  checkpoint: Plan;
  result: TimedResult | null;
}

export interface ReviewedRun extends Run {
  /** That of a plan which is exactly its result. It is unknown while no plan has the run's network. */
  resultFingerprint: string | null;
}

/** The Monte Carlo check of a run's plan against its start. With all three null, there is none. */
export interface Verdict {
  runId: number;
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
