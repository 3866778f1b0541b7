import { changedCellCount } from '../../src/optimize/run/result-wording.ts';
import type { Settings } from '../../src/schemas/run-settings.ts';
import { isLoad } from '../map/layers/sector-colouring.ts';
import { Hindrance, isRefused } from '../state/actions.ts';
import { backend } from '../state/connection.ts';
import { type DrawerTab, getState, setState } from '../state/store.ts';
import { plannedCarriers } from './planned-carriers.ts';

/** Checks first, and asks if anything would spoil the run. */
export async function startRun(onlyCellIds: number[] | null = null, overruled: Partial<Settings> = {}): Promise<void> {
  const refused = document.querySelector<HTMLInputElement>('input[aria-invalid=true]');
  if (refused !== null) {
    refused.closest('details')?.setAttribute('open', '');
    refused.focus();
    const name = refused.labels?.[0]?.textContent ?? refused.ariaLabel;
    throw new Hindrance(`${name} hasn’t been saved. Correct it, or press Escape to drop it, then optimise.`, () =>
      isRefused(refused),
    );
  }
  const { checking, project, settings: chosen } = getState();
  if (checking || project === null) return;
  // Cells that were picked by hand are planned whatever their carrier.
  const onlyCarriers = onlyCellIds === null ? plannedCarriers(project.network, chosen.onlyCarriers) : null;
  const settings = { ...chosen, ...overruled, onlyCellIds, onlyCarriers };
  setState({ checking: true });
  const findings = await backend.send('run-check', settings).finally(() => setState({ checking: false }));
  if (findings === null) return;
  if (findings.length > 0) setState({ preflight: { findings, settings } });
  else await startUnchecked(settings);
}

export async function startUnchecked(settings: Settings): Promise<void> {
  await backend.send('run-start', settings);
  showRun();
}

export async function repeatRun(id: number): Promise<void> {
  await backend.send('run-repeat', { id });
  showRun();
}

export async function reviewRun(id: number): Promise<void> {
  setState({ review: await backend.send('run-get', { id }), panel: 'optimize' });
}

/** A result that awaits a decision shows its changes, unless the user has gone to another tab than these. */
export function openOnChanges(from: (DrawerTab | null)[]): void {
  const { review, project, drawer } = getState();
  const hasChanges =
    review?.result && review.fingerprint === project?.fingerprint && changedCellCount(review.result) > 0;
  if (hasChanges && from.includes(drawer)) setState({ drawer: 'changes' });
}

export async function refreshReview(id: number): Promise<void> {
  const review = await backend.send('run-get', { id });
  const { resultFingerprint } = review;
  setState((state) =>
    state.review?.id === id && !state.review.unticked ? { review: { ...state.review, resultFingerprint } } : {},
  );
}

function showRun(): void {
  setState(({ measure }) => ({
    review: null,
    notice: null,
    tool: 'select',
    panel: 'optimize',
    drawer: 'charts',
    // Loads aren't known while the search runs.
    measure: isLoad(measure) ? 'power' : measure,
  }));
}
