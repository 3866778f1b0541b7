import fs from 'node:fs';
import path from 'node:path';
import { type Scenario, writeScenario } from '../exchange/formats/scenario.ts';
import { InputError } from '../network/errors.ts';
import type { PlanPair } from '../network/plan.ts';
import { Lock } from '../store/lock.ts';
import { isDatabase, isProjectPath } from '../store/open-document.ts';
import { Project } from '../store/project.ts';
import { isSameFile, onFile, requireWritable, writeFile } from '../system/files.ts';

/** Where `--out` points. A project there is locked until this Pilotplan ends. */
export interface Output {
  file: string;
  lock?: Lock;
}

/** Checks `--out` before any work is done, and keeps other Pilotplans out of it. */
export function requireOutput(file: string): Output {
  if (!isProjectPath(file) && path.extname(file).toLowerCase() !== '.json') {
    throw new InputError(`--out must end in .pilotplan for a project or .json for a scenario, but is "${file}".`);
  }
  requireWritable(file);
  if (!isProjectPath(file)) return { file };
  const lock = new Lock(file);
  process.once('exit', () => lock.release());
  return { file, lock };
}

export function writeOutput({ network, baseline, optimizedWith }: Scenario, output: Output): void {
  if (isProjectPath(output.file)) projectAt(output, { network, baseline }).close();
  else writeFile(output.file, writeScenario(network, baseline, optimizedWith));
}

/** The input as a project that can be changed, with its history and runs if it has any. */
export function projectAt({ file, lock }: Output, source: Project | PlanPair): Project {
  if (source instanceof Project && isSameFile(file, source.path)) {
    source.close();
    return Project.open(file, lock);
  }
  if (isDatabase(file)) {
    // A forgotten INPUT would otherwise cost a project all its plans, runs and history.
    onFile('write', `${file}.bak`, () => fs.copyFileSync(file, `${file}.bak`));
    console.error(`note: ${file} is replaced. The project that was there is kept as ${file}.bak.`);
  }
  if (!(source instanceof Project)) return Project.create(file, source.network, source.baseline);
  source.copyTo(file);
  return Project.open(file);
}
