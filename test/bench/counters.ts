import fs from 'node:fs';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { cellsOf } from '../support/networks.ts';
import { syntheticCity } from './city.ts';
import { scratchFile } from './measure.ts';
import { pilotplan, release } from './programs.ts';
import { ratioRow } from './speed.ts';

export function counters() {
  const network = { ...syntheticCity(16_666), traffic: [] };
  const [input, file] = [scratchFile('json'), scratchFile('csv')];
  // Only what the release reads too.
  const { format, version, sites } = JSON.parse(writeScenario(network));
  fs.writeFileSync(input, JSON.stringify({ format, version, sites }));
  fs.writeFileSync(file, ['cell,users', ...cellsOf(network).map(({ name }) => `${name},10`)].join('\n'));
  const [now, released] = [pilotplan, release].map((program) =>
    program('import', input, '--traffic', file, '--out', scratchFile('json')),
  );
  ratioRow('Counters on 49,998 cells', now, 'the release', released, 0.5);
}
