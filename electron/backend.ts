import { Backend } from '../src/backend/backend.ts';
import { readEnvironment } from '../src/system/environment.ts';
import type { WorkerListener, WorkerProcess } from '../src/worker/messages.ts';
import type { FromBackend, ToBackend } from './channels.ts';

// The backend's utility process, which keeps SQLite and file work out of the main process.

const workers = new Map<number, WorkerListener>();
const printing = new Map<number, { resolve: (pdf: string) => void; reject: (error: Error) => void }>();
let [lastWorker, lastJob] = [0, 0];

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

function printPdf(html: string): Promise<string> {
  const job = ++lastJob;
  toMain({ type: 'print', job, html });
  return new Promise<string>((resolve, reject) => printing.set(job, { resolve, reject })).finally(() =>
    printing.delete(job),
  );
}

function allowTiles(host: string | null): void {
  toMain({ type: 'tiles-allow', host });
}

const backend = new Backend({ environment: readEnvironment(), spawnWorker, printPdf, allowTiles }, toPage);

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
    case 'printed':
      printing.get(message.job)?.resolve(message.pdf);
      break;
    case 'print-failed':
      printing
        .get(message.job)
        ?.reject(new Error(`The PDF could not be made (${message.message}). Export the report as HTML.`));
      break;
    case 'close':
      await backend.close().finally(() => process.exit());
  }
});
