import type { Database } from 'better-sqlite3';
import type { Change } from '../network/changes.ts';
import { insertRows, selectRows } from './rows.ts';

export type Direction = 'undo' | 'redo';

/** A step that can be undone or, once it has been, redone. */
export interface Step {
  id: number;
  label: string;
  /** The plan that must be active for `changes`. Switching plans isn't a step, so it costs no redo. */
  planId: number;
  changes: Change[];
  appliedRunId: number | null;
}

type StepRow = Omit<Step, 'changes'> & { changes: string };

const columns = 'id, label, plan_id, changes, applied_run_id';

function stepOf(row: StepRow): Step {
  return { ...row, changes: JSON.parse(row.changes) };
}

const next: Record<Direction, string> = {
  undo: 'FROM history WHERE undone = 0 ORDER BY id DESC LIMIT 1',
  redo: 'FROM history WHERE undone = 1 ORDER BY id LIMIT 1',
};

/** The table of undo steps. Its caller holds the transaction. */
export class History {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  nextLabel(direction: Direction): string | null {
    return selectRows<{ label: string }>(this.#db, `SELECT label ${next[direction]}`)[0]?.label ?? null;
  }

  next(direction: Direction): Step | undefined {
    return selectRows<StepRow>(this.#db, `SELECT ${columns} ${next[direction]}`).map(stepOf)[0];
  }

  /** The id of the latest step in effect that made a plan or applied a run to it, or 0 if there is none. */
  startOf(planId: number): number {
    const query = `SELECT id FROM history WHERE undone = 0 AND (
      (applied_run_id IS NOT NULL AND plan_id = @planId) OR EXISTS (
        SELECT 1 FROM json_each(changes)
        WHERE json_extract(value, '$.type') = 'plan-remove' AND json_extract(value, '$.id') = @planId
      )) ORDER BY id DESC LIMIT 1`;
    return this.#db.prepare<object, number>(query).pluck().get({ planId }) ?? 0;
  }

  /** The steps in effect, from the latest back to the one with this id. */
  backTo(id: number): Step[] {
    const query = `SELECT ${columns} FROM history WHERE undone = 0 AND id >= ? ORDER BY id DESC`;
    return selectRows<StepRow>(this.#db, query, id).map(stepOf);
  }

  /** Adds a step to undo, which ends whatever could be redone. */
  add({ changes, ...step }: Omit<Step, 'id'>): void {
    this.dropUndone();
    insertRows(this.#db, 'history', [{ ...step, undone: false, changes: JSON.stringify(changes) }]);
  }

  /** Stores what a step now does, and in which direction. */
  rewrite({ id, planId, changes }: Step, direction: Direction): void {
    const update = this.#db.prepare('UPDATE history SET undone = ?, plan_id = ?, changes = ? WHERE id = ?');
    update.run(Number(direction === 'redo'), planId, JSON.stringify(changes), id);
  }

  dropUndone(): void {
    this.#db.exec('DELETE FROM history WHERE undone = 1');
  }
}
