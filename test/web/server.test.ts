import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { startServer } from '../../src/web/server.ts';
import { scratch } from '../support/folders.ts';
import { testHost } from '../support/host.ts';

async function serve() {
  const at = scratch();
  fs.mkdirSync(at('app'));
  fs.writeFileSync(at('app/index.html'), 'the page');
  fs.writeFileSync(at('secret.txt'), 'secret');
  const options = { ...testHost(at), port: 0, appFolder: at('app') };
  const server = await startServer(options);
  onTestFinished(() => server.close());
  const { hostname, port, search } = new URL(server.address);
  const get = async (path, headers = {}) => {
    const [response] = await once(http.get({ hostname, port, path, headers }), 'response');
    response.resume();
    return response;
  };
  const connect = (query, headers = {}) => new WebSocket(`ws://${hostname}:${port}/backend${query}`, { headers });
  return { options, hostname, port, search, get, connect };
}

test('the page needs the token, and its files the cookie that came with it', async () => {
  const { hostname, search, get } = await serve();
  expect(hostname).toBe('127.0.0.1');
  expect((await get('/')).statusCode).toBe(403);
  expect((await get('/?token=guess')).statusCode).toBe(403);
  const page = await get(`/${search}`);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect((await get('/index.html', { cookie: page.headers['set-cookie'][0].split(';')[0] })).statusCode).toBe(200);
});

test('a foreign Host or Origin, or a path outside the app, is refused', async () => {
  const { search, get } = await serve();
  expect((await get(`/${search}`, { host: 'other.test' })).statusCode).toBe(403);
  expect((await get(`/${search}`, { origin: 'http://other.test' })).statusCode).toBe(403);
  for (const path of ['/../secret.txt', '/%2e%2e/secret.txt', '/%'])
    expect((await get(path + search)).statusCode).toBe(404);
});

test('the protocol needs the token itself and our own origin', async () => {
  const { search, get, connect } = await serve();
  const cookie = (await get(`/${search}`)).headers['set-cookie'][0].split(';')[0];
  await expect(once(connect('', { cookie }), 'open')).rejects.toThrow(/403/);
  await expect(once(connect(search, { origin: 'http://other.test' }), 'open')).rejects.toThrow(/403/);

  const socket = connect(search);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 7, name: 'project-undo', params: {} }));
  const [reply] = await once(socket, 'message');
  expect(JSON.parse(reply)).toEqual({
    id: 7,
    failure: { kind: 'input', message: expect.stringMatching(/No project is open/) },
  });
});

test('a port in use is named', async () => {
  const { options, port } = await serve();
  await expect(startServer({ ...options, port: Number(port) })).rejects.toThrow(`Cannot use port ${port}`);
});
