import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../network/errors.ts';

const denied = 'Permission was denied. Check who may use the file and its folder, or choose another.';
const diskFull = 'The disk is full. Free some space and try again.';
const damaged = 'The project is damaged or cut short. Open a backup or another copy of it.';

/** By the start of an error's code, from the file system or from SQLite. */
const causes: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'Part of the path is not a folder. Check the path.',
  EISDIR: 'It is a folder. Name a file.',
  ENAMETOOLONG: 'The name is too long. Choose a shorter one.',
  EACCES: denied,
  EPERM: denied,
  EROFS: 'The disk is read-only. Choose another folder.',
  ENOSPC: diskFull,
  EDQUOT: diskFull,
  EFBIG: diskFull,
  SQLITE_FULL: diskFull,
  SQLITE_IOERR: 'The disk is full or failing, or has been removed. Check it, or save the project under another name.',
  // As when a table is missing.
  SQLITE_ERROR: damaged,
  SQLITE_CANTOPEN: denied,
  SQLITE_READONLY: 'The project is read-only, or has been moved. Save it under another name to go on.',
  SQLITE_BUSY: 'Another program is writing to the project. Try again in a moment.',
  SQLITE_CORRUPT: damaged,
  SQLITE_NOTADB: damaged,
};

/** Runs `action`, and words what the user can put right as "Cannot <verb> <file>. <cause>". */
export function onFile<Result>(verb: string, file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const cause = causeOf(error);
    if (cause === undefined) throw error;
    throw new FileError(`Cannot ${verb} ${file}.\n${cause}`);
  }
}

class FileError extends InputError {}

/** What went wrong with a file and what to do, if the user can put it right and hasn't been told. */
export function causeOf(error: unknown): string | undefined {
  if (error instanceof FileError || !(error instanceof Error)) return undefined;
  if (error instanceof InputError) return error.message;
  const code = 'code' in error ? String(error.code) : '';
  return Object.entries(causes).find(([start]) => code.startsWith(start))?.[1];
}

/** Throws if `file` could not be written, so that a long job can find out before it starts. */
export function requireWritable(file: string): void {
  onFile('write', file, () => {
    if (file === '-') throw new InputError('Standard output is not supported here. Name a file.');
    fs.accessSync(path.dirname(file), fs.constants.W_OK);
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing === undefined) return;
    if (existing.isDirectory()) throw new InputError(causes.EISDIR);
    if (!existing.isFile()) throw new InputError('It is a device or a pipe. Name an ordinary file.');
    fs.accessSync(file, fs.constants.W_OK);
  });
}

/** Has `write` fill a new file, which then replaces `file` in one step. A failure leaves the old one as it was. */
export function replaceFile(file: string, write: (temporary: string) => void): void {
  requireWritable(file);
  onFile('write', file, () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    const target = existing === undefined ? file : fs.realpathSync(file);
    const temporary = path.join(path.dirname(target), `.pilotplan-${process.pid}.tmp`);
    try {
      fs.rmSync(temporary, { force: true });
      write(temporary);
      flush(temporary);
      if (existing !== undefined) fs.chmodSync(temporary, existing.mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

function flush(file: string): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function writeFile(file: string, content: string | Uint8Array): void {
  replaceFile(file, (temporary) => fs.writeFileSync(temporary, content));
}

/** Whether two paths lead to one existing file, through links or not. */
export function isSameFile(first: string, second: string): boolean {
  if (!fs.existsSync(first) || !fs.existsSync(second)) return false;
  const [a, b] = [fs.statSync(first, { bigint: true }), fs.statSync(second, { bigint: true })];
  return a.dev === b.dev && a.ino === b.ino;
}
