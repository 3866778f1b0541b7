import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Order } from '../../schemas/run.ts';

/** How long an order may wait to be noticed. */
const sliceMs = 10;

/** Steps a piece of work in short slices, and listens for orders in between. */
export class PausableLoop {
  #stopped = false;
  #pause: Promise<void> | null = null;
  #endPause: () => void = () => {};
  #pausedAt: number | null = null;
  #pausedMs = 0;

  /** A clock that stands still during a pause. */
  get nowMs(): number {
    return (this.#pausedAt ?? performance.now()) - this.#pausedMs;
  }

  /** Calls `step` until it returns false or a stop is ordered. */
  async drive(step: () => boolean, afterSlice?: () => void): Promise<void> {
    for (let unfinished = true; unfinished && !this.#stopped; ) {
      const sliceEnd = performance.now() + sliceMs;
      while (unfinished && performance.now() < sliceEnd) unfinished = step();
      afterSlice?.();
      await nextTurn();
      await this.#pause;
    }
  }

  obey(order: Order): void {
    this.#stopped ||= order === 'stop';
    if (order === 'pause' && !this.#stopped) {
      this.#pausedAt ??= performance.now();
      this.#pause ??= new Promise((resolve) => {
        this.#endPause = resolve;
      });
    } else if (this.#pausedAt !== null) {
      this.#pausedMs += performance.now() - this.#pausedAt;
      [this.#pausedAt, this.#pause] = [null, null];
      this.#endPause();
    }
  }
}
