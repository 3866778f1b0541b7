import type { Command } from 'commander';
import { suggestSites } from '../../analysis/new-sites/suggestions.ts';
import { alternativesWords, designWords, gainColumns, placeWords } from '../../analysis/new-sites/wording.ts';
import { InputError } from '../../network/errors.ts';
import { newSiteChanges } from '../../network/site-plans.ts';
import { counted } from '../../network/wording.ts';
import {
  type Candidate,
  type Suggestion,
  suggestionCountField,
  usualSuggestionCount,
} from '../../schemas/site-questions.ts';
import { readSources } from '../../store/read-import.ts';
import { isSameFile, onFile } from '../../system/files.ts';
import { examples, inputHelp, numberIn } from '../arguments.ts';
import { requireOutput } from '../output-file.ts';
import { ProgressBar } from '../progress.ts';
import { openPlan, retuningTable, type SiteFlags, withSiteOptions } from '../site-questions.ts';
import { aligned, print } from '../tables.ts';
import type { Flags as ImportFlags } from './import/flagged-files.ts';
import { withTableOptions } from './import/table-flags.ts';

type Flags = SiteFlags & ImportFlags & { count: number; candidates?: string; choose?: number };

export function addSuggestSites(program: Command): void {
  const command = program
    .command('suggest-sites')
    .description('suggest places for the next site, each with its gain after its neighbours are retuned')
    .argument('<input>', inputHelp)
    .option('--count <n>', 'how many alternatives to suggest', numberIn(suggestionCountField), usualSuggestionCount)
    .option('--out <file>', 'write the input with the best one added and its neighbours retuned')
    .option('--choose <n>', 'write the one with this rank instead', numberIn(suggestionCountField));
  withSiteOptions(command).option(
    '--candidates <file>',
    'choose among this table’s positions; it may have names and heights too',
  );
  withTableOptions(command)
    .addHelpText(
      'after',
      examples(
        'suggest-sites town.pilotplan',
        'suggest-sites town.pilotplan --candidates roofs.csv --out town.pilotplan',
      ),
    )
    .action(suggest);
}

async function suggest(input: string, flags: Flags): Promise<void> {
  const { count, candidates: file, choose, out, json, pilotsOnly, shadowing, services, ...tableFlags } = flags;
  const [stray] = Object.keys(tableFlags);
  if (file === undefined && stray !== undefined)
    throw new InputError(`--${stray.replace('leaveOut', 'leave-out')} needs --candidates.`);
  if (choose !== undefined && out === undefined) throw new InputError('--choose needs --out FILE.');
  if (choose !== undefined && choose > count)
    throw new InputError(`--choose ${choose} needs a --count of at least ${choose}.`);
  if (file !== undefined && out !== undefined && isSameFile(file, out))
    throw new InputError(`Cannot write ${out}.\nIt is the list of candidates. Choose another name.`);
  const output = out === undefined ? null : requireOutput(out);
  const { edit, network } = openPlan(input, flags);
  const candidates = file === undefined ? null : await candidatesIn(file, tableFlags);

  const bar = new ProgressBar();
  const { sites, notes } = onFile('analyse', input, () =>
    suggestSites({ network, count, candidates, tilt: !pilotsOnly }, (done) => bar.show('Trying places', done)),
  );
  bar.clear();
  for (const note of notes) console.error(`note: ${note}`);
  print(json, { sites, notes }, sites.length === 0 ? ['There is no suggestion.'] : asText(sites));
  if (output === null) {
    if (sites.length > 0) console.error('Nothing was saved: add --out FILE to keep the best one.');
    return;
  }
  const chosen = sites.at((choose ?? 1) - 1);
  if (chosen === undefined) throw new InputError(`Nothing was saved.\nThere is no suggestion ${choose ?? 'to save'}.`);
  edit.make(newSiteChanges(edit.planSet, chosen.site, chosen.changes));
  edit.save(`add ${chosen.name}`, output);
  console.error(`${output.file} has ${chosen.name} added, and ${counted(chosen.changes.length, 'cell')} retuned.`);
}

async function candidatesIn(file: string, flags: ImportFlags): Promise<Candidate[]> {
  const [{ readCandidates }, { FlaggedFiles }, { importRefusal }] = await Promise.all([
    import('../../exchange/import/candidates.ts'),
    import('./import/flagged-files.ts'),
    import('./import/messages.ts'),
  ]);
  const options = {
    ...new FlaggedFiles(flags, []).options,
    columns: Object.fromEntries(flags.column ?? []),
    units: Object.fromEntries(flags.unit ?? []),
  };
  const { candidates, notes } = await readCandidates(readSources([file]), options).catch((error: unknown) => {
    throw importRefusal(file, error);
  });
  for (const note of notes) console.error(`note: ${file}: ${note}`);
  return candidates;
}

function asText(sites: Suggestion[]): string[] {
  const rows = sites.map((own, index) => [
    String(index + 1),
    ...[own.lat, own.lon].map((degrees) => degrees.toFixed(5)),
    ...gainColumns.map(({ format }) => format(own)),
  ]);
  return [
    aligned([['', 'Latitude', 'Longitude', ...gainColumns.map(({ title }) => title)], ...rows]),
    ...(sites.length > 1 ? [alternativesWords] : []),
    ...sites.map(
      (own, index) =>
        `${index + 1}. ${own.name}, ${placeWords(own)}. ${designWords(own)}.\n` +
        (own.changes.length > 0 ? retuningTable(own.changes) : 'No neighbour changes.'),
    ),
  ];
}
