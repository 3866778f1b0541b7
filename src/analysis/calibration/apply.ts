import { inEveryPlan } from '../../network/assumption-changes.ts';
import type { RequestedChange } from '../../network/changes.ts';
import { InputError } from '../../network/errors.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import type { CalibrationRecord, Clutter, FitError } from '../../network/ground/schema.ts';
import { calibrationLapse, modelKey } from '../../network/ground/status.ts';
import { cellsById } from '../../network/plan.ts';
import { baselinePlan } from '../../network/plan-set.ts';
import type { Cell, PlanSet } from '../../network/schema.ts';
import type { Calibration, Suspect } from '../../schemas/calibration.ts';

function isNamed({ cell, crossedWith = cell }: Suspect, names: string[]): boolean {
  return names.includes(cell) || names.includes(crossedWith);
}

/** The suspects, by correction: two crossed sectors share one. */
export function corrections(suspects: Suspect[]): Suspect[][] {
  return suspects
    .map((suspect) => suspects.filter(({ cell }) => cell === suspect.cell || cell === suspect.crossedWith))
    .filter(([first], index) => first === suspects[index]);
}

/** The held-out error with some suspects corrected. Each changes only its own readings, so means and mean squares add. */
export function errorWith(calibration: Calibration, correctedNames: string[]): FitError {
  const { after, afterUncorrected, afterAllBut, suspects } = calibration;
  const left = afterAllBut.filter((_, index) => !isNamed(suspects[index], correctedNames));
  if (left.length === 0) return after;
  if (left.length === suspects.length) return afterUncorrected;
  const summed = (read: (error: FitError) => number): number =>
    left.reduce((sum, error) => sum + read(error) - read(after), read(after));
  return { meanDb: summed(({ meanDb }) => meanDb), rmsDb: Math.sqrt(summed(({ rmsDb }) => rmsDb ** 2)) };
}

/** Puts a calibration into every plan, with the corrections of the suspects that are named. */
export function calibrationChanges(
  planSet: PlanSet,
  calibration: Calibration,
  correctedNames: string[],
): RequestedChange[] {
  if (calibration.objection !== null) throw new InputError(calibration.objection);
  const { source, readings, offsetDb, slopeDb, diffractionWeight, shadowingDb, classes, before, suspects } =
    calibration;
  const isCorrected = (suspect: Suspect): boolean => isNamed(suspect, correctedNames);
  const uncorrected = suspects.filter((suspect) => !isCorrected(suspect)).map(({ cell }) => cell);
  const after = errorWith(calibration, correctedNames);
  const patch = { offsetDb, slopeDb, diffractionWeight, shadowingDb };
  const baseline = baselinePlan(planSet).network;
  const [live, fitted] = [cellsById(baseline), groundOf(baseline)];
  const losses = new Map(classes.map(({ code, lossDb }) => [code, lossDb]));
  const refitted = (clutter: Clutter | null): Clutter | null =>
    clutter === null || clutter.blob !== fitted.clutter?.blob
      ? clutter
      : {
          ...clutter,
          classes: clutter.classes.map((each) => ({ ...each, lossDb: losses.get(each.code) ?? each.lossDb })),
        };
  // The record is of the baseline's model. In a what-if with another, it reads as outdated.
  const key = modelKey({
    radio: { ...baseline.radio, ...patch },
    ground: { ...fitted, clutter: refitted(fitted.clutter) },
  });
  // Another fit to the same readings carries on from the last.
  const last = calibrationLapse(baseline) === null ? fitted.calibration : null;
  const earlier = last?.source === source && last.readings === readings ? last : null;
  const corrected = suspects.filter(isCorrected).map(({ cell, cellId, kind, correction }) => {
    const field = kind !== 'weak' ? 'azimuthDeg' : 'gainDbi' in correction.patch ? 'gainDbi' : 'feederLossDb';
    return { cell, field, listed: live.get(cellId)?.[field] ?? null } as const;
  });
  const standing = (last?.corrected ?? []).filter(
    (old) => !corrected.some(({ cell, field }) => cell === old.cell && field === old.field),
  );
  const record: CalibrationRecord = {
    source,
    readings,
    before: earlier?.before ?? before,
    after,
    uncorrected,
    corrected: [...standing, ...corrected],
    modelKey: key,
  };

  return inEveryPlan(planSet, (network) => {
    // A plan that turns the antenna on purpose keeps its own direction.
    const cells = cellsById(network);
    const isAsLive = ({ cellId, correction }: Suspect): boolean =>
      (Object.keys(correction.patch) as (keyof Cell)[]).every(
        (name) => cells.get(cellId)?.[name] === live.get(cellId)?.[name],
      );
    const updates = suspects
      .filter((suspect) => isCorrected(suspect) && isAsLive(suspect))
      .map(({ cellId, correction }) => ({ id: cellId, patch: correction.patch }));
    return [
      { type: 'radio-update', patch },
      { type: 'ground-update', patch: { clutter: refitted(groundOf(network).clutter), calibration: record } },
      { type: 'cells-update', updates },
    ];
  });
}
