import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Backend } from '../../src/backend/backend.ts';
import { Client } from '../../src/protocol/client.ts';
import { forkWorkers } from '../../src/worker/fork.ts';
import { scratch } from './folders.ts';
import { root } from './shared.ts';

export function testHost(at) {
  return {
    environment: { settingsFolder: at('settings'), projectsFolder: at('projects'), baseMap: null },
    spawnWorker: forkWorkers(path.join(root, 'src/worker/main.ts')),
  };
}

/** A real backend with real worker processes, driven through the protocol. */
export function startBackend(at = scratch()) {
  const host = testHost(at);
  const [events, workers] = [[], []];
  const spawnWorker = (listener) => {
    workers.push(host.spawnWorker(listener));
    return workers.at(-1);
  };
  const backend = new Backend({ ...host, spawnWorker }, (text) => events.push(JSON.parse(text)));
  const client = new Client(async (text) => client.receive(await backend.handle(text)));
  onTestFinished(() => backend.close());
  const all = (name) => events.filter(({ event }) => event === name).map(({ payload }) => payload);
  return {
    at,
    backend,
    workers,
    all,
    last: (name) => all(name).at(-1),
    send: (name, params = {}) => client.send(name, params),
  };
}
