import type { Plan } from '../network/schema.ts';
import type { Evaluation, Figures, PilotShift } from './figures.ts';
import type { Settings } from './run-settings.ts';

/** One temperature of a run. Costs include the penalty, except the best one, which is feasible. */
export interface TraceRow {
  chain: number;
  temperature: number;
  meanCost: number;
  sigma: number;
  acceptance: number;
  bestCost: number | null;
}

export type Phase = 'descending' | 'heating' | 'cooling' | 'polishing';

export type Ending = 'frozen' | 'chain-limit' | 'no-choice';

/** Something that would spoil a run. With a fatal one, there is no point in starting. */
export interface Finding {
  fatal: boolean;
  text: string;
}

export type Order = 'pause' | 'resume' | 'stop';

export interface Progress {
  phase: Phase;
  /** A rough share of the cooling that is done. */
  cooled: number;
  moves: number;
  /** The plan being tried. */
  plan: Plan;
  /** The best plan that meets the coverage target, if it is new since the last report. */
  best?: Plan;
  /** The rows since the last report. */
  trace: TraceRow[];
}

export interface TimedProgress extends Progress {
  /** The share of the whole run that is done. It never falls. */
  fraction: number;
  /** Null until there is enough to go on. */
  secondsLeft: number | null;
}

/** What a result is measured against. The simple plans keep the start's tilts. */
export interface ReferencePlans {
  before: Evaluation;
  coverageTarget: number;
  /** The best single power for all cells, as near as each one's bounds allow. Null if none meets the target. */
  uniform: (Figures & { cpichDbm: number }) | null;
  /** Only where the aim is least pilot power. */
  gainBased: Figures | null;
}

export interface HoldoutFigures extends PilotShift {
  after: Evaluation;
}

export interface Result extends ReferencePlans, HoldoutFigures {
  ending: Ending | 'stopped';
  /** Over all the searches. */
  moves: number;
  /** Every enabled cell. */
  plan: Plan;
  /** That of the search which won. */
  trace: TraceRow[];
}

export interface TimedResult extends Result {
  /** Working time: pauses don't count. */
  seconds: number;
}

export type ReasonKind =
  | 'bounds'
  | 'hands-over'
  | 'takes-on'
  | 'holds'
  | 'keeps-coverage'
  | 'adds-coverage'
  | 'interference'
  | 'aim'
  | 'frees-power'
  | 'shared-antenna';

/** Why a cell changes, by what the change does. `kinds` are those of the text's clauses. */
export interface Reason {
  id: number;
  kinds: ReasonKind[];
  text: string;
}

/** A run's plan, or a part of it, against its start. */
export interface Appraisal extends HoldoutFigures {
  before: Evaluation;
  reasons: Reason[];
}

export interface RunSummary {
  id: number;
  startedAt: string;
  settings: Settings;
  fingerprint: string;
  status: 'running' | 'finished' | 'failed' | 'interrupted';
  error: string | null;
  /** It has finished, but its result waits for room on the disk. */
  isUnsaved?: boolean;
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

/** The state after one more change. */
export interface RolloutStep {
  cellId: number;
  /** The rise in capacity or in the slow users' throughput, or the fall in any other cost, as a share of that at the start. */
  gain: number;
  coverage: number;
  /** Set where no order was found without a coverage hole here, which takes a change of tilt. */
  hasHole: boolean;
}
