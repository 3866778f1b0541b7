import path from 'node:path';
import type { Exported } from '../exchange/export/exporter.ts';
import { InputError } from '../network/errors.ts';
import { isVendorFormat } from '../schemas/export-options.ts';
import { requireWritable, writeFile } from '../system/files.ts';
import { isProjectPath } from './open-document.ts';
import { projectExtension } from './project-file.ts';

/** plan.xml is undone by plan.rollback.xml. */
function rollbackPath(file: string): string {
  const extension = path.extname(file);
  return `${file.slice(0, file.length - extension.length)}.rollback${extension}`;
}

/** Throws if an export could not go to `file`, so that the user finds out before the wait. */
export function requireExportPath(file: string, format: string): void {
  const refusal = (extension: string, use: string): InputError =>
    new InputError(`Cannot export to ${file}.\nNames that end in ${extension} are for ${use}. Choose another.`);
  if (isProjectPath(file)) throw refusal(projectExtension, 'projects');
  if (format !== 'scenario' && format !== 'geojson' && path.extname(file).toLowerCase() === '.json')
    throw refusal('.json', 'scenarios');
  requireWritable(file);
  if (isVendorFormat(format)) requireWritable(rollbackPath(file));
}

/** Returns all that the user should be told. The rollback goes first, so that no change file is left without one. */
export function saveExport(file: string, { content, rollback, notes }: Exported): string[] {
  if (rollback !== undefined) writeFile(rollbackPath(file), rollback);
  writeFile(file, content);
  return rollback === undefined ? notes : [`Its rollback is ${rollbackPath(file)}.`, ...notes];
}
