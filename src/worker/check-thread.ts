import { parentPort, workerData } from 'node:worker_threads';
import { Sampler } from '../analysis/snapshots/snapshot.ts';
import { type CheckTask, takeSnapshots } from './check-threads.ts';

// A helper thread of the Monte Carlo check.

const { studyText, settings, claimed }: CheckTask = workerData;
for (const taken of takeSnapshots(new Sampler(JSON.parse(studyText), settings), claimed))
  parentPort?.postMessage(taken);
