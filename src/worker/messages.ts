import type { Network } from '../network/schema.ts';
import type { Evaluated } from '../schemas/figures.ts';
import type { Order, TimedProgress, TimedResult } from '../schemas/run.ts';
import type { Settings } from '../schemas/run-settings.ts';
import type { OneOffJobs } from './one-off-jobs.ts';

export type Job =
  /** It comes first, and names the project whose blobs the networks of later jobs need. */
  | { type: 'open'; path: string }
  /** Traffic is most of a network, so null stands for the same as last time. */
  | { type: 'evaluate'; revision: number; network: Omit<Network, 'traffic'> & { traffic: Network['traffic'] | null } }
  | { type: 'optimize'; network: Network; settings: Settings }
  | { type: 'analyse'; kind: keyof OneOffJobs; input: OneOffJobs[keyof OneOffJobs]['input'] }
  | { type: Order };

export type WorkerReport =
  | { type: 'evaluated'; revision: number; figures: Evaluated }
  | { type: 'progressed'; progress: TimedProgress }
  | { type: 'optimized'; result: TimedResult }
  | { type: 'advanced'; fraction: number; task?: string }
  | { type: 'analysed'; answer: unknown }
  /** `isInput` marks what the user can put right. */
  | { type: 'failed'; message: string; isInput?: boolean };

/** A shell's handle on a worker process. Jobs and reports travel as JSON text. */
export interface WorkerProcess {
  post(text: string): void;
  kill(): void;
}

export interface WorkerListener {
  message(text: string): void;
  /** `how` completes "The worker process ended with …". */
  exit(how: string): void;
}

export type SpawnWorker = (listener: WorkerListener) => WorkerProcess;
