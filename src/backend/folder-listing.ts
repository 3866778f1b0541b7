import fs from 'node:fs';
import path from 'node:path';
import type { Folder } from '../protocol/views.ts';
import { onFile } from '../system/files.ts';

/** For the file dialog of the loopback shell, where the page can't show a native one. */
export function listFolder(folder: string): Folder {
  const resolved = path.resolve(folder);
  const entries = onFile('open', resolved, () => fs.readdirSync(resolved, { withFileTypes: true }))
    .filter((entry) => !entry.name.startsWith('.'))
    .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() || linksToFolder(resolved, entry) }))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  const parent = path.dirname(resolved);
  return { path: resolved, parent: parent === resolved ? null : parent, separator: path.sep, entries };
}

function linksToFolder(folder: string, entry: fs.Dirent): boolean {
  // Only a folder can be followed by a separator.
  return entry.isSymbolicLink() && fs.existsSync(path.join(folder, entry.name, path.sep));
}
