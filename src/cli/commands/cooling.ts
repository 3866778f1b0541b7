import type { Command } from 'commander';
import { chartSigmas, coolingChart } from '../../anneal/cooling.ts';
import { runFields } from '../../schemas/run-settings.ts';
import { examples, numberIn } from '../arguments.ts';
import { aligned, print } from '../tables.ts';

export function addCooling(program: Command): void {
  program
    .command('cooling')
    .description('print the next temperature against the present one, for each cooling rule')
    .option('--delta <n>', 'δ for Aarts and Korst’s rule', numberIn(runFields.delta), 0.1)
    .option('--beta <n>', 'β for the geometric rule', numberIn(runFields.beta), 0.95)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('cooling --delta 0.5 --beta 0.9'))
    .action(({ delta, beta, json }: { delta: number; beta: number; json?: boolean }) => {
      const rows = coolingChart(delta, beta, 0.1);
      const lines = rows.map((row) => [
        row.temperature.toFixed(1),
        ...[...row.aartsKorst, row.geometric, row.logarithmic].map((next) => next.toFixed(6)),
      ]);
      const titles = ['T', ...chartSigmas.map((sigma) => `σ = ${sigma}`), 'geometric', 'logarithmic'];
      print(json, { delta, beta, sigmas: chartSigmas, rows }, [aligned([titles, ...lines])]);
    });
}
