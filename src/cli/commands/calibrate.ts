import type { Command } from 'commander';
import { calibrationChanges, corrections } from '../../analysis/calibration/apply.ts';
import { calibrate } from '../../analysis/calibration/calibrate.ts';
import { InputError } from '../../network/errors.ts';
import { radioFields } from '../../network/fields.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import type { FitError } from '../../network/ground/schema.ts';
import { calibrationWords } from '../../network/ground/status.ts';
import { baselinePlan } from '../../network/plan-set.ts';
import type { Network } from '../../network/schema.ts';
import { counted, formatCount, listed, quoted } from '../../network/wording.ts';
import type { Calibration } from '../../schemas/calibration.ts';
import { openDocument } from '../../store/open-document.ts';
import { isSameFile, onFile } from '../../system/files.ts';
import { each, examples, inputHelp } from '../arguments.ts';
import { requireOutput } from '../output-file.ts';
import { PendingEdit } from '../pending-edit.ts';
import { ProgressBar } from '../progress.ts';
import { aligned, print } from '../tables.ts';
import { warnAboutGround } from '../warnings.ts';
import type { Flags as ImportFlags } from './import/flagged-files.ts';
import { withTableOptions } from './import/table-flags.ts';

type Flags = ImportFlags & { correct?: string[]; correctAll?: boolean; out?: string; json?: boolean };

const mostCellRows = 12;

export function addCalibrate(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit the model to drive tests, and name the cells that don’t fit the cell list')
    .argument('<input>', inputHelp)
    .option(
      '--measurements <file>',
      'a table, a G-NetTrack log or a Nemo scan; may be repeated (default: the input’s)',
      each(String),
    )
    .option('--indoor', 'those were measured indoors');
  withTableOptions(command)
    .option('--correct <cell>', 'apply this suspect’s correction too; may be repeated', each(String))
    .option('--correct-all', 'apply every suspect’s correction')
    .option('--out <file>', 'write the input with the fit applied to every plan')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'calibrate town.pilotplan',
        'calibrate city.pilotplan --measurements drive.csv --correct A12 --out city.pilotplan',
      ),
    )
    .action(calibrateFile);
}

async function calibrateFile(input: string, { correct = [], correctAll, out, json, ...flags }: Flags): Promise<void> {
  const { measurements: files = [] } = flags;
  if (out === undefined && (correctAll || correct.length > 0)) throw new InputError('A correction needs --out FILE.');
  if (files.length === 0 && Object.keys(flags).length > 0)
    throw new InputError(`--${Object.keys(flags)[0]} needs --measurements.`);
  if (out !== undefined && files.some((file) => isSameFile(file, out)))
    throw new InputError(`Cannot write ${out}.\nIt is a file to import. Choose another name.`);
  const output = out === undefined ? null : requireOutput(out);
  const edit = new PendingEdit(openDocument(input));
  const network = files.length === 0 ? baselinePlan(edit.planSet).network : await withOnly(files, flags, edit);

  warnAboutGround(network);
  const bar = new ProgressBar();
  const calibration = onFile('calibrate', input, () => calibrate(network, (fraction) => bar.show('Fitting', fraction)));
  bar.clear();
  const suspected = calibration.suspects.map(({ cell }) => cell);
  const stranger = correct.find((name) => !suspected.includes(name));
  if (stranger !== undefined)
    throw new InputError(
      `${quoted(stranger)} is no suspect. ${suspected.length === 0 ? 'There are none.' : `Those are ${listed(suspected)}.`}`,
    );

  const { samples, afterAllBut, ...facts } = calibration;
  for (const note of calibration.notes) console.error(`note: ${note}`);
  print(json, facts, asText(calibration, network));
  if (json) for (const refusal of calibration.refusals) console.error(`warning: ${refusal}`);
  if (calibration.objection !== null) {
    if (output !== null) throw new InputError(`Nothing was saved.\n${calibration.objection}`);
    return console.error(`warning: ${calibration.objection}`);
  }
  if (output === null) return console.error('Nothing was saved: add --out FILE to apply the fit.');
  edit.make(calibrationChanges(edit.planSet, calibration, correctAll ? suspected : correct));
  edit.save('calibrate', output);
  console.error(calibrationWords(baselinePlan(edit.planSet).network));
}

/** Imports the files, and gives the baseline with no drive tests but those. */
async function withOnly(files: string[], flags: ImportFlags, edit: PendingEdit): Promise<Network> {
  const [{ FlaggedFiles }, { tellImport }] = await Promise.all([
    import('./import/flagged-files.ts'),
    import('./import/messages.ts'),
  ]);
  const prepared = await new FlaggedFiles(flags, []).prepare(['measurements', files], edit.planSet);
  edit.make(tellImport(files.join(', '), prepared, console.error), prepared.blobs);
  const { network } = baselinePlan(edit.planSet);
  const ground = groundOf(network);
  return {
    ...network,
    ground: { ...ground, driveTests: ground.driveTests.filter(({ blob }) => prepared.blobs.has(blob)) },
  };
}

function asText(calibration: Calibration, network: Network): string[] {
  const { readings, blocks, before, after, afterUncorrected, suspects, classes, refusals, cells } = calibration;
  const db = (value: number): string => `${(Math.abs(value) < 0.05 ? 0 : value).toFixed(1)} dB`;
  const errors: Record<string, FitError> =
    suspects.length === 0
      ? { Before: before, After: after }
      : {
          Before: before,
          'After, with no suspect corrected': afterUncorrected,
          'After, with every suspect corrected': after,
        };
  const oldLosses = new Map(groundOf(network).clutter?.classes.map(({ code, lossDb }) => [code, lossDb]));
  const settings = [
    ...(['offsetDb', 'slopeDb', 'shadowingDb'] as const).map((key) => [
      radioFields[key].label,
      db(network.radio[key]),
      db(calibration[key]),
    ]),
    ...(groundOf(network).terrain === null
      ? []
      : [
          [
            radioFields.diffractionWeight.label,
            String(network.radio.diffractionWeight),
            String(calibration.diffractionWeight),
          ],
        ]),
    ...classes.map(({ code, name, lossDb }) => [`Loss of ${name}`, db(oldLosses.get(code) ?? 0), db(lossDb)]),
  ];
  return [
    `Measured less predicted level on held-out ground, from ${counted(readings, 'reading')} in ${counted(blocks, 'block')}:\n` +
      aligned([
        ['', 'Mean', 'RMS'],
        ...Object.entries(errors).map(([label, { meanDb, rmsDb }]) => [label, db(meanDb), db(rmsDb)]),
      ]),
    aligned([['', 'Before', calibration.objection === null ? 'After' : 'Fitted'], ...settings]),
    `Mean error by cell${suspects.length === 0 ? '' : ', after every correction'}${cells.length > mostCellRows ? ` (the ${mostCellRows} largest of ${cells.length}; --json has all)` : ''}:\n` +
      aligned([
        ['', 'Readings', 'Before', 'After'],
        ...cells
          .slice(0, mostCellRows)
          .map((own) => [own.cell, formatCount(own.readings), db(own.beforeDb), db(own.afterDb)]),
      ]),
    ...refusals.map((refusal) => `Refused: ${refusal}`),
    ...corrections(suspects).map(
      ([{ cell, text, correction }]) => `Suspect: ${text}\n  --correct ${cell}    ${correction.text}`,
    ),
  ];
}
