import { type Command, Option } from 'commander';
import { InputError } from '../network/errors.ts';
import {
  coolingRules,
  defaultSettings,
  efforts,
  methods,
  objectives,
  runFields,
  type Settings,
} from '../optimize/settings.ts';
import { numberIn } from './arguments.ts';

export type RunFlags = Partial<Settings> & { changeCost?: number };

/** What to minimise, and how hard to try. */
export function withAimOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--objective <name>', 'what to improve').choices(objectives).default(defaultSettings.objective),
    )
    .addOption(new Option('--effort <name>', 'how long to search').choices(efforts).default(defaultSettings.effort))
    .option('--seed <n>', 'the same seed gives the same plan', numberIn(runFields.seed), defaultSettings.seed)
    .option(
      '--coverage-target <share>',
      'the least coverage, from 0 to 1 (default: the input’s)',
      numberIn(runFields.coverageTarget),
    )
    .addOption(
      new Option('--method <name>', 'textbook is the plain algorithm, and slow')
        .choices(methods)
        .default(defaultSettings.method),
    );
}

export function withRunOptions(command: Command): Command {
  return withAimOptions(command)
    .option('--tilt', 'anneal each antenna’s tilt too')
    .option(
      '--change-cost <percent>',
      'change a cell only for this much of the starting cost',
      numberIn(runFields.changeCostPercent),
    )
    .addOption(
      new Option('--cooling <rule>', 'the cooling rule').choices(coolingRules).default(defaultSettings.cooling),
    )
    .option('--delta <n>', 'δ for aarts-korst cooling (default: by effort)', numberIn(runFields.delta))
    .option('--beta <n>', 'β for geometric cooling (default: by effort)', numberIn(runFields.beta))
    .option('--max-chains <n>', 'the most temperatures to try', numberIn(runFields.maxChains));
}

export function settingsFrom({ changeCost = 0, ...chosen }: RunFlags): Settings {
  const settings: Settings = { ...defaultSettings, ...chosen, changeCostPercent: changeCost };
  if (settings.delta !== null && settings.cooling !== 'aarts-korst')
    throw new InputError('--delta needs --cooling aarts-korst.');
  if (settings.beta !== null && settings.cooling !== 'geometric')
    throw new InputError('--beta needs --cooling geometric.');
  return settings;
}
