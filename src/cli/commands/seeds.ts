import type { Command } from 'commander';
import { spreadOverSeeds } from '../../analysis/convergence/seed-runs.ts';
import { spreadKinds, spreadVerdict } from '../../analysis/convergence/seed-wording.ts';
import { carrierNamed, dividedByBaseline } from '../../network/carriers.ts';
import { evaluable } from '../../network/validation.ts';
import { counted, listed } from '../../network/wording.ts';
import { formatFigure } from '../../radio/figure-wording.ts';
import { defaultSeedCount, seedCountField } from '../../schemas/convergence.ts';
import { openDocument } from '../../store/open-document.ts';
import { startOf } from '../../store/run-start.ts';
import { examples, inputHelp, numberIn } from '../arguments.ts';
import { ProgressBar } from '../progress.ts';
import { type RadioFlags, withRadioFlags } from '../radio-flags.ts';
import { type RunFlags, settingsFrom, withRunOptions } from '../run-flags.ts';
import { aligned, print } from '../tables.ts';
import { warnAboutGround, warnIfUnshadowed } from '../warnings.ts';
import { projectIn, runField } from './runs.ts';

export function addSeeds(program: Command, threadEntry: string): void {
  withRunOptions(program.command('seeds'))
    .description('optimise with several seeds, and show how far the results agree')
    .argument('<input>', inputHelp)
    .option('--run <n>', 'take the start and all settings from this stored run', numberIn(runField))
    .option('--count <n>', 'how many seeds', numberIn(seedCountField), defaultSeedCount)
    .option('--json', 'print JSON, with each cell’s range')
    .addHelpText('after', examples('seeds town.json --count 10 --effort quick', 'seeds town.pilotplan --run 1'))
    .action((input: string, flags: SeedsFlags) => compareSeeds(input, flags, threadEntry));
}

type SeedsFlags = RunFlags & RadioFlags & { run?: number; count: number; json?: boolean };

async function compareSeeds(
  input: string,
  { run, count, json, shadowing, services, ...flags }: SeedsFlags,
  threadEntry: string,
): Promise<void> {
  const project = run === undefined ? null : projectIn(input);
  const { network: present, baseline } = project ?? openDocument(input);
  const start =
    project && run !== undefined
      ? startOf(project, run)
      : { network: evaluable(present), settings: settingsFrom(flags) };
  const network = withRadioFlags(dividedByBaseline({ network: start.network, baseline }), { shadowing, services });
  for (const name of flags.carrier ?? []) carrierNamed(network, name);
  warnIfUnshadowed(network);
  warnAboutGround(network);
  const bar = new ProgressBar();
  const spread = await spreadOverSeeds({ ...start, network, count }, threadEntry, (fraction) =>
    bar.show(`Running ${count} seeds`, fraction),
  ).finally(bar.clear);
  const rows = spread.runs.map(({ seed, cost, capacity }) => [
    String(seed),
    cost.toPrecision(5),
    formatFigure('capacity', capacity),
  ]);
  const kinds = Object.entries(spreadKinds).map(([kind, { label, help }]) => {
    const names = spread.cells.filter((cell) => cell.kind === kind).map(({ name }) => name);
    return `${label}: ${counted(names.length, 'cell')}${names.length > 0 ? ` (${listed(names, 5)})` : ''}. ${help}`;
  });
  const table = aligned([['Seed', 'Cost', 'Capacity'], ['start', spread.startCost.toPrecision(5), ''], ...rows]);
  print(json, spread, [table, spreadVerdict(spread), kinds.join('\n')]);
}
