import type Database from 'better-sqlite3';
import type { Scenario } from '../exchange/formats/scenario.ts';
import type { Change, Edit } from '../network/changes.ts';
import { withConsequences } from '../network/edit-consequences.ts';
import { InputError } from '../network/errors.ts';
import { plansWithBlobs } from '../network/ground/blobs.ts';
import type { BlobSource } from '../network/ground/schema.ts';
import { planWithout } from '../network/partial-plan.ts';
import { cellsById, differ, planChange } from '../network/plan.ts';
import { activate, activePlan, applyToPlanSet, baselinePlan, branchOff, newPlanSet } from '../network/plan-set.ts';
import type { Network, PlanSet } from '../network/schema.ts';
import { validatePlanSet } from '../network/validation.ts';
import { onFile } from '../system/files.ts';
import { blobsInFile, dropUnusedBlobs } from './blobs.ts';
import { Checks } from './checks.ts';
import { fingerprint } from './fingerprint.ts';
import { type Direction, History } from './history.ts';
import type { Lock } from './lock.ts';
import { readPlanSet, writePlanSet } from './plan-tables.ts';
import { copyProjectFile, createProjectFile, openProjectFile, readProjectFile } from './project-file.ts';
import { Runs } from './runs.ts';

/**
 * An open project file. Every change is one transaction, on disk before its method returns. SQLite's
 * default rollback journal is kept on purpose: between transactions the project is a single file.
 */
export class Project {
  readonly path: string;
  readonly runs: Runs;
  readonly checks: Checks;
  readonly history: History;
  readonly blobOf: BlobSource;
  readonly #db: Database.Database;
  #planSet: PlanSet;
  /** That of the last step, while further edits may still join it. */
  #gesture: string | undefined;
  #gestureStart: PlanSet | undefined;
  #revision: number;

  private constructor(path: string, db: Database.Database) {
    this.path = path;
    this.#db = db;
    this.history = new History(db);
    this.runs = new Runs(db, (action) => this.#write(action));
    this.checks = new Checks(db, (action) => this.#write(action));
    this.blobOf = blobsInFile(path);
    this.#planSet = plansWithBlobs(readPlanSet(db), this.blobOf);
    this.#revision = this.#storedRevision();
  }

  /** Writes a new project, in place of any file at `path`. */
  static create(path: string, network: Network, baseline?: Network): Project {
    createProjectFile(path, newPlanSet(network, baseline));
    return Project.open(path);
  }

  /** Opens a project to change it, which migrates an older one. `held` is its lock, if the caller has that. */
  static open(path: string, held?: Lock): Project {
    return Project.#load(path, () => openProjectFile(path, held));
  }

  /** Opens a project only to read or copy it, and leaves an older one as it is. */
  static read(path: string): Project {
    return Project.#load(path, () => readProjectFile(path));
  }

  static #load(path: string, connect: () => Database.Database): Project {
    return onFile('open', path, () => {
      const db = connect();
      try {
        return db.transaction(() => new Project(path, db))();
      } catch (error) {
        db.close();
        throw error;
      }
    });
  }

  get planSet(): PlanSet {
    return this.#planSet;
  }

  /** That of the active plan. */
  get network(): Network {
    return activePlan(this.#planSet).network;
  }

  get baseline(): Network {
    return baselinePlan(this.#planSet).network;
  }

  /** Counts the changes to the network, undo and redo included. */
  get revision(): number {
    return this.#revision;
  }

  /** The active plan and its baseline, with the settings of the latest run that gave exactly its powers, tilts and azimuths. */
  scenario(): Scenario {
    const { network, baseline } = this;
    const cells = cellsById(network);
    const origin = this.runs
      .list()
      .filter(({ decision }) => decision === 'applied')
      .find(({ id }) =>
        this.runs.get(id).result?.plan.every((tuning) => {
          const cell = cells.get(tuning.id);
          return cell !== undefined && !differ(cell, tuning);
        }),
      );
    return { network, baseline, optimizedWith: origin?.settings, check: this.checks.find({ network, baseline }) };
  }

  /** Returns the changes, with those that follow from them. `incoming` has the blobs that they bring in. */
  edit({ label, changes: requested, gesture }: Edit, incoming?: BlobSource): Change[] {
    if (gesture === undefined || gesture !== this.#gesture) this.#gestureStart = this.#planSet;
    const changes = withConsequences(this.#planSet, requested, this.#gestureStart);
    const joined = gesture !== undefined && gesture === this.#gesture ? this.history.next('undo') : undefined;
    const remember = (inverse: Change[], planId: number): void => {
      if (joined === undefined) this.history.add({ label, planId, changes: inverse, appliedRunId: null });
      else this.history.rewrite({ ...joined, changes: [...inverse, ...joined.changes] }, 'undo');
      if (incoming !== undefined) dropUnusedBlobs(this.#db);
    };
    this.#commit(changes, remember, incoming);
    this.#gesture = gesture;
    return changes;
  }

  /** Takes back a gesture's edits without a trace, unless something else has happened since. Returns the changes. */
  cancelGesture(gesture: string): Change[] {
    if (gesture !== this.#gesture) return [];
    return this.#undoOrRedo('undo', () => this.history.dropUndone());
  }

  /** Makes another plan the active one, and returns the change. */
  switchTo(id: number): Change[] {
    const changes: Change[] = [activate(id)];
    this.#commit(changes, () => {});
    return changes;
  }

  /** Puts a run's plan, or else its last checkpoint, into effect as one step, but for the cells in `without`. Returns the changes. */
  applyRun(runId: number, without: number[] = []): Change[] {
    const run = this.runs.get(runId);
    const whole = run.result?.plan ?? run.checkpoint;
    if (whole.length === 0) throw new InputError(`Run ${runId} has no plan to apply.`);
    if (run.fingerprint !== fingerprint(this.network)) {
      throw new InputError(
        `The network has been edited since run ${runId} started. Undo those edits, or optimise again.`,
      );
    }
    const plan = planWithout(this.network, whole, without);
    const cells = cellsById(this.network);
    const [count, all] = [plan, whole].map(
      (own) => own.filter((each) => differ(each, cells.get(each.id) ?? each)).length,
    );
    if (count === 0 && all > 0)
      throw new InputError(`Every change of run ${runId} is left out. Tick some, or discard it.`);
    const label = count < all ? `apply ${count} of the ${all} changes of run ${runId}` : `apply run ${runId}`;
    // The baseline is what the plan will be measured from, so it is left as it is.
    const isBaseline = this.#planSet.activeId === this.#planSet.baselineId;
    const changes = [...(isBaseline ? branchOff(this.#planSet) : []), planChange(this.network, plan)];
    this.#commit(changes, (inverse, planId) => {
      this.history.add({ label, planId, changes: inverse, appliedRunId: runId });
      this.runs.decide(runId, 'applied');
    });
    return changes;
  }

  /** Undoes or redoes one step, in the plan that it belongs to, and returns the changes. */
  step(direction: Direction): Change[] {
    return this.#undoOrRedo(direction, () => {});
  }

  /** `also` runs in the same transaction. */
  #undoOrRedo(direction: Direction, also: () => void): Change[] {
    const step = this.history.next(direction);
    if (step === undefined) return [];
    const changes: Change[] = [activate(step.planId), ...step.changes];
    this.#commit(changes, (inverse, planId) => {
      this.history.rewrite({ ...step, planId, changes: inverse.slice(0, -1) }, direction === 'undo' ? 'redo' : 'undo');
      if (step.appliedRunId !== null) this.runs.decide(step.appliedRunId, direction === 'redo' ? 'applied' : null);
      also();
    });
    return changes;
  }

  requireCurrent(): void {
    if (this.#storedRevision() === this.#revision) return;
    throw new InputError('Another program has changed the project. Open it again to see its changes.');
  }

  /** Copies the whole project, with its history and runs. */
  copyTo(path: string): void {
    copyProjectFile(this.#db, path);
  }

  close(): void {
    this.#db.close();
  }

  #commit(changes: Change[], remember: (inverse: Change[], activeId: number) => void, incoming?: BlobSource): void {
    const { planSet, inverse } = applyToPlanSet(this.#planSet, changes);
    validatePlanSet(planSet, this.#planSet);
    this.#write(() => {
      this.requireCurrent();
      this.#db.exec('UPDATE project SET revision = revision + 1');
      writePlanSet(this.#db, planSet, this.#planSet, incoming);
      remember(inverse, planSet.activeId);
    });
    this.#planSet = plansWithBlobs(planSet, this.blobOf);
    this.#gesture = undefined;
    this.#revision++;
  }

  #storedRevision(): number {
    return Number(this.#db.prepare('SELECT revision FROM project').pluck().get());
  }

  #write<Result>(action: () => Result): Result {
    return onFile('save', this.path, () => this.#db.transaction(action).immediate());
  }
}
