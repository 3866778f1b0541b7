import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { threadsIn } from '../worker/check-threads.ts';
import { addCalibrate } from './commands/calibrate.ts';
import { addCooling } from './commands/cooling.ts';
import { addDiagnose } from './commands/diagnose.ts';
import { addEvaluate } from './commands/evaluate.ts';
import { addExact } from './commands/exact.ts';
import { addExample } from './commands/example.ts';
import { addExport } from './commands/export.ts';
import { addImport } from './commands/import/flags.ts';
import { addOptimize } from './commands/optimize.ts';
import { addOutage } from './commands/outage.ts';
import { addProbe } from './commands/probe.ts';
import { addRuns } from './commands/runs.ts';
import { addSeeds } from './commands/seeds.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addSuggestSites } from './commands/suggest-sites.ts';
import { warnOfRepeats } from './repeated-flags.ts';

const overview = `
Examples:
  pilotplan example --out town.json
  pilotplan import --cells cells.csv --users 2000 --out city.pilotplan
  pilotplan evaluate town.json
  pilotplan optimize town.json --seed 7 --out town.pilotplan
  pilotplan simulate town.pilotplan
  pilotplan export town.pilotplan --format csv --out plan.csv
  pilotplan serve town.pilotplan

Exit codes: 0 success, 2 bad input or usage, 3 no feasible plan, 1 anything else.`;

/** `buildFolder` holds the built page and the worker. Commands load their large libraries only when they run. */
export function createProgram(buildFolder: string): Command {
  const { threadEntry, startCheck } = threadsIn(buildFolder);
  const program = new Command('pilotplan')
    .description('Plans the pilot (CPICH) powers of a UMTS network.')
    .version(manifest.version)
    .addHelpText('after', overview)
    .exitOverride();

  addEvaluate(program);
  addOptimize(program, threadEntry);
  addImport(program);
  addCalibrate(program);
  addProbe(program);
  addDiagnose(program);
  addOutage(program);
  addSuggestSites(program);
  addExport(program, startCheck);
  addSimulate(program, startCheck);
  addRuns(program);
  addSeeds(program, threadEntry);
  addCooling(program);
  addExact(program);

  addExample(program);
  addServe(program, buildFolder);
  warnOfRepeats(program);
  return program;
}
