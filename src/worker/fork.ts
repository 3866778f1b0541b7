import { fork } from 'node:child_process';
import type { SpawnWorker, WorkerListener, WorkerProcess } from './messages.ts';

/** Starts workers as child processes that run `entry`. */
export function forkWorkers(entry: string): SpawnWorker {
  return (listener: WorkerListener): WorkerProcess => {
    const child = fork(entry, { execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    child.on('message', (text) => listener.message(String(text)));
    child.on('error', (error) => listener.exit(`the error "${error.message}"`));
    child.on('close', (code, signal) => listener.exit(signal === null ? `exit code ${code}` : `the signal ${signal}`));
    return {
      post: (text: string): void => void child.send(text),
      kill: (): void => void child.kill('SIGKILL'),
    };
  };
}
