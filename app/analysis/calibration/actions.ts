import { calibrationChanges } from '../../../src/analysis/calibration/apply.ts';
import { messageOf } from '../../../src/network/errors.ts';
import { offset } from '../../../src/network/geo.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { sitedCellsById } from '../../../src/network/queries.ts';
import type { Calibration, Suspect } from '../../../src/schemas/calibration.ts';
import { edit, finishEdits, showDone } from '../../state/actions.ts';
import { backend } from '../../state/connection.ts';
import { selectCells } from '../../state/selection.ts';
import { type AppState, type CalibrationOutcome, getState, setState, useApp } from '../../state/store.ts';
import { working } from '../Progress.tsx';

export const outdatedWords = 'The project has changed since this fit was made, so it no longer holds.';

const surroundingsM = 1000;

function currentFitOf({ calibration, project }: AppState): Calibration | null {
  return typeof calibration?.fit === 'object' && calibration.planSet === project?.planSet ? calibration.fit : null;
}

export function useCurrentFit(): Calibration | null {
  return useApp(currentFitOf);
}

/** Goes back to a fit that still holds, or else makes one. */
export async function openCalibration(): Promise<void> {
  await finishEdits();
  setState({ dialog: 'calibration' });
  if (currentFitOf(getState()) === null) await calibrate();
}

export async function calibrate(): Promise<void> {
  const planSet = getState().project?.planSet;
  if (planSet === undefined) return;
  setState({ calibration: null });
  const keep = (fit: Calibration | string | null): void => {
    if (fit === null) return;
    const corrected = typeof fit === 'string' ? [] : fit.suspects.map(({ cell }) => cell);
    setState({ calibration: { planSet, fit, corrected } });
  };
  await working('calibration', backend.send('calibration-run', {}).catch(messageOf).then(keep));
}

export function tickCorrection(suspects: Suspect[], isTicked: boolean): void {
  const names = suspects.map(({ cell }) => cell);
  setState(({ calibration }) => {
    const others = calibration?.corrected.filter((name) => !names.includes(name)) ?? [];
    return { calibration: calibration && { ...calibration, corrected: isTicked ? [...others, ...names] : others } };
  });
}

/** Shows the errors of its readings alone. The fit waits meanwhile. */
export function showSuspect({ cellId }: Suspect): void {
  const { project } = getState();
  const site = project && sitedCellsById(baselinePlan(project.planSet).network).get(cellId)?.site;
  if (!site) return;
  const focus = [-surroundingsM, surroundingsM].map((m) => offset(site, m, m));
  setState({ dialog: null, overlay: 'prediction-error', tool: 'select', focus });
  selectCells([cellId]);
  // The active plan may have deleted the cell, whose readings are the baseline's all the same.
  if (getState().selection === null) setState({ selection: { kind: 'cells', ids: [cellId] } });
}

export async function applyCalibration({ planSet, corrected }: CalibrationOutcome, fit: Calibration): Promise<void> {
  await edit('calibrate the model', (_, latest) => {
    if (latest !== planSet) throw new Error(outdatedWords);
    return calibrationChanges(latest, fit, corrected);
  });
  setState({ calibration: null });
  showDone(
    'Every plan now uses the calibrated model. Its figures are corrected, not better or worse. Undo takes it back.',
  );
}
