import os from 'node:os';
import { InputError, messageOf } from '../network/errors.ts';
import { blobSource, reunited } from '../network/ground/blobs.ts';
import type { Network } from '../network/schema.ts';
import { Runner } from '../optimize/run/runner.ts';
import { NoFeasiblePlan } from '../optimize/run/searcher.ts';
import { blobsInFile } from '../store/blobs.ts';
import { threadsIn } from './check-threads.ts';
import { LiveEvaluator } from './live-evaluator.ts';
import type { Job, WorkerReport } from './messages.ts';
import { performJob } from './one-off-jobs.ts';

/** A worker process's whole behaviour: given a way to post, it returns the handler for what arrives. */
export function serveJobs(post: (text: string) => void, buildFolder: string): (text: string) => void {
  const threads = threadsIn(buildFolder);
  const runner = new Runner(threads.threadEntry);
  const evaluator = new LiveEvaluator();
  let traffic: Network['traffic'] = [];
  let blobOf = blobSource(new Map());
  const report = (message: WorkerReport): void => post(JSON.stringify(message));

  const perform = async (job: Job): Promise<void> => {
    if (job.type === 'open') blobOf = blobsInFile(job.path);
    else if (job.type === 'evaluate') {
      const { network, revision } = job;
      traffic = network.traffic ?? traffic;
      await evaluator.evaluate({ ...network, traffic }, (figures) => report({ type: 'evaluated', revision, figures }));
    } else if (job.type === 'analyse') {
      if (['seeds', 'check', 'verdict', 'diagnosis', 'outages', 'compensation', 'suggestions'].includes(job.kind))
        stepBack();
      const advance = (fraction: number, task?: string): void => report({ type: 'advanced', fraction, task });
      report({ type: 'analysed', answer: await performJob(job.kind, job.input, advance, threads) });
    } else if (job.type === 'optimize') {
      stepBack();
      const result = await runner.run(job.network, job.settings, (progress) =>
        report({ type: 'progressed', progress }),
      );
      report({ type: 'optimized', result });
    } else runner.obey(job.type);
  };

  // In a utility process an unhandled rejection only warns, and the run would look hung.
  return (text: string): void => {
    perform(reunited(JSON.parse(text), blobOf)).catch((error: unknown) =>
      report({
        type: 'failed',
        message: messageOf(error),
        isInput: error instanceof InputError || error instanceof NoFeasiblePlan,
      }),
    );
  };
}

/** A run or a check takes every core that it can, and the window must come first. */
function stepBack(): void {
  os.setPriority(Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
}
