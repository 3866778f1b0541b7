import type { RequestedChange } from '../../src/network/changes.ts';
import { attempt, edit, showError } from './actions.ts';
import { backend } from './connection.ts';

/** Saves a drag or a slide as it goes, so that the figures follow it, as one step of undo. */
export class LiveEdit {
  readonly #label: string;
  readonly #gesture = crypto.randomUUID();
  #next: RequestedChange | null = null;
  #sending: Promise<void> | null = null;
  #cancelled = false;

  constructor(label: string) {
    this.#label = label;
  }

  /** Changes that come faster than they can be saved are skipped, all but the last. */
  update(change: RequestedChange): void {
    if (this.#cancelled) return;
    this.#next = change;
    this.#sending ??= this.#send();
  }

  async finished(): Promise<void> {
    await this.#sending;
  }

  cancel(): void {
    this.#cancelled = true;
    this.#next = null;
    attempt(this.finished().then(() => backend.send('gesture-cancel', { gesture: this.#gesture })));
  }

  async #send(): Promise<void> {
    while (this.#next !== null) {
      const change = this.#next;
      this.#next = null;
      await edit(this.#label, change, this.#gesture).catch(showError);
    }
    this.#sending = null;
  }
}
