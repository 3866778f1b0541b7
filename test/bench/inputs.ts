import fs from 'node:fs';
import { readScenario, writeScenario } from '../../src/exchange/formats/scenario.ts';
import { sharedPath } from '../support/shared.ts';
import { scratchFile } from './measure.ts';

export const [town, winnipeg] = ['town-108', 'winnipeg'].map((name) => sharedPath(`scenarios/${name}.json`));

export const scenarioIn = (file) => readScenario(fs.readFileSync(file, 'utf8'), 'Benchmark');

export function scenarioFile(network, baseline = network) {
  const file = scratchFile('json');
  fs.writeFileSync(file, writeScenario(network, baseline));
  return file;
}
