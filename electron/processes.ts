import path from 'node:path';
import { type UtilityProcess, utilityProcess } from 'electron';
import { messageOf } from '../src/network/errors.ts';
import type { FromBackend, ToBackend } from './channels.ts';
import { printPdf } from './pdf.ts';

export interface BackendListener {
  message(text: string): void;
  allowTiles(host: string | null): void;
  exit(): void;
}

/** The backend's utility process and those of its workers, as the main process holds them. */
export class BackendProcess {
  readonly #process: UtilityProcess = fork('backend');
  readonly #workers = new Map<number, UtilityProcess>();
  #alive = true;

  constructor(listener: BackendListener) {
    this.#process.on('message', (message: FromBackend) => {
      if (message.type === 'to-page') listener.message(message.text);
      if (message.type === 'tiles-allow') listener.allowTiles(message.host);
      if (message.type === 'worker-start') this.#startWorker(message.worker);
      if (message.type === 'worker-post') this.#workers.get(message.worker)?.postMessage(message.text);
      if (message.type === 'worker-kill') end(this.#workers.get(message.worker));
      if (message.type === 'print') this.#print(message.job, message.html);
    });
    this.#process.once('exit', () => {
      this.#alive = false;
      for (const worker of this.#workers.values()) end(worker);
      listener.exit();
    });
  }

  get alive(): boolean {
    return this.#alive;
  }

  send(message: ToBackend): void {
    if (this.#alive) this.#process.postMessage(message);
  }

  #print(job: number, html: string): void {
    printPdf(html).then(
      (pdf) => this.send({ type: 'printed', job, pdf }),
      (error: unknown) => this.send({ type: 'print-failed', job, message: messageOf(error) }),
    );
  }

  #startWorker(worker: number): void {
    const child = fork('worker');
    this.#workers.set(worker, child);
    child.on('message', (text: string) => this.send({ type: 'worker-message', worker, text }));
    child.once('exit', (code) => {
      this.#workers.delete(worker);
      this.send({ type: 'worker-exit', worker, code });
    });
  }
}

function fork(role: 'backend' | 'worker'): UtilityProcess {
  return utilityProcess.fork(path.join(__dirname, `electron-${role}.cjs`), [], { serviceName: `Pilotplan ${role}` });
}

/** A process that is still starting can't be killed yet. */
function end(child: UtilityProcess | undefined): void {
  if (child !== undefined && !child.kill()) child.once('spawn', () => child.kill());
}
