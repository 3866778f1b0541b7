import { CommanderError } from 'commander';
import { InputError, messageOf } from '../network/errors.ts';
import { NoFeasiblePlan } from '../optimize/run/searcher.ts';
import { endWithParent } from '../system/end-with-parent.ts';
import { createProgram } from './program.ts';

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) return 2;
  return error instanceof NoFeasiblePlan ? 3 : 1;
}

// End with the launcher, if there is one, but don't stay alive for it.
process.on('disconnect', () => process.exit(1));
process.channel?.unref();
if (process.channel !== undefined) endWithParent();
// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());

createProgram(__dirname)
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has already printed its own.
    if (!(error instanceof CommanderError)) console.error(`error: ${messageOf(error)}`);
    process.exitCode = exitCodeOf(error);
  });
