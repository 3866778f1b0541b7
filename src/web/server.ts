import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer } from 'ws';
import { Backend } from '../backend/backend.ts';
import type { Host } from '../backend/session.ts';
import { InputError, messageOf } from '../network/errors.ts';
import { limits } from '../network/limits.ts';
import { contentSecurityPolicy } from '../system/content-security-policy.ts';
import { Gate } from './access-checks.ts';

export interface ServerOptions extends Host {
  /** 0 picks a free one. */
  port: number;
  /** The built page. */
  appFolder: string;
  /** A project or scenario to open first. */
  file?: string;
}

export interface Server {
  /** With the token. */
  address: string;
  close(): Promise<void>;
}

/** The loopback shell: serves the page on 127.0.0.1, and carries the protocol over a WebSocket. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const files = sirv(options.appFolder);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.projectText });
  let tileHost: string | null = null;
  const allowTiles = (host: string | null): void => {
    tileHost = host;
  };
  const backend = new Backend({ ...options, allowTiles }, (text) => {
    for (const socket of sockets.clients) socket.send(text);
  });
  const server = http.createServer();
  const port = await listen(server, options.port);
  const gate = new Gate(port);

  server.on('request', (request, response) => {
    if (!gate.isLocal(request) || !(gate.hasToken(request) || gate.hasCookie(request))) {
      response.writeHead(403, { 'Content-Type': 'text/plain' });
      response.end('Open the address that Pilotplan printed when it started, with its token.\n');
      return;
    }
    response.setHeader('Set-Cookie', `${gate.cookie}; HttpOnly; SameSite=Strict; Path=/`);
    response.setHeader('Content-Security-Policy', contentSecurityPolicy(tileHost, `ws://${request.headers.host}`));
    // A cached page would keep its old policy.
    response.setHeader('Cache-Control', 'no-store');
    // OpenStreetMap asks for a Referer. The origin is enough, and leaves the token out.
    response.setHeader('Referrer-Policy', 'strict-origin');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    files(request, response);
  });

  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (!gate.isLocal(request) || !gate.hasToken(request)) {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('message', async (data) => socket.send(await backend.handle(String(data))));
    });
  });

  const close = async (): Promise<void> => {
    for (const socket of sockets.clients) socket.terminate();
    server.close();
    server.closeAllConnections();
    await backend.close();
  };

  try {
    if (options.file !== undefined) await backend.request('project-open', { path: options.file });
  } catch (error) {
    await close();
    throw error;
  }
  return { address: `http://127.0.0.1:${port}/?token=${gate.token}`, close };
}

async function listen(server: http.Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new InputError(
      `Cannot use port ${port} (${messageOf(error)}). Choose another with --port, or 0 for any free one.`,
    );
  }
  return (server.address() as AddressInfo).port;
}
