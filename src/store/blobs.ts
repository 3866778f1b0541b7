import { deflateSync, inflateSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { InputError } from '../network/errors.ts';
import { type Blobs, blobsNeeded } from '../network/ground/blobs.ts';
import type { BlobSource } from '../network/ground/schema.ts';
import { limits } from '../network/limits.ts';
import type { Network } from '../network/schema.ts';
import { onFile } from '../system/files.ts';

/** Reads a project's blobs as they are needed. It holds no connection, so any process may use it at any time. */
export function blobsInFile(path: string): BlobSource {
  const known: Blobs = new Map();
  return (id: string): Uint8Array => {
    const bytes = known.get(id) ?? onFile('open', path, () => readBlob(path, id));
    known.set(id, bytes);
    return bytes;
  };
}

function readBlob(path: string, id: string): Uint8Array {
  const db = new Database(path, { readonly: true, fileMustExist: true });
  let zlib: Buffer | undefined;
  try {
    zlib = db.prepare<[string], Buffer>('SELECT zlib FROM blobs WHERE id = ?').pluck().get(id);
  } finally {
    db.close();
  }
  try {
    return new Uint8Array(inflateSync(zlib ?? '', { maxOutputLength: limits.fileBytes }));
  } catch {
    throw new InputError('Its ground data is missing or damaged. Import that again, or open a backup.');
  }
}

/** Throws unless the project has all that a network needs. What it lacks is taken from `incoming`, if that is given. */
export function requireBlobs(db: Database.Database, network: Network, incoming?: BlobSource): void {
  const lengthOf = db.prepare<[string], number>('SELECT bytes FROM blobs WHERE id = ?').pluck();
  for (const { name, id, bytes } of blobsNeeded(network)) {
    if (incoming !== undefined && lengthOf.get(id) === undefined) {
      const blob = incoming(id);
      db.prepare('INSERT INTO blobs VALUES (?, ?, ?)').run(id, blob.length, deflateSync(blob, { level: 3 }));
    }
    if ((lengthOf.get(id) ?? 0) < bytes)
      throw new InputError(`The project lacks the data of ${name}. Import it again.`);
  }
}

/** Deletes the blobs that neither a plan nor a step of undo or redo can need. */
export function dropUnusedBlobs(db: Database.Database): void {
  db.exec(`DELETE FROM blobs WHERE NOT EXISTS (SELECT 1 FROM ground WHERE instr(ground, blobs.id))
    AND NOT EXISTS (SELECT 1 FROM history WHERE instr(changes, blobs.id))`);
}
