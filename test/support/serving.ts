import { once } from 'node:events';
import WebSocket from 'ws';
import { Client } from '../../src/protocol/client.ts';
import { start } from './command.ts';

/** `pilotplan serve` as a process of its own, with no launcher in between, and a client of its protocol. */
export async function startServing(file, home, onStart = () => {}) {
  const server = start(
    'dist/cli.cjs',
    ['serve', ...(file ? [file] : [])],
    { PILOTPLAN_HOME: home, PILOTPLAN_TILES: 'none' },
    process.execPath,
  );
  onStart(server.child);
  await Promise.race([
    once(server.child.stdout, 'data'),
    server.ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ]);
  const socket = new WebSocket(server.output.stdout.trim().replace('http', 'ws'));
  const client = new Client((text) => socket.send(text));
  socket.on('message', (data) => client.receive(String(data)));
  socket.on('close', () => client.disconnect());
  socket.on('error', () => {});
  await once(socket, 'open');
  return { ...server, client, send: (name, params = {}) => client.send(name, params) };
}
