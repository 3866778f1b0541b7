import fs from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../network/errors.ts';

/**
 * The right to change a project. It is an exclusive transaction on an empty database beside it, so the
 * system frees it however its holder ends, and others can still read the project.
 */
export class Lock {
  readonly #file: string;
  #db: Database.Database | null = null;

  constructor(project: string) {
    this.#file = `${fs.existsSync(project) ? fs.realpathSync(project) : project}-lock`;
    try {
      this.#db = new Database(this.#file, { timeout: 0 });
      this.#db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      this.#db?.close();
      this.#db = null;
      // Where no lock can be made, as in a read-only folder, a project's revision still stops a second writer.
      if (error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY')
        throw new InputError(`${project} is already open in another Pilotplan.\nClose it there, or work on a copy.`);
    }
  }

  release(): void {
    if (this.#db === null) return;
    this.#db.close();
    this.#db = null;
    try {
      fs.rmSync(this.#file);
    } catch {
      // It is empty, and locks nothing once it is closed.
    }
  }
}

export function isLocked(project: string): boolean {
  try {
    new Lock(project).release();
    return false;
  } catch {
    return true;
  }
}
