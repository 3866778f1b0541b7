import fs from 'node:fs';
import path from 'node:path';
import type { SourceFile } from '../exchange/import/unpacking.ts';
import { InputError } from '../network/errors.ts';
import { requireSize } from '../network/limits.ts';
import { onFile } from '../system/files.ts';

/** Reads files to import, and the .prj beside any ASCII grid or table. Their size is checked before any is read. */
export function readSources(given: string[]): SourceFile[] {
  const files = [...given, ...new Set(given.flatMap(prjBeside).filter((file) => !given.includes(file)))];
  let total = 0;
  for (const file of files) {
    onFile('import', file, () => {
      const facts = fs.statSync(file);
      if (!facts.isFile() && !facts.isDirectory())
        throw new InputError('It is a device or a pipe. Save its content as a file first.');
      total += facts.size;
      requireSize(total);
    });
  }
  return files.map((file) => ({
    name: path.basename(file),
    bytes: onFile('import', file, () => fs.readFileSync(file)),
  }));
}

function prjBeside(file: string): string[] {
  const stem = file.replace(/\.(asc|grd|agr|txt|csv|tsv)(\.gz)?$/i, '');
  const prj = stem === file ? undefined : [`${stem}.prj`, `${stem}.PRJ`].find((each) => fs.existsSync(each));
  return prj === undefined ? [] : [prj];
}
