import { Backend } from '../src/backend/backend.ts';
import { readEnvironment } from '../src/system/environment.ts';
import type { WorkerListener, WorkerProcess } from '../src/worker/messages.ts';
import type { FromBackend, ToBackend } from './channels.ts';

// The backend's utility process, which keeps SQLite and file work out of the main process.

const workers = new Map<number, WorkerListener>();
let lastWorker = 0;

function toMain(message: FromBackend): void {
  process.parentPort.postMessage(message);
}

function toPage(text: string): void {
  toMain({ type: 'to-page', text });
}

function spawnWorker(listener: WorkerListener): WorkerProcess {
  const worker = ++lastWorker;
  workers.set(worker, listener);
  toMain({ type: 'worker-start', worker });
  return {
    post: (text: string): void => toMain({ type: 'worker-post', worker, text }),
    kill: (): void => toMain({ type: 'worker-kill', worker }),
  };
}

const backend = new Backend({ environment: readEnvironment(), spawnWorker }, toPage);

process.parentPort.on('message', async ({ data: message }: { data: ToBackend }) => {
  switch (message.type) {
    case 'from-page':
      toPage(await backend.handle(message.text));
      break;
    case 'worker-message':
      workers.get(message.worker)?.message(message.text);
      break;
    case 'worker-exit':
      workers.get(message.worker)?.exit(`exit code ${message.code}`);
      workers.delete(message.worker);
      break;
    case 'close':
      await backend.close().finally(() => process.exit());
  }
});
