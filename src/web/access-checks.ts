import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * Decides who may use the loopback shell. Any web page and any user on the machine can reach the
 * port, and the backend reads and writes files, so it needs this launch's token.
 */
export class Gate {
  readonly token: string = secret();
  /** Lets the page load its own files. Browsers send a cookie to every port of a host, so it opens nothing else. */
  readonly cookie: string;
  readonly #hosts: string[];

  constructor(port: number) {
    this.cookie = `pilotplan-${port}=${secret()}`;
    this.#hosts = [`127.0.0.1:${port}`, `localhost:${port}`];
  }

  /** A foreign Host means DNS rebinding, and a foreign Origin another site's page. */
  isLocal({ headers: { host = '', origin } }: IncomingMessage): boolean {
    return this.#hosts.includes(host) && (origin === undefined || origin === `http://${host}`);
  }

  hasToken({ url = '' }: IncomingMessage): boolean {
    return matches(new URLSearchParams(url.split('?')[1]).get('token') ?? '', this.token);
  }

  hasCookie({ headers: { cookie = '' } }: IncomingMessage): boolean {
    return cookie.split(';').some((pair) => matches(pair.trim(), this.cookie));
  }
}

function secret(): string {
  return randomBytes(24).toString('hex');
}

function matches(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
