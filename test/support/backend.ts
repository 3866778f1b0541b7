import { onTestFinished } from 'vitest';
import { Backend } from '../../src/backend/backend.ts';
import { Client } from '../../src/protocol/client.ts';
import { scratch } from './folders.ts';
import { testHost } from './host.ts';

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
