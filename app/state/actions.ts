import type { Change } from '../../src/network/edits.ts';
import { messageOf } from '../../src/network/errors.ts';
import type { Network } from '../../src/network/schema.ts';
import { backend } from './connection.ts';
import { getState, setState } from './store.ts';

/** Lets an action run on its own, and shows the user why if it fails. */
export function attempt(action: Promise<unknown>): void {
  action.catch(showError);
}

export function showError(error: unknown): void {
  if (getState().connection !== 'lost') setState({ notice: { kind: 'error', text: messageOf(error) } });
}

export function showDone(text: string): void {
  setState({ notice: { kind: 'done', text } });
}

let lastEdit: Promise<unknown> = Promise.resolve();

/**
 * Saves one step. `change` is built only once earlier edits have landed, so that quick clicks never
 * claim the same id or name. The label completes "Undo …".
 */
export function edit(label: string, change: Change | ((network: Network) => Change)): Promise<void> {
  const saved = lastEdit.then(async () => {
    const { project } = getState();
    if (project === null) return;
    await backend.send('project-edit', {
      label,
      changes: [typeof change === 'function' ? change(project.network) : change],
    });
    if (getState().notice?.kind === 'error') setState({ notice: null });
  });
  lastEdit = saved.catch(() => {});
  return saved;
}

/** Saves whatever is being typed, and waits until that and all earlier edits have been answered. */
export async function finishEdits(): Promise<void> {
  document.querySelector<HTMLElement>('input[data-draft]:focus')?.blur();
  await lastEdit;
  // A field shows a refusal in the render that follows.
  await new Promise((resolve) => setTimeout(resolve, 20));
}

export async function startRun(): Promise<void> {
  const refused = document.querySelector<HTMLInputElement>('input[aria-invalid=true]');
  if (refused !== null) {
    refused.closest('details')?.setAttribute('open', '');
    refused.focus();
    throw new Error(
      `${refused.labels?.[0]?.textContent} hasn’t been saved. Correct it, or press Escape to drop it, then optimise.`,
    );
  }
  await backend.send('run-start', getState().settings);
  setState(({ measure }) => ({
    review: null,
    notice: null,
    tool: 'select',
    panel: 'optimize',
    drawer: 'charts',
    // Loads aren't known while the search runs.
    measure: measure === 'uplink' || measure === 'downlink' ? 'power' : measure,
  }));
}

export async function reviewRun(id: number): Promise<void> {
  setState({ review: await backend.send('run-get', { id }), panel: 'optimize' });
}
