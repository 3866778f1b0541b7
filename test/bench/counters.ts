import fs from 'node:fs';
import { cellsOf } from '../support/networks.ts';
import { syntheticCity } from './city.ts';
import { scenarioFile } from './inputs.ts';
import { scratchFile } from './measure.ts';
import { pilotplan, release } from './programs.ts';
import { ratioRow } from './speed.ts';

export function counters() {
  const network = { ...syntheticCity(16_666), traffic: [] };
  const [input, file] = [scenarioFile(network), scratchFile('csv')];
  fs.writeFileSync(file, ['cell,users', ...cellsOf(network).map(({ name }) => `${name},10`)].join('\n'));
  const [now, released] = [pilotplan, release].map((program) =>
    program('import', input, '--traffic', file, '--out', scratchFile('json')),
  );
  ratioRow('Counters on 49,998 cells', now, 'the release', released, 0.5);
}
