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
  });
  lastEdit = saved.catch(() => {});
  return saved;
}

export async function startRun(): Promise<void> {
  await lastEdit;
  await backend.send('run-start', getState().settings);
  setState(({ measure }) => ({
    review: null,
    notice: null,
    tool: 'select',
    panel: 'optimize',
    drawer: 'charts',
    // Loads aren't known while the search runs.
    measure: measure === 'change' ? measure : 'power',
  }));
}

export async function reviewRun(id: number): Promise<void> {
  setState({ review: await backend.send('run-get', { id }), panel: 'optimize' });
}
