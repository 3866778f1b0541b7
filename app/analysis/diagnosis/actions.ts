import { useEffect } from 'react';
import { offset } from '../../../src/network/geo.ts';
import { sitedCellsById } from '../../../src/network/queries.ts';
import type { Params } from '../../../src/protocol/messages.ts';
import type { Diagnosis, Fix, NetworkFinding } from '../../../src/schemas/diagnosis.ts';
import { startRun } from '../../optimize/actions.ts';
import { attempt, finishEdits } from '../../state/actions.ts';
import { showCarrier } from '../../state/carrier-actions.ts';
import { backend } from '../../state/connection.ts';
import { selectCells } from '../../state/selection.ts';
import { isRunOnThisPlan, proposalOf, shownCellTest } from '../../state/shown-plan.ts';
import { type AppState, getState, setState, useApp } from '../../state/store.ts';

/** Edits that follow each other more quickly than this share one diagnosis. */
const restMs = 200;

function previewedRunOf(state: AppState): Params<'diagnosis-run'>['run'] {
  const { review } = state;
  return review && proposalOf(state) ? { id: review.id, without: review.unticked?.ids ?? [] } : undefined;
}

function planKeyOf(state: AppState): string {
  return JSON.stringify([state.project?.path, state.project?.revision, previewedRunOf(state)]);
}

/** That of the plan on show, if it has been made. */
export function currentDiagnosisOf(state: AppState): Diagnosis | null {
  const { diagnosis } = state;
  const holds = diagnosis?.status === 'done' && diagnosis.planKey === planKeyOf(state) && !isRunOnThisPlan(state);
  return holds ? diagnosis.latest : null;
}

/** Why the plan on show can't be diagnosed. */
export function hindranceOf(state: AppState): string | null {
  if (isRunOnThisPlan(state)) return 'The loads aren’t known while a run is under way.';
  return state.project?.assessment?.reason ?? null;
}

export interface DiagnosisInUse {
  /** It may be of an earlier plan. */
  latest: Diagnosis | null;
  status: 'working' | 'done' | 'stopped';
}

/** Follows the plan on show, once its figures are in. Unless `isAutomatic`, it waits to be asked. */
export function useDiagnosis(isAutomatic = true): DiagnosisInUse {
  const planKey = useApp(planKeyOf);
  const outcome = useApp((state) => state.diagnosis);
  const isAsked = outcome?.planKey === planKey;
  const isReady = useApp(
    (state) => hindranceOf(state) === null && state.project?.assessment?.revision === state.project?.revision,
  );
  useEffect(() => {
    if (isAsked || !isReady || !isAutomatic) return undefined;
    const timer = setTimeout(() => getState().diagnosis?.planKey !== planKey && attempt(diagnose()), restMs);
    return (): void => clearTimeout(timer);
  }, [planKey, isAsked, isReady, isAutomatic]);
  return { latest: outcome?.latest ?? null, status: isAsked ? outcome.status : isAutomatic ? 'working' : 'stopped' };
}

export async function diagnose(): Promise<void> {
  const state = getState();
  const asked = { planKey: planKeyOf(state), status: 'working', latest: state.diagnosis?.latest ?? null } as const;
  setState({ diagnosis: asked, working: { ...state.working, diagnosis: 0 } });
  let answer: Diagnosis | null = null;
  try {
    answer = await backend.send('diagnosis-run', { run: previewedRunOf(state) });
  } finally {
    // A later one may have taken its place.
    if (getState().diagnosis === asked)
      setState(({ working }) => ({
        diagnosis: answer === null ? { ...asked, status: 'stopped' } : { ...asked, status: 'done', latest: answer },
        working: { ...working, diagnosis: undefined },
      }));
  }
}

/** Zooms to its place and its cells, and selects them. */
export function showFinding(finding: NetworkFinding): void {
  const { kind, cells, place } = finding;
  const state = getState();
  const byId = state.project && sitedCellsById(state.project.network);
  const sited = cells.flatMap(({ id }) => byId?.get(id) ?? []);
  if (!sited.map(({ cell }) => cell).every(shownCellTest(state))) showCarrier(null);
  const corners = [-place.radiusM, place.radiusM].map((metres) => offset(place, metres, metres));
  selectCells((kind === 'code-clash' ? cells.slice(0, 1) : cells).map(({ id }) => id));
  setState({
    chosenFinding: finding,
    cellView: kind === 'code-clash' ? 'neighbours' : 'story',
    focus: [...corners, ...sited.map(({ site }) => site)],
  });
}

/** The user's effort, seed and limits hold, but the aim is the finding's. */
export async function runFix({ cells, tilt, coverageTarget }: Fix): Promise<void> {
  await finishEdits();
  const overruled = { objective: 'capacity', weights: null, tilt, azimuth: false, coverageTarget } as const;
  await startRun(
    cells.map(({ id }) => id),
    overruled,
  );
}
