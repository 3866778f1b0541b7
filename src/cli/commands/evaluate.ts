import type { Command } from 'commander';
import { dividedByBaseline } from '../../network/carriers.ts';
import { nobodyCovered } from '../../network/validation.ts';
import { evaluate } from '../../radio/evaluate.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { onFile } from '../../system/files.ts';
import { examples, inputHelp } from '../arguments.ts';
import { type RadioFlags, servicesOption, shadowingOption, withRadioFlags } from '../radio-flags.ts';
import { figuresTable } from '../tables.ts';
import { warnAboutGround } from '../warnings.ts';

export function addEvaluate(program: Command): void {
  program
    .command('evaluate')
    .description('print a network’s capacity, coverage and loads')
    .argument('<input>', inputHelp)
    .addOption(shadowingOption())
    .addOption(servicesOption())
    .option('--json', 'print JSON, with each cell’s loads')
    .addHelpText('after', examples('evaluate town.json', 'evaluate town.pilotplan --shadowing 6 --json'))
    .action((input: string, { json, ...flags }: RadioFlags & { json?: boolean }) => {
      const network = withRadioFlags(dividedByBaseline(readAsScenario(input)), flags);
      warnAboutGround(network);
      const evaluation = onFile('evaluate', input, () => evaluate(network));
      if (evaluation.coverage === 0) console.error(`note: ${nobodyCovered}`);
      console.log(json ? JSON.stringify(evaluation, null, 2) : figuresTable(evaluation));
    });
}
