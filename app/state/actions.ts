import type { RequestedChange } from '../../src/network/changes.ts';
import { messageOf } from '../../src/network/errors.ts';
import type { Network, PlanSet } from '../../src/network/schema.ts';
import { backend } from './connection.ts';
import { getState, setState } from './store.ts';

/** Lets an action run on its own, and shows the user why if it fails. */
export function attempt(action: Promise<unknown>): void {
  action.catch(showError);
}

export function showError(error: unknown): void {
  const holds = error instanceof Hindrance ? error.holds : undefined;
  if (getState().connection !== 'lost') setState({ notice: { kind: 'error', text: messageOf(error), holds } });
}

/** A state of the window that stands in an action's way. Its message is shown for as long as it `holds`. */
export class Hindrance extends Error {
  readonly holds: () => boolean;

  constructor(message: string, holds: () => boolean) {
    super(message);
    this.holds = holds;
  }
}

export function dropSettledError(): void {
  if (getState().notice?.holds?.() === false) setState({ notice: null });
}

/** Whether a field is still on show with a value that was refused. */
export function isRefused(field: HTMLElement | null): boolean {
  return field?.isConnected === true && field.getAttribute('aria-invalid') === 'true';
}

export function showDone(text: string): void {
  setState({ notice: { kind: 'done', text } });
}

type Changes = RequestedChange | RequestedChange[];

let lastEdit: Promise<unknown> = Promise.resolve();

/**
 * Saves one step. `change` is built only once earlier edits have landed, so that quick clicks never
 * claim the same id or name. The label completes "Undo …".
 */
export function edit(
  label: string,
  change: Changes | ((network: Network, planSet: PlanSet) => Changes),
  gesture?: string,
): Promise<void> {
  const saved = lastEdit.then(async () => {
    const { project } = getState();
    if (project === null) return;
    const changes = [typeof change === 'function' ? change(project.network, project.planSet) : change].flat();
    await backend.send('project-edit', { label, changes, gesture });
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
