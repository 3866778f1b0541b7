import { Client } from '../../src/protocol/client.ts';
import type { Desktop } from '../../src/protocol/desktop.ts';
import { setState } from './store.ts';

declare global {
  interface Window {
    /** Present in Electron, absent in a browser. */
    desktop?: Desktop;
  }
}

function overDesktop(desktop: Desktop): Client {
  const client = new Client(desktop.post);
  desktop.onMessage((text) => client.receive(text));
  desktop.onDisconnect(lose);
  return client;
}

function overSocket(): Client {
  const socket = new WebSocket(`ws://${location.host}/backend${location.search}`);
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  const client = new Client((text) => void opened.then(() => socket.send(text)));
  socket.addEventListener('message', ({ data }) => client.receive(data));
  socket.addEventListener('close', lose);
  return client;
}

function lose(): void {
  setState({ connection: 'lost' });
  backend.disconnect();
}

export const backend: Client = window.desktop === undefined ? overSocket() : overDesktop(window.desktop);
