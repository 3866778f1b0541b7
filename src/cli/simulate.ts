import type { Command } from 'commander';
import type { Network } from '../network/schema.ts';
import { runCheck } from '../snapshots/check.ts';
import { checkFields, defaultCheckSettings as usual } from '../snapshots/settings.ts';
import { checkMethod, checkRows, checkVerdict } from '../snapshots/wording.ts';
import { readStudy } from '../store/documents.ts';
import { onFile } from '../system/files.ts';
import { examples, inputHelp, numberIn } from './arguments.ts';
import { ProgressBar } from './progress.ts';
import { aligned, print } from './tables.ts';

type Flags = Record<'snapshots' | 'seed' | 'shadowing' | 'siteCorrelation' | 'linkPower' | 'blocking', number> & {
  jitter?: number;
  against?: string;
  json?: boolean;
};

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .description('check the plan against its baseline on random snapshots of users')
    .argument('<input>', inputHelp)
    .option('--against <file>', 'compare with this file’s plan instead of the baseline')
    .option('--snapshots <n>', 'how many to draw', numberIn(checkFields.snapshots), usual.snapshots)
    .option('--seed <n>', 'the same seed draws the same users', numberIn(checkFields.seed), usual.seed)
    .option('--shadowing <dB>', 'its standard deviation', numberIn(checkFields.shadowingDb), usual.shadowingDb)
    .option(
      '--site-correlation <n>',
      'of the shadowing towards two sites',
      numberIn(checkFields.siteCorrelation),
      usual.siteCorrelation,
    )
    .option(
      '--jitter <m>',
      'how far users stray from their points (default: by their spacing)',
      numberIn(checkFields.jitterM),
    )
    .option(
      '--link-power <percent>',
      'the most of a cell’s power for one user',
      numberIn(checkFields.linkPercent),
      usual.linkPercent,
    )
    .option(
      '--blocking <percent>',
      'the share turned away at capacity',
      numberIn(checkFields.blockingPercent),
      usual.blockingPercent,
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('simulate town.pilotplan', 'simulate better.json --against town.json --snapshots 100 --shadowing 6'),
    )
    .action(simulate);
}

function simulate(input: string, { against, json, shadowing, jitter, linkPower, blocking, ...rest }: Flags): void {
  const settings = {
    ...rest,
    shadowingDb: shadowing,
    jitterM: jitter ?? null,
    linkPercent: linkPower,
    blockingPercent: blocking,
  };
  const { network, baseline } = readStudy(input);
  const study = {
    network,
    baseline: against === undefined ? baseline : withSiteIdsOf(network, readStudy(against).network),
  };
  const bar = new ProgressBar();
  const check = onFile('check', input, () =>
    runCheck(study, settings, (fraction) => bar.show('Drawing snapshots', fraction)),
  );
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
