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
} from '../schemas/run-settings.ts';
import { each, numberIn } from './arguments.ts';
import { servicesOption, shadowingOption } from './radio-flags.ts';

export type RunFlags = Partial<Settings> & {
  changeCost?: number;
  maxStep?: number;
  maxTurn?: number;
  turnStep?: number;
  carrier?: string[];
};

/** What to minimise, under how much shadowing, and how hard to try. */
export function withAimOptions(command: Command): Command {
  return command
    .addOption(shadowingOption())
    .addOption(servicesOption())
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
    .option('--carrier <name>', 'change only this carrier’s cells; may be repeated (default: all)', each(String))
    .option('--tilt', 'anneal each antenna’s tilt too')
    .option('--azimuth', 'anneal each antenna’s azimuth too; a turn must gain more than a remote change')
    .option(
      '--max-turn <degrees>',
      'turn no antenna further, unless it has bounds (default: 30)',
      numberIn(runFields.maxTurnDeg),
    )
    .option('--turn-step <degrees>', 'turn antennas in steps of this (default: 10)', numberIn(runFields.turnStepDeg))
    .option(
      '--change-cost <percent>',
      'change a cell only for this much of the starting cost; 0 takes every gain (default: skip small gains)',
      numberIn(runFields.changeCostPercent),
    )
    .option('--max-changes <n>', 'change no more cells than this', numberIn(runFields.maxChanges))
    .option('--max-step <dB>', 'move no pilot further than this', numberIn(runFields.maxStepDb))
    .addOption(
      new Option('--cooling <rule>', 'the cooling rule').choices(coolingRules).default(defaultSettings.cooling),
    )
    .option('--delta <n>', 'δ for aarts-korst cooling (default: by effort)', numberIn(runFields.delta))
    .option('--beta <n>', 'β for geometric cooling (default: by effort)', numberIn(runFields.beta))
    .option('--max-chains <n>', 'the most temperatures to try', numberIn(runFields.maxChains));
}

export function settingsFrom({ changeCost, maxStep, maxTurn, turnStep, carrier, ...chosen }: RunFlags): Settings {
  const settings: Settings = {
    ...defaultSettings,
    ...chosen,
    changeCostPercent: changeCost ?? 0,
    skipSmallGains: changeCost === undefined,
    maxStepDb: maxStep ?? null,
    maxTurnDeg: maxTurn ?? defaultSettings.maxTurnDeg,
    turnStepDeg: turnStep ?? defaultSettings.turnStepDeg,
    onlyCarriers: carrier === undefined ? null : [...new Set(carrier)],
  };
  if ((maxTurn ?? turnStep) !== undefined && !settings.azimuth)
    throw new InputError('--max-turn and --turn-step need --azimuth.');
  if (settings.delta !== null && settings.cooling !== 'aarts-korst')
    throw new InputError('--delta needs --cooling aarts-korst.');
  if (settings.beta !== null && settings.cooling !== 'geometric')
    throw new InputError('--beta needs --cooling geometric.');
  return settings;
}
