import fs from 'node:fs';
import path from 'node:path';
import { readScenario } from '../../src/exchange/formats/scenario.ts';

export const root = path.resolve(import.meta.dirname, '../..');
const sharedFolder = path.join(root, '../shared');

/** Tests on the reference networks are skipped without them, except in CI, where they then fail. */
export const withoutShared = !fs.existsSync(sharedFolder) && !process.env.CI;

export const sharedPath = (file) => path.join(sharedFolder, file);
export const sharedScenario = (name) =>
  readScenario(fs.readFileSync(sharedPath(`scenarios/${name}.json`), 'utf8'), name).network;
