import { serveJobs } from '../src/worker/jobs.ts';

// A worker as a utility process. Node's child process starts from src/worker/main.ts.

const handle = serveJobs((text) => process.parentPort.postMessage(text), __dirname);
process.parentPort.on('message', ({ data }) => handle(String(data)));
