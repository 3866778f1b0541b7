import os from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { checkOf, type StartCheck } from '../analysis/snapshots/check.ts';
import { type Sample, SnapshotSampler } from '../analysis/snapshots/snapshot.ts';
import { type Blobs, blobsOf } from '../network/ground/blobs.ts';
import type { PlanPair } from '../network/plan.ts';
import type { Check, CheckSettings } from '../schemas/check.ts';

export interface CheckTask {
  /** The two plans, as JSON, which crosses to a thread faster than objects do. */
  planPairText: string;
  blobs: Blobs;
  settings: CheckSettings;
  /** Shared by all threads: how many snapshots have been claimed. */
  claimed: Int32Array;
}

export interface Taken {
  index: number;
  pair: Sample[];
}

/** Each thread holds a snapshot's users of its own. */
const mostHelpers = 3;
/** A smaller check is over before a thread has started. */
const leastSharedGains = 2e6;

/** Takes snapshots until none is left unclaimed. */
export function* takeSnapshots(sampler: SnapshotSampler, claimed: Int32Array): Generator<Taken> {
  for (let index = Atomics.add(claimed, 0, 1); index < sampler.settings.snapshots; index = Atomics.add(claimed, 0, 1))
    yield { index, pair: sampler.sample(index) };
}

/** Helper threads start on a check at once, and the caller's joins them to finish it. `entry` is the path of check-thread.ts, or of its bundle. */
export function checksInThreads(entry: string): StartCheck {
  return (planPair: PlanPair, settings: CheckSettings): ReturnType<StartCheck> => {
    const sampler = new SnapshotSampler(planPair, settings);
    const claimed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const task: CheckTask = {
      planPairText: JSON.stringify(planPair),
      blobs: blobsOf(planPair.network, planPair.baseline),
      settings,
      claimed,
    };
    const helperCount = sampler.gainCount < leastSharedGains ? 0 : Math.min(mostHelpers, os.availableParallelism() - 1);
    const helpers = Array.from({ length: helperCount }, () => new Worker(entry, { workerData: task }));
    const samples: Sample[][] = [];
    let done = 0;
    let failure: unknown;
    let wake = (): void => {};
    const keep = ({ index, pair }: Taken): void => {
      samples[index] = pair;
      done++;
      wake();
    };
    for (const helper of helpers) {
      helper.on('message', keep).on('error', (error) => {
        failure = error;
        wake();
      });
      // A check that is never finished, because the caller's other work failed, mustn't keep the process alive.
      helper.unref();
    }

    return async (report: (fraction: number) => void): Promise<Check> => {
      const own = takeSnapshots(sampler, claimed);
      for (const helper of helpers) helper.ref();
      try {
        while (done < settings.snapshots) {
          if (failure !== undefined) throw failure;
          report(done / settings.snapshots);
          const taken = own.next();
          if (!taken.done) keep(taken.value);
          await (taken.done ? new Promise<void>((resolve) => (wake = resolve)) : nextTurn());
        }
        return checkOf(sampler, samples);
      } finally {
        for (const helper of helpers) void helper.terminate();
      }
    };
  };
}

/** The ways to put more cores to work. */
export interface Threads {
  threadEntry: string;
  startCheck: StartCheck;
}

export function threadsIn(buildFolder: string): Threads {
  const startCheck = checksInThreads(path.join(buildFolder, 'check-thread.cjs'));
  return { threadEntry: path.join(buildFolder, 'thread.cjs'), startCheck };
}
