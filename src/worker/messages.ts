import type { Network } from '../network/schema.ts';
import type { Progress } from '../optimize/optimization.ts';
import type { TimedResult } from '../optimize/runner.ts';
import type { Settings } from '../optimize/settings.ts';
import type { Evaluated } from '../protocol/views.ts';

export type Job =
  | { type: 'evaluate'; network: Network }
  | { type: 'optimize'; network: Network; settings: Settings }
  | { type: 'pause' | 'resume' | 'stop' };

export type Report =
  | { type: 'evaluated'; figures: Evaluated }
  | { type: 'progressed'; progress: Progress }
  | { type: 'optimized'; result: TimedResult }
  | { type: 'failed'; message: string };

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
