import type { Command } from 'commander';
import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import {
  downlinkWords,
  findingLabels,
  findingsSummary,
  formatDistance,
  interfererWords,
  noNeighboursWords,
  powerLines,
  powerTexts,
  uplinkWords,
  usersWords,
} from '../../analysis/diagnosis/wording.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import { allCells } from '../../network/queries.ts';
import { formatCount, formatLoad, quoted } from '../../network/wording.ts';
import type { CellStory, NetworkFinding } from '../../schemas/diagnosis.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { onFile } from '../../system/files.ts';
import { examples, inputHelp } from '../arguments.ts';
import { ProgressBar } from '../progress.ts';
import { type RadioFlags, servicesOption, shadowingOption, withRadioFlags } from '../radio-flags.ts';
import { aligned, print } from '../tables.ts';
import { warnAboutGround } from '../warnings.ts';

type Flags = RadioFlags & { cell?: string; json?: boolean };

const findingsPrinted = 30;

export function addDiagnose(program: Command): void {
  program
    .command('diagnose')
    .description('rank what is wrong with a network, or tell one cell’s users, power, interferers and neighbours')
    .argument('<input>', inputHelp)
    .option('--cell <name>', 'only this cell, and the findings that concern it')
    .addOption(shadowingOption())
    .addOption(servicesOption())
    .option('--json', 'print JSON, with every finding and each cell’s story')
    .addHelpText('after', examples('diagnose town.pilotplan', 'diagnose town.pilotplan --cell S22C'))
    .action(diagnoseFile);
}

function diagnoseFile(input: string, { cell: wanted, json, ...flags }: Flags): void {
  const network = withRadioFlags(dividedByBaseline(readAsScenario(input)), flags);
  const chosen = allCells(network).find(({ cell }) => cell.name === wanted)?.cell;
  if (wanted !== undefined && !chosen?.enabled)
    throw new InputError(chosen ? `Cell ${quoted(wanted)} is switched off.` : `There is no cell ${quoted(wanted)}.`);
  warnAboutGround(network);
  const bar = new ProgressBar(2000);
  const report = (fraction: number): void => bar.show('Diagnosing', fraction);
  const all = onFile('diagnose', input, () => diagnose(network, { report }));
  bar.clear();

  const isChosen = ({ id }: { id: number }): boolean => chosen === undefined || id === chosen.id;
  const [findings, cells] = [
    all.findings.filter((finding) => finding.cells.some(isChosen)),
    all.cells.filter(isChosen),
  ];
  print(json, { findings, cells }, [
    ...(chosen === undefined ? [findingsSummary(findings)] : storyOf(cells[0])),
    ...findings.slice(0, findingsPrinted).map(paragraphOf),
    ...(findings.length > findingsPrinted ? [`These are the first ${findingsPrinted}. --json lists them all.`] : []),
  ]);
}

function paragraphOf({ kind, text, advice, fix }: NetworkFinding, index: number): string {
  const cells =
    fix === null || fix.cells.length === 1 ? '' : ` They are ${fix.cells.map(({ name }) => name).join(', ')}.`;
  return `${index + 1}. ${findingLabels[kind]}. ${text}\n   ${advice}${cells}`;
}

function storyOf(story: CellStory): string[] {
  const { name, carrier, scramblingCode, downlink, uplink, neighbours } = story;
  const title = [
    name,
    carrier && `carrier ${carrier}`,
    scramblingCode !== undefined && `scrambling code ${scramblingCode}`,
  ];
  const hasCodes = neighbours.some((neighbour) => neighbour.scramblingCode !== undefined);
  const rows = [
    ['Neighbour', 'Shared users', 'Share', 'Distance', 'Code', 'Clashes with'],
    ...neighbours.map((own) => [
      own.name,
      formatCount(own.users),
      formatLoad(own.share),
      formatDistance(own.distanceM),
      String(own.scramblingCode ?? '–'),
      own.clashesWith.join(', ') || '–',
    ]),
  ];
  const lines = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join('\n');
  return [
    lines(title.filter(Boolean).join(', '), usersWords(story)),
    aligned(powerLines(story).map((line) => [line.label, ...powerTexts(line)])),
    lines(
      downlinkWords(story),
      downlink.interferers.length > 0 && `Most on the downlink: ${interfererWords(downlink.interferers)}.`,
      uplinkWords(story),
      uplink.interferers.length > 0 && `Most on the uplink, by their users: ${interfererWords(uplink.interferers)}.`,
    ),
    neighbours.length === 0 ? noNeighboursWords : aligned(rows.map((row) => row.slice(0, hasCodes ? undefined : 4))),
  ];
}
