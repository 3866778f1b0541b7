import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import { InputError } from '../network/errors.ts';
import type { BaseMap } from '../protocol/views.ts';

export interface Environment {
  /** Holds the list of recent projects. */
  settingsFolder: string;
  /** Where projects go unless the user chooses. */
  projectsFolder: string;
  baseMap: BaseMap | null;
}

const openStreetMap: BaseMap = {
  name: 'OpenStreetMap',
  url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  credit: { text: '© OpenStreetMap contributors', url: 'https://www.openstreetmap.org/copyright' },
};

export function readEnvironment(
  { PILOTPLAN_HOME: home, PILOTPLAN_TILES: tiles }: NodeJS.ProcessEnv = process.env,
): Environment {
  const documents = path.join(os.homedir(), 'Documents');
  return {
    settingsFolder: home || envPaths('pilotplan', { suffix: '' }).config,
    projectsFolder: home || path.join(fs.existsSync(documents) ? documents : os.homedir(), 'Pilotplan'),
    baseMap: tiles ? customBaseMap(tiles) : openStreetMap,
  };
}

function customBaseMap(url: string): BaseMap | null {
  if (url === 'none') return null;
  if (/^https?:\/\/[\w.:-]+\//.test(url) && ['{z}', '{x}', '{y}'].every((part) => url.includes(part))) {
    return { name: new URL(url).hostname, url, credit: null };
  }
  throw new InputError('PILOTPLAN_TILES must be "none", or an address such as https://tiles.example/{z}/{x}/{y}.png.');
}

/** The page may load itself, the base map's tiles, and nothing else. `socket` is the backend's address, if it has one. */
export function contentSecurityPolicy(baseMap: BaseMap | null, socket = "'none'"): string {
  const tiles = baseMap === null ? '' : ` ${new URL(baseMap.url).origin}`;
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    `img-src 'self' data:${tiles}`,
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
