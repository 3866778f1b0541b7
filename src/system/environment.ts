import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';
import { InputError } from '../network/errors.ts';
import { type BaseMapChoice, isTileAddress, tileAddressRule } from '../protocol/base-map.ts';

export interface Environment {
  /** Holds the list of recent projects, and the columns that were chosen for imports. */
  settingsFolder: string;
  /** Where projects go unless the user chooses. */
  projectsFolder: string;
  /** To start with, in place of the user's last choice. */
  baseMap: BaseMapChoice | null;
}

export function readEnvironment(
  { PILOTPLAN_HOME: home, PILOTPLAN_TILES: tiles }: NodeJS.ProcessEnv = process.env,
): Environment {
  const documents = path.join(os.homedir(), 'Documents');
  return {
    settingsFolder: home || envPaths('pilotplan', { suffix: '' }).config,
    projectsFolder: home || path.join(fs.existsSync(documents) ? documents : os.homedir(), 'Pilotplan'),
    baseMap: tiles ? baseMapFrom(tiles) : null,
  };
}

function baseMapFrom(tiles: string): BaseMapChoice {
  if (tiles === 'none') return { kind: 'none' };
  if (isTileAddress(tiles)) return { kind: 'xyz', url: tiles };
  throw new InputError(`PILOTPLAN_TILES, unless it is "none", ${tileAddressRule}.`);
}
