import { type Command, Option } from 'commander';
import type { StartCheck } from '../../analysis/snapshots/check.ts';
import { InputError } from '../../network/errors.ts';
import { checkFields } from '../../schemas/check.ts';
import {
  type ExportFormat,
  type ExportOptions,
  exportFormats,
  isVendorFormat,
  layers,
  stagesField,
  stepField,
} from '../../schemas/export-options.ts';
import { readAsScenario } from '../../store/open-document.ts';
import { requireExportPath, saveExport } from '../../store/save-export.ts';
import { isSameFile } from '../../system/files.ts';
import { each, examples, inputHelp, numberIn } from '../arguments.ts';
import { ProgressBar } from '../progress.ts';

type Flags = ExportOptions & { format: ExportFormat; out: string };

export function addExport(program: Command, startCheck: StartCheck): void {
  program
    .command('export')
    .description('write the plan as a table, a map, a report or a vendor’s change file')
    .argument('<input>', inputHelp)
    .addOption(new Option('--format <name>', 'what to write').choices(exportFormats).makeOptionMandatory())
    .requiredOption('--out <file>', 'the file to write')
    .addOption(new Option('--layer <name>', 'the layer of a geotiff (default: best-server)').choices(layers))
    .option('--values', 'put the layer’s values in a geotiff, instead of its colours')
    .option('--unordered', 'skip the rollout order, which takes a while on a large network')
    .option('--snapshots <n>', 'how many to draw for a report’s Monte Carlo check; 0 leaves it out', (text) =>
      text === '0' ? 0 : numberIn(checkFields.snapshots)(text),
    )
    .option('--sites', 'add the worst outages and the best new sites to a report, which takes a while')
    .option('--rnc <name>', 'put only this RNC’s cells in a vendor’s file')
    .addOption(
      new Option('--per-rnc', 'write a vendor’s XML as a file for each RNC, as scripts always are').conflicts('rnc'),
    )
    .option('--stages <n>', 'split a vendor’s files into so many stages of the rollout', numberIn(stagesField))
    .addOption(
      new Option('--split-after <step>', 'end a stage after this step of the rollout; may be repeated')
        .argParser(each(numberIn(stepField)))
        .conflicts('stages'),
    )
    .addHelpText(
      'after',
      examples(
        'export town.pilotplan --format xlsx --out plan.xlsx',
        'export town.pilotplan --format html --out report.html',
        'export town.pilotplan --format geotiff --layer ec-io --out ec-io.tif',
        'export town.pilotplan --format nokia --out plan.xml    (also writes plan.rollback.xml)',
        'export town.pilotplan --format huawei --stages 3 --out plan.txt',
      ),
    )
    .action((input: string, flags: Flags) => exportPlan(input, flags, startCheck));
}

async function exportPlan(input: string, { out, ...options }: Flags, startCheck: StartCheck): Promise<void> {
  const { format, layer, values, rnc, perRnc, stages, splitAfter, snapshots } = options;
  if (layer !== undefined && format !== 'geotiff') throw new InputError('--layer needs --format geotiff.');
  if (values && format !== 'geotiff') throw new InputError('--values needs --format geotiff.');
  for (const [flag, value] of Object.entries({ rnc, 'per-rnc': perRnc, stages, 'split-after': splitAfter }))
    if (value !== undefined && !isVendorFormat(format)) throw new InputError(`--${flag} needs a vendor’s format.`);
  if (snapshots !== undefined && format !== 'html') throw new InputError('--snapshots needs --format html.');
  if (options.sites && format !== 'html') throw new InputError('--sites needs --format html.');
  requireExportPath(out, format);
  if (format !== 'scenario' && isSameFile(input, out))
    throw new InputError(`Cannot export to ${out}.\nIt is the input. Choose another name.`);
  const { composeExport } = await import('../../exchange/export/exporter.ts');
  const bar = new ProgressBar();
  const report = (fraction: number, task: string): void => bar.show(task, fraction);
  const exported = await composeExport({ ...options, scenario: readAsScenario(input) }, report, startCheck).finally(
    bar.clear,
  );
  for (const note of saveExport(out, exported)) console.error(`note: ${note}`);
}
