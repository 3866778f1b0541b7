import { applyChanges } from '../../network/apply-changes.ts';
import { InputError } from '../../network/errors.ts';
import { radioFields } from '../../network/fields.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import type { DriveTest, FitError } from '../../network/ground/schema.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { counted } from '../../network/wording.ts';
import type { Calibration, Suspect } from '../../schemas/calibration.ts';
import { blockCount, blockM, errorOf, type Observation, observe, thinned } from './observations.ts';
import { errorAfter } from './regression.ts';
import { findSuspects } from './suspects.ts';
import { type ChosenTerms, chooseTerms } from './terms.ts';

const least = { readings: 100, blocks: 12 };
/** Beyond this, the cause is a wrong power, unit or position, and not the ground. */
const mostOffsetDb = 40;
const mostSamples = 1500;

/** Fits the model to a network's drive tests, which were made with its cells as they are. It throws if no fit can be trusted. */
export function calibrate(network: Network, report: (fraction: number) => void = (): void => {}): Calibration {
  const { driveTests } = groundOf(network);
  if (driveTests.length === 0)
    throw new InputError('There are no measurements to calibrate with. Import a drive test first.');
  const notes: string[] = [];
  const listed = observe(network, notes);
  requireEnough(listed, notes);
  report(0.2);

  const { suspects, observations, ...best } = fitWithSuspects(network, listed, report);

  const heldOut = ({ terms, withoutFold }: ChosenTerms, all: Observation[]): FitError =>
    errorOf(all.map((each) => errorAfter(each, terms, withoutFold[each.fold])));
  // A fit that is no better on other ground has learnt only the noise of these few streets.
  const none = best.changes.map(() => 0);
  const unchanged = { ...best, changes: none, withoutFold: best.withoutFold.map(() => none) };
  const chosen = heldOut(best, observations).rmsDb < heldOut(unchanged, observations).rmsDb ? best : unchanged;
  if (chosen === unchanged) notes.push('No change to the path loss helps on held-out ground, so none is made.');

  const [settings, after] = [settingsFrom(network, chosen), heldOut(chosen, observations)];
  const shadowingDb = chosen.lacksWeakSignals ? network.radio.shadowingDb : Number(after.rmsDb.toFixed(1));
  requirePhysical(settings.offsetDb, shadowingDb);
  const cellIds = enabledCells(network).map(({ cell }) => cell.id);
  const allBut = ({ cellId }: Suspect): Observation[] =>
    listed.map((each, index) => (cellIds[each.cell] === cellId ? each : observations[index]));
  const samples = thinned([...listed.keys()], mostSamples).map((index) => {
    const { distanceM, measuredDbm, errorDb } = listed[index];
    const afterDbm = measuredDbm - errorAfter(observations[index], chosen.terms, chosen.changes);
    return { distanceM, measuredDbm, beforeDbm: measuredDbm - errorDb, afterDbm };
  });
  return {
    source: listedNames(driveTests),
    readings: listed.length,
    blocks: blockCount(listed),
    ...settings,
    shadowingDb,
    before: heldOut(unchanged, listed),
    after,
    afterUncorrected: heldOut(chosen, listed),
    afterAllBut: suspects.map((suspect) => heldOut(chosen, allBut(suspect))),
    suspects,
    refusals: chosen.refusals,
    notes,
    samples: samples.sort((a, b) => a.distanceM - b.distanceM),
  };
}

/** A bad cell bends the first fit, and with it the search for bad cells. So both are done twice. */
function fitWithSuspects(
  network: Network,
  listed: Observation[],
  report: (fraction: number) => void,
): ChosenTerms & { suspects: Suspect[]; observations: Observation[] } {
  const first = { ...chooseTerms(network, listed), suspects: [] as Suspect[], observations: listed };
  let latest = first;
  for (const done of [0.6, 1]) {
    const { terms, changes } = latest;
    const suspects = findSuspects(network, listed, (observation) => errorAfter(observation, terms, changes));
    if (suspects.length === 0) return first;
    const observations = observe(corrected(network, suspects), []);
    latest = { ...chooseTerms(network, observations), suspects, observations };
    // Where only strong signals are logged, a cell is heard as well behind its antenna as in front.
    if (first.lacksWeakSignals && latest.lacksWeakSignals) return first;
    report(done);
  }
  return latest;
}

function listedNames(driveTests: DriveTest[]): string {
  const [{ name }, others] = [driveTests[0], driveTests.length - 1];
  return others === 0 ? name : `${name.slice(0, 160)} and ${counted(others, 'other drive test')}`;
}

function corrected(network: Network, suspects: Suspect[]): Network {
  const updates = suspects.map(({ cellId, correction }) => ({ id: cellId, patch: correction.patch }));
  return applyChanges(network, [{ type: 'cells-update', updates }]).network;
}

function settingsFrom(
  { radio }: Network,
  { names, changes }: ChosenTerms,
): Pick<Calibration, 'offsetDb' | 'slopeDb' | 'diffractionWeight' | 'classes'> {
  const changed = (value: number, change = 0, decimals = 1): number =>
    change === 0 ? value : Number((value + change).toFixed(decimals)) + 0;
  const changeOf = new Map(names.map((name, index) => [name, changes[index + 1]]));
  return {
    offsetDb: changed(radio.offsetDb, changes[0]),
    slopeDb: changed(radio.slopeDb, changeOf.get('slopeDb')),
    diffractionWeight: changed(radio.diffractionWeight, changeOf.get('diffractionWeight'), 2),
    classes: names.flatMap((own) =>
      typeof own === 'string' || changeOf.get(own) === 0
        ? []
        : { code: own.code, name: own.name, lossDb: changed(own.lossDb, changeOf.get(own)) },
    ),
  };
}

function requireEnough(observations: Observation[], notes: string[]): void {
  const [blocks, folds] = [blockCount(observations), new Set(observations.map(({ fold }) => fold)).size];
  if (observations.length >= least.readings && blocks >= least.blocks && folds > 1) return;
  const has = `${counted(observations.length, 'usable reading')} in ${counted(blocks, 'block')}`;
  throw new InputError(
    [
      `There is too little to calibrate on: ${has} of ground, ${blockM} m wide. It takes ${least.readings} readings in ${least.blocks} blocks.`,
      ...notes,
    ].join('\n'),
  );
}

function requirePhysical(offsetDb: number, rmsDb: number): void {
  if (Math.abs(offsetDb) > mostOffsetDb)
    throw new InputError(
      `The fit is refused: it needs ${Math.abs(offsetDb).toFixed(0)} dB ${offsetDb > 0 ? 'more' : 'less'} loss everywhere, which no ground explains. Check the pilot powers, the levels’ unit, and whether the readings were taken indoors.`,
    );
  if (rmsDb > radioFields.shadowingDb.max)
    throw new InputError(
      `The fit is refused: its error is still ${rmsDb.toFixed(0)} dB RMS, so the readings hardly follow the cells. Check their positions, and that they match the right cells.`,
    );
}
