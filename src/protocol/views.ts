import type { TraceRow } from '../anneal/annealer.ts';
import type { Network } from '../network/schema.ts';
import type { TimedProgress, TimedResult } from '../optimize/runner.ts';
import type { Settings } from '../optimize/settings.ts';
import type { Evaluation, Figures } from '../radio/evaluate.ts';

// What the backend shows the app. All of it is plain JSON.

export interface BaseMap {
  name: string;
  /** With {z}, {x} and {y}. */
  url: string;
  credit: { text: string; url: string } | null;
}

export interface Session {
  baseMap: BaseMap | null;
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
  network: Network;
  assessment: Assessment | null;
  runs: RunSummary[];
  activeRun: ActiveRun | null;
}

/** What every edit changes, besides the network. */
export interface ProjectStatus {
  revision: number;
  /** A run's plan can be applied only while this equals the run's own. */
  fingerprint: string;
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
  /** The same network at its baseline powers and tilts, if any differ. */
  baseline: Figures | null;
  /** Until this is set, the headroom, the uplink floor and the baseline are those from before the edit. */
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
  result: TimedResult | null;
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
