import type { Database } from 'better-sqlite3';
import type { PlanPair } from '../network/plan.ts';
import type { Check } from '../schemas/check.ts';
import { fingerprint } from './fingerprint.ts';

/** Monte Carlo checks, each kept for the two networks that it compared. Undoing an edit brings its check back. */
export class Checks {
  readonly #db: Database;
  readonly #write: (action: () => void) => void;

  /** `write` runs an action in a transaction. */
  constructor(db: Database, write: (action: () => void) => void) {
    this.#db = db;
    this.#write = write;
  }

  put(planPair: PlanPair, check: Check): void {
    this.#write(() =>
      this.#db.prepare('REPLACE INTO checks VALUES (?, ?, ?)').run(...keyOf(planPair), JSON.stringify(check)),
    );
  }

  find(planPair: PlanPair): Check | undefined {
    const select = this.#db.prepare<string[], string>(
      'SELECT result FROM checks WHERE before_fingerprint = ? AND after_fingerprint = ?',
    );
    const text = select.pluck().get(...keyOf(planPair));
    return text === undefined ? undefined : JSON.parse(text);
  }
}

function keyOf({ baseline, network }: PlanPair): string[] {
  return [baseline, network].map(fingerprint);
}
