import fs from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../network/errors.ts';
import { freeName } from '../network/queries.ts';
import type { PlanSet } from '../network/schema.ts';
import { validatePlanSet } from '../network/validation.ts';
import { replaceFile, requireWritable } from '../system/files.ts';
import { Lock } from './lock.ts';
import { applicationId, migrate, migrations, schemaVersion } from './migrations.ts';
import { writePlanSet } from './plan-tables.ts';
import { insertRows } from './rows.ts';

export const projectExtension = '.pilotplan';

/** Opens a project's database and leaves the file as it is. Of an older one, it gives a migrated copy that can't be written. */
export function readProjectFile(path: string): Database.Database {
  return openChecked(path, migrations, (db) => migratedInMemory(db, migrations));
}

/**
 * Opens a project's database to change it. An older one is backed up and migrated under its lock, since an older
 * Pilotplan may have it open. `held` is that lock, if the caller has it already.
 */
export function openProjectFile(path: string, held?: Lock, steps: readonly string[] = migrations): Database.Database {
  return openChecked(path, steps, (db) => {
    if (!isWritable(path)) return migratedInMemory(db, steps);
    const lock = held ?? new Lock(path);
    try {
      const stem = `${path.replace(/\.pilotplan$/i, '')}.v${schemaVersion(db)}-backup`;
      copyProjectFile(
        db,
        freeName((count) => `${stem}${count === 1 ? '' : `-${count}`}${projectExtension}`, fs.existsSync),
      );
      migrate(db, steps);
      return db;
    } finally {
      if (lock !== held) lock.release();
    }
  });
}

function openChecked(
  path: string,
  steps: readonly string[],
  upgrade: (older: Database.Database) => Database.Database,
): Database.Database {
  const db = new Database(path, { fileMustExist: true });
  try {
    const id = db.pragma('application_id', { simple: true });
    // SQLite reads a last page that is cut short as if the rest were zeros.
    if (fs.statSync(path).size % Number(db.pragma('page_size', { simple: true })) !== 0)
      throw new InputError('The project is cut short. Open a backup or another copy of it.');
    if (id !== applicationId)
      throw new InputError(
        'It is another program’s SQLite database, not a Pilotplan project. Choose a .pilotplan file.',
      );
    const version = schemaVersion(db);
    if (version > steps.length)
      throw new InputError('It is a project from a newer Pilotplan. Update Pilotplan to open it.');
    if (db.pragma('quick_check(1)', { simple: true }) !== 'ok')
      throw new InputError('The project is damaged. Open a backup or another copy of it.');
    return version < steps.length ? upgrade(db) : db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Takes the place of `older`. It is read-only, so that an edit is refused instead of lost. */
function migratedInMemory(older: Database.Database, steps: readonly string[]): Database.Database {
  const image = older.serialize();
  older.close();
  // Another program may have set write-ahead logging in these two header bytes, which no database in memory can have.
  const copy = new Database(image.fill(1, 18, 20));
  try {
    migrate(copy, steps);
    return new Database(copy.serialize(), { readonly: true });
  } finally {
    copy.close();
  }
}

function isWritable(path: string): boolean {
  try {
    requireWritable(path);
    return true;
  } catch {
    return false;
  }
}

export function createProjectFile(path: string, planSet: PlanSet): void {
  replaceProject(path, (temporary) => {
    validatePlanSet(planSet);
    const db = new Database(temporary);
    try {
      migrate(db);
      db.transaction(() => {
        insertRows(db, 'project', [{ name: '', revision: 0, activePlanId: 0, baselinePlanId: 0 }]);
        writePlanSet(db, planSet);
      })();
    } finally {
      db.close();
    }
  });
}

export function copyProjectFile(db: Database.Database, path: string): void {
  replaceProject(path, (temporary) => db.prepare('VACUUM INTO ?').run(temporary));
}

function replaceProject(path: string, write: (temporary: string) => void): void {
  replaceFile(path, write);
  // A journal left by a crash belongs to the old file, and SQLite would roll it into the new one.
  fs.rmSync(`${path}-journal`, { force: true });
}
