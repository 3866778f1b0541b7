import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Blobs } from '../network/ground/blobs.ts';
import { onFile } from '../system/files.ts';

// An import's blobs wait in a folder between its preview and its edit, so that they never travel as JSON.

export function newStagingFolder(): string {
  return onFile('write', os.tmpdir(), () => fs.mkdtempSync(path.join(os.tmpdir(), 'pilotplan-import-')));
}

export function stageBlobs(folder: string, blobs: Blobs): void {
  for (const [id, bytes] of blobs) onFile('write', folder, () => fs.writeFileSync(path.join(folder, id), bytes));
}

export function stagedBlobs(folder: string): Blobs {
  return onFile(
    'open',
    folder,
    () => new Map(fs.readdirSync(folder).map((id) => [id, fs.readFileSync(path.join(folder, id))])),
  );
}

/** A worker that has just been ended may still be writing to it. */
export function removeStagingFolder(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
