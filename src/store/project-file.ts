import fs from 'node:fs';
import Database from 'better-sqlite3';
import { checkPortfolio } from '../network/check.ts';
import { InputError } from '../network/errors.ts';
import type { Portfolio } from '../network/portfolio.ts';
import { freeName } from '../network/queries.ts';
import { replaceFile } from '../system/files.ts';
import { applicationId, migrate, migrations, schemaVersion } from './migrations.ts';
import { writePortfolio } from './plan-tables.ts';
import { insertRows } from './rows.ts';

export const projectExtension = '.pilotplan';

/** Opens a project's database at the current version. An older one is copied to a backup before it is migrated. */
export function openProjectFile(path: string, steps: readonly string[] = migrations): Database.Database {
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
    if (version < steps.length) {
      const stem = `${path.replace(/\.pilotplan$/i, '')}.v${version}-backup`;
      copyProjectFile(
        db,
        freeName((count) => `${stem}${count === 1 ? '' : `-${count}`}${projectExtension}`, fs.existsSync),
      );
      migrate(db, steps);
    }
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

export function createProjectFile(path: string, portfolio: Portfolio): void {
  replaceProject(path, (temporary) => {
    checkPortfolio(portfolio);
    const db = new Database(temporary);
    try {
      migrate(db);
      db.transaction(() => {
        insertRows(db, 'project', [{ name: '', revision: 0, activePlanId: 0, baselinePlanId: 0 }]);
        writePortfolio(db, portfolio);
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
