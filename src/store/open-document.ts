import fs from 'node:fs';
import path from 'node:path';
import { readScenario, type Scenario } from '../exchange/formats/scenario.ts';
import { decodeText } from '../exchange/formats/text-encoding.ts';
import { InputError } from '../network/errors.ts';
import { requireSize } from '../network/limits.ts';
import { longestName } from '../network/schema-parts.ts';
import { onFile } from '../system/files.ts';
import { Project } from './project.ts';
import { projectExtension } from './project-file.ts';

const sqliteHeader = 'SQLite format 3\0';

/** Reads a project or a scenario, and changes neither. The file's content says which, not its name. */
export function openDocument(file: string): Project | Scenario {
  return onFile('open', file, () => {
    if (isDatabase(file)) return Project.read(file);
    requireSize(fs.statSync(file).size);
    // The start of JSON, after any byte-order mark and white space, in any of the encodings.
    if (!/^[\s\0\xef\xbb\xbf\xfe\xff]*[{[]/.test(readStart(file, 4096))) {
      throw new InputError(
        `It is neither a Pilotplan project (${projectExtension}) nor a scenario (JSON, which starts with {). Choose one of those.`,
      );
    }
    return readScenario(decodeText(fs.readFileSync(file)), nameFromPath(file));
  });
}

export function readAsScenario(file: string): Scenario {
  const document = openDocument(file);
  if (!(document instanceof Project)) return document;
  const scenario = document.scenario();
  document.close();
  return scenario;
}

export function isDatabase(file: string): boolean {
  return fs.existsSync(file) && readStart(file, sqliteHeader.length) === sqliteHeader;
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
