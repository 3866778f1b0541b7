import { parentPort, workerData } from 'node:worker_threads';
import { SnapshotSampler } from '../analysis/snapshots/snapshot.ts';
import { type CheckTask, takeSnapshots } from './check-threads.ts';

// A helper thread of the Monte Carlo check.

const { planPairText, settings, claimed }: CheckTask = workerData;
for (const taken of takeSnapshots(new SnapshotSampler(JSON.parse(planPairText), settings), claimed))
  parentPort?.postMessage(taken);
