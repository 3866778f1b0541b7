import path from 'node:path';
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { exampleNetwork } from '../network/example.ts';
import { type Field, integerField, radioFields } from '../network/fields.ts';
import { nobodyCovered } from '../network/validation.ts';
import { evaluate } from '../radio/evaluate.ts';
import { readAsScenario } from '../store/input-files.ts';
import { readEnvironment } from '../system/environment.ts';
import { onFile } from '../system/files.ts';
import { threadsIn } from '../worker/check-threads.ts';
import { forkWorkers } from '../worker/fork.ts';
import { examples, inputHelp, numberIn } from './arguments.ts';
import { addCooling } from './commands/cooling.ts';
import { addExact } from './commands/exact.ts';
import { addExport } from './commands/export.ts';
import { addImport } from './commands/import.ts';
import { type OptimizeOptions, optimize } from './commands/optimize.ts';
import { addRuns } from './commands/runs.ts';
import { addSeeds } from './commands/seeds.ts';
import { addSimulate } from './commands/simulate.ts';
import { requireOutput, writeOutput } from './output-file.ts';
import { type RadioFlags, shadowingOption, withRadioFlags } from './radio-flags.ts';
import { withRunOptions } from './run-flags.ts';
import { figuresTable } from './tables.ts';

const portField: Field = integerField('Port', '', [0, 65535], '');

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

  program
    .command('evaluate')
    .description('print a network’s capacity, coverage and loads')
    .argument('<input>', inputHelp)
    .addOption(shadowingOption())
    .option('--json', 'print JSON, with each cell’s loads')
    .addHelpText('after', examples('evaluate town.json', 'evaluate town.pilotplan --shadowing 6 --json'))
    .action((input: string, { json, ...flags }: RadioFlags & { json?: boolean }) => {
      const network = withRadioFlags(readAsScenario(input).network, flags);
      const evaluation = onFile('evaluate', input, () => evaluate(network));
      if (evaluation.coverage === 0) console.error(`note: ${nobodyCovered}`);
      console.log(json ? JSON.stringify(evaluation, null, 2) : figuresTable(evaluation));
    });

  withRunOptions(program.command('optimize'))
    .description('search for better pilot powers; Ctrl-C keeps the best plan so far')
    .argument('<input>', inputHelp)
    .option(
      '--fade-margin <dB>',
      'set the network’s fade margin first, which coverage must hold with',
      numberIn(radioFields.fadeMarginDb),
    )
    .option('--out <file>', 'write the input with the new plan, as a project or a scenario')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'optimize town.json --out better.json',
        'optimize town.json --max-changes 20 --max-step 2 --out few.json',
        'optimize city.pilotplan --tilt --shadowing 8 --out city.pilotplan',
      ),
    )
    .action((input: string, options: OptimizeOptions) => optimize(input, options, threadEntry));

  addImport(program);
  addExport(program, startCheck);
  addSimulate(program, startCheck);
  addRuns(program);
  addSeeds(program, threadEntry);
  addCooling(program);
  addExact(program);

  program
    .command('example')
    .description('write the bundled example, a made-up town')
    .requiredOption('--out <file>', inputHelp)
    .addHelpText('after', examples('example --out town.pilotplan'))
    .action(({ out }: { out: string }) => {
      const network = exampleNetwork();
      writeOutput({ network, baseline: network }, requireOutput(out));
    });

  program
    .command('serve')
    .description('serve the app to a browser on this machine')
    .argument('[project]', `${inputHelp} to open`)
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', numberIn(portField), 0)
    .addHelpText('after', examples('serve', 'serve town.pilotplan --port 8080'))
    .action(async (file: string | undefined, { port }: { port: number }) => {
      const { startServer } = await import('../web/server.ts');
      const server = await startServer({
        port,
        file,
        appFolder: path.join(buildFolder, 'app'),
        spawnWorker: forkWorkers(path.join(buildFolder, 'worker.cjs')),
        environment: readEnvironment(),
      });
      for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, server.close);
      console.log(server.address);
      console.error('Open this address in a browser. Press Ctrl-C to stop.');
    });

  return program;
}
