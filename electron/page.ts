import fs from 'node:fs/promises';
import path from 'node:path';
import { protocol } from 'electron';

export const scheme = 'pilotplan';
export const pageAddress = `${scheme}://app/index.html`;

const contentTypes: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Call before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }]);
}

/** Serves the built page from a scheme of its own, so that it has none of file://'s reach. */
export function servePage(policy: () => string): void {
  const folder = path.join(__dirname, 'app');
  protocol.handle(scheme, async (request) => {
    const file = path.join(folder, new URL(request.url).pathname);
    const type = contentTypes[path.extname(file)];
    const body = type && file.startsWith(folder + path.sep) ? await fs.readFile(file).catch(() => null) : null;
    if (body === null) return new Response('Not found', { status: 404 });
    return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': policy() } });
  });
}
