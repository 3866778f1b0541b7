import fs from 'node:fs';
import path from 'node:path';
import { type ExportFormat, writers } from '../formats/exports.ts';
import { readScenario } from '../formats/scenario.ts';
import { decodeText } from '../formats/text.ts';
import { InputError } from '../network/errors.ts';
import type { Study } from '../network/plan.ts';
import { longestName } from '../network/schema.ts';
import { onFile, writeText } from '../system/files.ts';
import { Project, projectExtension } from './project.ts';

const sqliteHeader = 'SQLite format 3\0';
/** A little under the longest string that Node can hold. */
const largestScenarioBytes = 500e6;

/** Opens a project or reads a scenario. The file's content says which, not its name. */
export function openDocument(file: string): Project | Study {
  return onFile('open', file, () => {
    if (readStart(file, sqliteHeader.length) === sqliteHeader) return Project.open(file);
    if (fs.statSync(file).size > largestScenarioBytes)
      throw new InputError('It is no project, and too large for a scenario (500 MB).');
    // The start of JSON, after any byte-order mark and white space, in any of the encodings.
    if (!/^[\s\0\xef\xbb\xbf\xfe\xff]*[{[]/.test(readStart(file, 4096))) {
      throw new InputError(
        `It is neither a Pilotplan project (${projectExtension}) nor a scenario (JSON, which starts with {). Choose one of those.`,
      );
    }
    return readScenario(decodeText(fs.readFileSync(file)), nameFromPath(file));
  });
}

export function readStudy(file: string): Study {
  const document = openDocument(file);
  if (!(document instanceof Project)) return document;
  document.close();
  return { network: document.network, baseline: document.baseline };
}

export function exportStudy({ network, baseline }: Study, format: ExportFormat, file: string): void {
  if (isProjectPath(file)) {
    throw new InputError(
      `Cannot export to ${file}.\nNames that end in ${projectExtension} are for projects. Choose another.`,
    );
  }
  if (format !== 'scenario' && path.extname(file).toLowerCase() === '.json') {
    throw new InputError(`Cannot export to ${file}.\nNames that end in .json are for scenarios. Choose another.`);
  }
  writeText(file, writers[format](network, baseline));
}

export function isProjectPath(file: string): boolean {
  return path.extname(file).toLowerCase() === projectExtension;
}

export function nameFromPath(file: string): string {
  return (
    path
      .parse(file)
      .name.replace(/\p{Cc}/gu, ' ')
      .slice(0, longestName)
      .trim() || 'Untitled'
  );
}

function readStart(file: string, length: number): string {
  const descriptor = fs.openSync(file, 'r');
  try {
    if (fs.fstatSync(descriptor).isFIFO()) throw new InputError('It is a pipe. Save its content as a file first.');
    const start = Buffer.alloc(length);
    return start.toString('latin1', 0, fs.readSync(descriptor, start, 0, length, 0));
  } finally {
    fs.closeSync(descriptor);
  }
}
