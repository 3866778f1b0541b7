import path from 'node:path';
import { InputError } from '../network/errors.ts';
import type { Study } from '../network/plan.ts';
import { exportStudy, isProjectPath } from '../store/documents.ts';
import { Project } from '../store/project.ts';
import { requireWritable } from '../system/files.ts';

/** Checks `--out` before any work is done. */
export function requireOutput(file: string): void {
  if (!isProjectPath(file) && path.extname(file).toLowerCase() !== '.json') {
    throw new InputError(`--out must end in .pilotplan for a project or .json for a scenario, but is "${file}".`);
  }
  requireWritable(file);
}

export function writeOutput(study: Study, file: string): void {
  if (isProjectPath(file)) Project.create(file, study.network, study.baseline).close();
  else exportStudy(study, 'scenario', file);
}
