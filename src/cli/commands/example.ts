import type { Command } from 'commander';
import { exampleNetwork } from '../../example/example.ts';
import { examples, inputHelp } from '../arguments.ts';
import { requireOutput, writeOutput } from '../output-file.ts';

export function addExample(program: Command): void {
  program
    .command('example')
    .description('write the bundled example, a made-up town with synthetic hills, land cover and a drive test')
    .requiredOption('--out <file>', inputHelp)
    .addHelpText('after', examples('example --out town.pilotplan'))
    .action(({ out }: { out: string }) => {
      const network = exampleNetwork();
      writeOutput({ network, baseline: network }, requireOutput(out));
    });
}
