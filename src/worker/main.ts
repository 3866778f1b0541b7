import { endWithParent } from '../system/end-with-parent.ts';
import { serveJobs } from './jobs.ts';

// A worker as a child process of Node. Electron's utility process starts from electron/worker.ts.

const handle = serveJobs((text) => process.send?.(text), __dirname);
process.on('message', (text) => handle(String(text)));
process.on('disconnect', () => process.exit());
endWithParent();
// Ctrl-C reaches the whole process group. The parent answers it by stopping the run and saving its plan.
process.on('SIGINT', () => {});
