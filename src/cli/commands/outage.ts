import type { Command } from 'commander';
import { closest } from 'fastest-levenshtein';
import { compensateOutage } from '../../analysis/outage/compensation.ts';
import { rankOutages } from '../../analysis/outage/ranking.ts';
import {
  compensationWords,
  liveWarning,
  outageWords,
  rankingRows,
  rankingWords,
  takerColumns,
  takerRows,
} from '../../analysis/outage/wording.ts';
import { InputError } from '../../network/errors.ts';
import { baselinePlan } from '../../network/plan-set.ts';
import type { Network, Site } from '../../network/schema.ts';
import { compensationChanges } from '../../network/site-plans.ts';
import { evaluable } from '../../network/validation.ts';
import { quoted } from '../../network/wording.ts';
import { onFile } from '../../system/files.ts';
import { examples, inputHelp } from '../arguments.ts';
import { requireOutput } from '../output-file.ts';
import { ProgressBar } from '../progress.ts';
import { openPlan, type SiteFlags, withSiteOptions } from '../site-questions.ts';
import { aligned, print } from '../tables.ts';

export function addOutage(program: Command): void {
  const command = program
    .command('outage')
    .description('rank the sites by the users lost if each fails, or compensate for one')
    .argument('<input>', inputHelp)
    .option('--site <name>', 'show who takes this site’s users, and retune them')
    .option('--out <file>', 'write the compensation as a plan, with the outage as its baseline');
  withSiteOptions(command)
    .addHelpText(
      'after',
      examples(
        'outage town.pilotplan',
        'outage town.pilotplan --site S014 --out s014.pilotplan',
        'export s014.pilotplan --format nokia --out s014.xml    (also writes s014.rollback.xml)',
      ),
    )
    .action((input: string, { site, ...flags }: SiteFlags & { site?: string }) =>
      site === undefined ? rank(input, flags) : compensate(input, site, flags),
    );
}

function rank(input: string, flags: SiteFlags): void {
  if (flags.out !== undefined || flags.pilotsOnly)
    throw new InputError(`${flags.pilotsOnly ? '--pilots-only' : '--out'} needs --site NAME.`);
  const { network } = openPlan(input, flags);
  const bar = new ProgressBar();
  const ranking = onFile('analyse', input, () => rankOutages(network, (done) => bar.show('Failing each site', done)));
  bar.clear();
  print(flags.json, ranking, [aligned(rankingRows(ranking.sites)), rankingWords]);
}

function compensate(input: string, name: string, { out, json, pilotsOnly, ...flags }: SiteFlags): void {
  const output = out === undefined ? null : requireOutput(out);
  const { edit, network } = openPlan(input, flags);
  const bar = new ProgressBar();
  const outage = onFile('analyse', input, () =>
    compensateOutage({ network, siteId: siteNamed(evaluable(network), name).id, tilt: !pilotsOnly }, (done) =>
      bar.show('Retuning the neighbours', done),
    ),
  );
  bar.clear();
  const { site, ...details } = outage;
  print(json, { sites: [site], ...details }, [
    `${outageWords(outage)} ${compensationWords(outage)}`,
    aligned(rankingRows([site])),
    ...(outage.takers.length > 0
      ? [aligned([takerColumns.map(({ title }) => title), ...takerRows(outage).map(({ texts }) => texts)])]
      : []),
  ]);
  if (output === null) {
    console.error('Nothing was saved: add --out FILE to keep the compensation.');
    return;
  }

  const warning = liveWarning({ network, baseline: baselinePlan(edit.planSet).network });
  edit.make(compensationChanges(edit.planSet, site.id, outage.compensation.changes, true));
  edit.save(`compensate for ${site.name}`, output);
  console.error(`The baseline of ${output.file} is the outage, so its changes are the neighbours’ alone.`);
  if (warning !== null) console.error(`warning: ${warning}`);
}

function siteNamed({ sites }: Network, name: string): Site {
  const site = sites.find((own) => own.name === name);
  if (site !== undefined) return site;
  const owner = sites.find(({ cells }) => cells.some((cell) => cell.name === name));
  const names = sites.map((own) => own.name);
  throw new InputError(
    `There is no site ${quoted(name)}. Did you mean ${quoted(owner?.name ?? closest(name, names))}?`,
  );
}
