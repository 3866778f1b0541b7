import { messageOf } from '../network/errors.ts';
import { atBaseline, hasChanges } from '../network/plan.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { Runner } from '../optimize/runner.ts';
import type { Evaluated } from '../protocol/views.ts';
import { evaluate } from '../radio/evaluate.ts';
import type { Job, Report } from './messages.ts';

/** A worker process's whole behaviour: given a way to post, it returns the handler for what arrives. */
export function serveJobs(post: (text: string) => void): (text: string) => void {
  const runner = new Runner();
  const report = (message: Report): void => post(JSON.stringify(message));

  const perform = async (job: Job): Promise<void> => {
    if (job.type === 'evaluate') report({ type: 'evaluated', figures: evaluated(job.network) });
    else if (job.type === 'optimize') {
      const result = await runner.run(job.network, job.settings, (progress) =>
        report({ type: 'progressed', progress }),
      );
      report({ type: 'optimized', result });
    } else runner[job.type]();
  };

  // In a utility process an unhandled rejection only warns, and the run would look hung.
  return (text: string): void => {
    perform(JSON.parse(text)).catch((error: unknown) => report({ type: 'failed', message: messageOf(error) }));
  };
}

function evaluated(network: Network): Evaluated {
  return {
    cellIds: enabledCells(network).map(({ cell }) => cell.id),
    present: evaluate(network),
    baseline: hasChanges(network) ? evaluate(atBaseline(network)) : null,
  };
}
