import fs from 'node:fs';
import path from 'node:path';
import { type BaseMapChoice, baseMapChoiceSchema } from '../protocol/base-map.ts';
import type { Environment } from './environment.ts';

export const baseMapFile = ({ settingsFolder }: Environment): string => path.join(settingsFolder, 'base-map.json');

/** The environment's base map, or else the one last chosen. A damaged record of that leaves none. */
export function firstBaseMap(environment: Environment): BaseMapChoice {
  const file = baseMapFile(environment);
  if (environment.baseMap) return environment.baseMap;
  if (!fs.existsSync(file)) return { kind: 'osm' };
  try {
    return baseMapChoiceSchema.parse(JSON.parse(fs.readFileSync(file, 'utf8')));
  } catch {
    return { kind: 'none' };
  }
}
