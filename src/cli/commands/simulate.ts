import type { Command } from 'commander';
import type { StartCheck } from '../../analysis/snapshots/check.ts';
import { checkMethod, checkRows, checkVerdict } from '../../analysis/snapshots/wording.ts';
import { otherDifferences } from '../../network/plan-differences.ts';
import type { Network } from '../../network/schema.ts';
import { checkFields, checkSettingsFor, defaultCheckSettings as usual } from '../../schemas/check.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { onFile } from '../../system/files.ts';
import { examples, inputHelp, numberIn } from '../arguments.ts';
import { ProgressBar } from '../progress.ts';
import { aligned, print } from '../tables.ts';
import { warnAboutGround } from '../warnings.ts';

type Flags = Record<'snapshots' | 'seed' | 'linkPower' | 'blocking', number> & {
  shadowing?: number;
  siteCorrelation?: number;
  jitter?: number;
  against?: string;
  json?: boolean;
};

/** Each flag with its help, the setting whose range it has, and any default. */
const settingFlags: [flag: string, help: string, setting: keyof typeof checkFields, preset?: number][] = [
  ['--snapshots <n>', 'how many to draw', 'snapshots', usual.snapshots],
  ['--seed <n>', 'the same seed draws the same users', 'seed', usual.seed],
  [
    '--shadowing <dB>',
    `its standard deviation (default: the network’s, or ${usual.shadowingDb} if it has none)`,
    'shadowingDb',
  ],
  [
    '--site-correlation <n>',
    `of the shadowing towards two sites (default: the network’s, or ${usual.siteCorrelation})`,
    'siteCorrelation',
  ],
  ['--jitter <m>', 'how far users stray from their points (default: by their spacing)', 'jitterM'],
  ['--link-power <percent>', 'the most of a cell’s power for one user', 'linkPercent', usual.linkPercent],
  ['--blocking <percent>', 'the share turned away at capacity', 'blockingPercent', usual.blockingPercent],
];

export function addSimulate(program: Command, startCheck: StartCheck): void {
  const command = program
    .command('simulate')
    .description('check the plan against its baseline on random snapshots of users')
    .argument('<input>', inputHelp)
    .option('--against <file>', 'compare with this file’s plan instead of the baseline');
  for (const [flag, help, setting, preset] of settingFlags)
    command.option(flag, help, numberIn(checkFields[setting]), preset);
  command
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('simulate town.pilotplan', 'simulate better.json --against town.json --snapshots 100 --shadowing 6'),
    )
    .action((input: string, flags: Flags) => simulate(input, flags, startCheck));
}

async function simulate(input: string, { against, json, ...flags }: Flags, startCheck: StartCheck): Promise<void> {
  const { network, baseline } = readAsScenario(input);
  warnAboutGround(network);
  const own = checkSettingsFor(network.radio);
  const settings = {
    snapshots: flags.snapshots,
    seed: flags.seed,
    siteCorrelation: flags.siteCorrelation ?? own.siteCorrelation,
    shadowingDb: flags.shadowing ?? own.shadowingDb,
    jitterM: flags.jitter ?? null,
    linkPercent: flags.linkPower,
    blockingPercent: flags.blocking,
  };
  const planPair = {
    network,
    baseline: against === undefined ? baseline : withSiteIdsOf(network, readAsScenario(against).network),
  };
  const whatIf = otherDifferences(planPair.baseline, network);
  if (whatIf.length > 0)
    console.error(`note: This is a what-if: ${whatIf.join('; ')}. Both plans get its traffic and services.`);
  const bar = new ProgressBar();
  const finish = onFile('check', input, () => startCheck(planPair, settings));
  const check = await finish((fraction) => bar.show('Drawing snapshots', fraction));
  bar.clear();
  const rows = checkRows(check).map(({ label, before, after, change }) => [label, before, after, change.text]);
  const text = [
    aligned([['', 'Before', 'After', 'Change'], ...rows]),
    checkVerdict(check).join('\n'),
    checkMethod(check),
  ];
  print(json, check, text);
}

/** Shadowing goes by a site's id, and two files share only its name. */
function withSiteIdsOf(model: Network, other: Network): Network {
  const ids = new Map(model.sites.map(({ name, id }) => [name, id]));
  return { ...other, sites: other.sites.map((site) => ({ ...site, id: ids.get(site.name) ?? -site.id })) };
}
