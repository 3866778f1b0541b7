import { parentPort, workerData } from 'node:worker_threads';
import { SnapshotSampler } from '../analysis/snapshots/snapshot.ts';
import { blobSource, reunited } from '../network/ground/blobs.ts';
import type { PlanPair } from '../network/plan.ts';
import { type CheckTask, takeSnapshots } from './check-threads.ts';

// A helper thread of the Monte Carlo check.

const { planPairText, blobs, settings, claimed }: CheckTask = workerData;
const planPair: PlanPair = reunited(JSON.parse(planPairText), blobSource(blobs));
for (const taken of takeSnapshots(new SnapshotSampler(planPair, settings), claimed)) parentPort?.postMessage(taken);
