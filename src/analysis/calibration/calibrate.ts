import { applyChanges } from '../../network/apply-changes.ts';
import { InputError } from '../../network/errors.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import type { DriveTest, FitError } from '../../network/ground/schema.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { counted, formatCount } from '../../network/wording.ts';
import type { Calibration, Suspect } from '../../schemas/calibration.ts';
import { objectionTo, requirePhysical, requireUsable } from './checks.ts';
import { fitAboveFloor } from './floor.ts';
import { blockCount, byCell, errorOf, type Observation, observe, thinned } from './observations.ts';
import { errorAfter } from './regression.ts';
import { findTurned, judgedCells } from './suspects.ts';
import { type ChosenTerms, chooseTerms } from './terms.ts';
import { findWeak } from './weak-cells.ts';

/** A fit, with its readings as the cell list has their cells, and the same ones with the suspects corrected. */
interface Fitted extends ChosenTerms {
  suspects: Suspect[];
  listed: Observation[];
  observations: Observation[];
}

const mostSamples = 1500;

/** Fits the model to a network's drive tests, which were made with its cells as they are. It throws if there is no fit to show. */
export function calibrate(network: Network, report: (fraction: number) => void = (): void => {}): Calibration {
  const { driveTests } = groundOf(network);
  if (driveTests.length === 0)
    throw new InputError('There are no measurements to calibrate with. Import a drive test first.');
  const notes: string[] = [];
  const usable = observe(network, notes);
  requireUsable(usable, notes);
  report(0.2);

  const first: Fitted = { ...chooseTerms(network, usable), suspects: [], listed: usable, observations: usable };
  // A lone cell sets the offset itself, and an antenna turned away from the readings looks much like a loss.
  const isLone = judgedCells(network, usable).length === 1;
  const fitted = clearOfFloor(network, isLone ? first : fitWithSuspects(network, first, report), notes);
  const { suspects, listed, observations, ...best } = withoutBlindSuspects(fitted);
  if (isLone)
    notes.push(
      'Only one cell has enough readings, so none is suspected. With no other to compare, a fault in its azimuth or power goes into the offset of every cell.',
    );

  const heldOut = ({ terms, withoutFold }: ChosenTerms, all: Observation[]): FitError =>
    errorOf(all.map((each) => errorAfter(each, terms, withoutFold[each.fold])));
  // A fit that is no better on other ground has learnt only the noise of these few streets.
  const none = best.changes.map(() => 0);
  const unchanged = { ...best, changes: none, withoutFold: best.withoutFold.map(() => none) };
  const chosen = heldOut(best, observations).rmsDb < heldOut(unchanged, observations).rmsDb ? best : unchanged;
  if (chosen === unchanged) notes.push('No change to the path loss helps on held-out ground, so none is made.');

  const [settings, after] = [settingsFrom(network, chosen), heldOut(chosen, observations)];
  requirePhysical(settings.offsetDb);
  const isLoneAndTurned = isLone && !chosen.lacksWeakSignals && findTurned(network, usable, first).length > 0;
  const objection = objectionTo(chosen.lacksWeakSignals, isLoneAndTurned, after.rmsDb);
  const cells = enabledCells(network).map(({ cell }) => cell);
  const [groups, correctedGroups] = [byCell(listed), byCell(observations)];
  const cellErrors = [...groups].map(([index, own]) => ({
    cell: cells[index].name,
    readings: own.length,
    beforeDb: heldOut(unchanged, own).meanDb,
    afterDb: heldOut(chosen, correctedGroups.get(index) ?? []).meanDb,
  }));
  const allBut = ({ cellId }: Suspect): Observation[] =>
    listed.map((each, index) => (cells[each.cell].id === cellId ? each : observations[index]));
  const samples = thinned([...listed.keys()], mostSamples).map((index) => {
    const { distanceM, measuredDbm, errorDb } = listed[index];
    const afterDbm = measuredDbm - errorAfter(observations[index], chosen.terms, chosen.changes);
    return { distanceM, measuredDbm, beforeDbm: measuredDbm - errorDb, afterDbm };
  });
  return {
    source: listedNames(driveTests),
    readings: usable.length,
    blocks: blockCount(usable),
    ...settings,
    shadowingDb: objection === null ? Number(after.rmsDb.toFixed(1)) : network.radio.shadowingDb,
    before: heldOut(unchanged, listed),
    after,
    afterUncorrected: heldOut(chosen, listed),
    afterAllBut: suspects.map((suspect) => heldOut(chosen, allBut(suspect))),
    suspects,
    cells: cellErrors.sort((a, b) => Math.abs(b.afterDb) - Math.abs(a.afterDb)),
    objection,
    refusals: chosen.refusals,
    notes,
    samples: samples.sort((a, b) => a.distanceM - b.distanceM),
  };
}

/** A bad cell bends the first fit, and with it the search for bad cells. So both are done twice. */
function fitWithSuspects(network: Network, first: Fitted, report: (fraction: number) => void): Fitted {
  const { listed } = first;
  const observeWith = (suspects: Suspect[]): Observation[] =>
    suspects.length === 0 ? listed : observe(corrected(network, suspects), []);
  let latest = first;
  for (const done of [0.6, 1]) {
    const turned = findTurned(network, listed, latest);
    const onceTurned = observeWith(turned);
    const weak = findWeak(network, onceTurned, latest).filter(({ cellId }) =>
      turned.every((other) => other.cellId !== cellId),
    );
    const suspects = [...turned, ...weak];
    if (suspects.length === 0) return first;
    const observations = weak.length === 0 ? onceTurned : observeWith(suspects);
    latest = { ...chooseTerms(network, observations), suspects, listed, observations };
    if (first.lacksWeakSignals && latest.lacksWeakSignals) return first;
    report(done);
  }
  return latest;
}

/** Fits again without the readings near a scanner's floor, if there is one. */
function clearOfFloor(network: Network, fitted: Fitted, notes: string[]): Fitted {
  const { listed, observations } = fitted;
  const floorDbm = listed.reduce((highest, each) => Math.max(highest, each.floorDbm), -Infinity);
  if (floorDbm === -Infinity || fitted.lacksWeakSignals) return fitted;
  const cutOff = `The levels are cut off at ${floorDbm.toFixed(0)} dBm, as by a scanner’s floor`;
  const clear = fitAboveFloor(network, observations, fitted);
  if (clear === null) {
    const refusal = `${cutOff}, and too few places are predicted well above that.`;
    return { ...fitted, lacksWeakSignals: true, refusals: [...fitted.refusals, refusal] };
  }
  if (clear.kept.length === listed.length) return fitted;
  notes.push(
    `${cutOff}. The fit and its errors are of the ${formatCount(clear.kept.length)} readings that are predicted well above that. A floor can also hide a faulty cell.`,
  );
  const kept = (all: Observation[]): Observation[] => clear.kept.map((index) => all[index]);
  return { ...fitted, ...clear.fit, listed: kept(listed), observations: kept(observations) };
}

/** Where only strong signals are logged, a cell is heard as well behind its antenna as in front. */
function withoutBlindSuspects(fitted: Fitted): Fitted {
  return fitted.lacksWeakSignals ? { ...fitted, suspects: [], observations: fitted.listed } : fitted;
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
