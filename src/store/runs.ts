import type { Database } from 'better-sqlite3';
import { InputError } from '../network/errors.ts';
import { tuningOf } from '../network/plan.ts';
import type { Plan } from '../network/schema.ts';
import type { CellResult, Evaluation, PilotShift } from '../schemas/figures.ts';
import type { ResultSummary, Run, RunSummary, TimedResult, TraceRow } from '../schemas/run.ts';
import { defaultSettings, type Settings } from '../schemas/run-settings.ts';
import { insertRows, selectRows, withoutNulls } from './rows.ts';

type RunRow = Omit<RunSummary, 'settings' | 'result'> & { settings: string; seed: number } & Pick<
    TimedResult,
    'ending' | 'moves' | 'seconds' | 'coverageTarget'
  > &
  Record<'pilotsGained' | 'pilotsLost', number | null>;

const sides = ['before', 'after', 'uniform', 'gainBased'] as const;

/** A project's runs: the settings, trace and result of each. */
export class Runs {
  readonly #db: Database;
  readonly #write: <Result>(action: () => Result) => Result;

  /** `write` runs an action in a transaction. */
  constructor(db: Database, write: <Result>(action: () => Result) => Result) {
    this.#db = db;
    this.#write = write;
  }

  /** Returns the new run's id. */
  begin(settings: Settings, fingerprint: string, startedAt: Date): number {
    const insert = "INSERT INTO runs (started_at, seed, settings, fingerprint, status) VALUES (?, ?, ?, ?, 'running')";
    const values = [startedAt.toISOString(), settings.seed, JSON.stringify(settings), fingerprint];
    return this.#write(() => Number(this.#db.prepare(insert).run(values).lastInsertRowid));
  }

  finish(runId: number, result: TimedResult): void {
    const db = this.#db;
    this.#write(() => {
      db.prepare(
        `UPDATE runs SET status = 'finished', ending = @ending, moves = @moves, seconds = @seconds,
        coverage_target = @coverageTarget, pilots_gained = @pilotsGained, pilots_lost = @pilotsLost WHERE id = @runId`,
      ).run({ ...result, runId });
      this.checkpoint(runId, result.trace, []);
      for (const side of sides) {
        const figures = Object.entries(result[side] ?? {}).flatMap(([name, value]) =>
          typeof value === 'number' ? { name, value } : [],
        );
        insertRows(db, 'run_figures', figures, { runId, side });
      }
      for (const side of ['before', 'after'] as const) {
        const cells = result[side].cells.map((cell, position) => ({
          position,
          cellId: result.plan[position].id,
          ...cell,
        }));
        const { carriers } = result[side];
        insertRows(db, 'run_cells', cells, { runId, side });
        insertRows(db, 'run_carriers', carriers ? [{ carriers }] : [], { runId, side });
      }
    });
  }

  /** Replaces what is kept of a run that is still under way. */
  checkpoint(runId: number, trace: TraceRow[], best: Plan): void {
    const db = this.#db;
    this.#write(() => {
      for (const table of ['run_trace', 'run_checkpoints'])
        db.prepare(`DELETE FROM ${table} WHERE run_id = ?`).run(runId);
      const tunings = best.map((tuning) => ({ cellId: tuning.id, ...tuningOf(tuning) }));
      insertRows(db, 'run_trace', trace, { runId });
      insertRows(db, 'run_checkpoints', tunings, { runId });
    });
  }

  fail(runId: number, trace: TraceRow[], best: Plan, error: string): void {
    this.#write(() => {
      this.#db.prepare("UPDATE runs SET status = 'failed', error = ? WHERE id = ?").run(error, runId);
      this.checkpoint(runId, trace, best);
    });
  }

  decide(runId: number, decision: RunSummary['decision']): void {
    this.#write(() => this.#db.prepare('UPDATE runs SET decision = ? WHERE id = ?').run(decision, runId));
  }

  /** Newest first. A run that never ended reads as running, even if its program has since died. */
  list(): RunSummary[] {
    return selectRows<RunRow>(this.#db, 'SELECT * FROM runs ORDER BY id DESC').map((row) => this.#summary(row));
  }

  get(runId: number): Run {
    const [row] = selectRows<RunRow>(this.#db, 'SELECT * FROM runs WHERE id = ?', runId);
    if (row === undefined) throw new InputError(`This project has no run ${runId}.`);
    const { result, ...summary } = this.#summary(row);
    const trace = selectRows<TraceRow>(
      this.#db,
      'SELECT chain, temperature, mean_cost, sigma, acceptance, best_cost FROM run_trace WHERE run_id = ? ORDER BY chain',
      runId,
    );
    const checkpoint = selectRows<Plan[number]>(
      this.#db,
      'SELECT cell_id AS id, cpich_dbm, tilt_deg, azimuth_deg FROM run_checkpoints WHERE run_id = ?',
      runId,
    ).map(withoutNulls);
    if (result === null) return { ...summary, trace, checkpoint, result };

    const cellsOf = 'FROM run_cells WHERE run_id = ? AND side = ? ORDER BY position';
    const evaluation = (side: 'before' | 'after'): Evaluation => ({
      ...result[side],
      ...this.#carriers(runId, side),
      cells: selectRows<CellResult>(
        this.#db,
        `SELECT name, carrier, cpich_dbm, tilt_deg, azimuth_deg, uplink_load, downlink_load, hsdpa_load, hsdpa_power_w ${cellsOf}`,
        runId,
        side,
      ).map(withoutNulls),
    });
    const plan = selectRows<Plan[number]>(
      this.#db,
      `SELECT cell_id AS id, cpich_dbm, tilt_deg, azimuth_deg ${cellsOf}`,
      runId,
      'after',
    ).map(withoutNulls);
    return {
      ...summary,
      trace,
      checkpoint,
      result: { ...result, plan, trace, before: evaluation('before'), after: evaluation('after') },
    };
  }

  #carriers(runId: number, side: string): Pick<Evaluation, 'carriers'> {
    const query = 'SELECT carriers FROM run_carriers WHERE run_id = ? AND side = ?';
    const [row] = selectRows<{ carriers: string }>(this.#db, query, runId, side);
    return row === undefined ? {} : { carriers: JSON.parse(row.carriers) };
  }

  #summary(stored: RunRow): RunSummary {
    const { seed, settings, ending, moves, seconds, coverageTarget, pilotsGained, pilotsLost, ...row } = stored;
    const select = this.#db.prepare<unknown[], [string, number]>(
      'SELECT name, value FROM run_figures WHERE run_id = ? AND side = ?',
    );
    const read = <Side extends (typeof sides)[number]>(side: Side): ResultSummary[Side] => {
      const entries = select.raw().all(row.id, side);
      return (entries.length === 0 ? null : Object.fromEntries(entries)) as ResultSummary[Side];
    };
    const figures = {
      before: read('before'),
      after: read('after'),
      uniform: read('uniform'),
      gainBased: read('gainBased'),
    };
    // A run from a version 1 project has no such counts, as it has no capacity: see `predatesCapacity`.
    const pilots = (pilotsGained === null ? {} : { pilotsGained, pilotsLost }) as PilotShift;
    return {
      ...row,
      settings: { ...defaultSettings, ...JSON.parse(settings) },
      result: row.status === 'finished' ? { ending, moves, seconds, coverageTarget, ...pilots, ...figures } : null,
    };
  }
}
