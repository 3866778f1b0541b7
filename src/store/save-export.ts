import fs from 'node:fs';
import path from 'node:path';
import type { Exported } from '../exchange/export/exporter.ts';
import type { ChangeFile } from '../exchange/export/vendors/change-files.ts';
import { InputError } from '../network/errors.ts';
import { listed } from '../network/wording.ts';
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

/** Returns all that the user should be told. The rollbacks go first, so that no change file is left without one. */
export function saveExport(file: string, { content, rollback, beside, notes }: Exported): string[] {
  const others = withPaths(file, beside ?? []);
  const changes = [...(content === undefined ? [] : [{ at: file, content, rollback }]), ...others];
  const writes = [
    ...changes.flatMap((each) =>
      each.rollback === undefined ? [] : { at: rollbackPath(each.at), content: each.rollback },
    ),
    ...changes,
  ];
  for (const { at } of writes) requireWritable(at);
  for (const each of writes) writeFile(each.at, each.content);
  if (beside === undefined) return notes;

  const stale = leftOver(file, new Set(writes.map(({ at }) => path.basename(at))));
  const listing = others.map(({ at, purpose }) => `${path.basename(at)} is for ${purpose}.`);
  return [
    content === undefined
      ? `The changes are split, so ${file} is not written. These files are in its folder, each change file with a .rollback beside it:`
      : `The change file is ${file}. Its rollback is ${rollbackPath(file)}.`,
    ...listing,
    ...(stale.length > 0 ? [`Do not apply these, which are not from this export: ${listed(stale)}.`] : []),
    ...notes,
  ];
}

/** Tags hold users' names, which may not suit a file, or may differ only in ways that a file's name can't. */
function withPaths(file: string, files: ChangeFile[]): (ChangeFile & { at: string })[] {
  const { dir, name, ext } = path.parse(file);
  const taken = new Set<string>();
  return files.map((each) => {
    const tags = each.tags.map((tag) => [...tag.normalize().replace(/[^\p{L}\p{N}_-]+/gu, '_')].slice(0, 48).join(''));
    const stem = [name, ...tags].join('.');
    let own = stem;
    for (let count = 2; taken.has(own.toLowerCase()); count++) own = `${stem}~${count}`;
    taken.add(own.toLowerCase());
    return { ...each, at: path.join(dir, own + (each.extension ?? ext)) };
  });
}

/** Files of an earlier export under the same name, which could be taken for part of this one. */
function leftOver(file: string, written: Set<string>): string[] {
  const { dir, name, ext } = path.parse(file);
  const isOurs = (rest: string): boolean =>
    rest === ext ||
    (/^\.((stage|rnc|nodeb|site)-|work-order\.)/.test(rest) &&
      !rest.includes('.rollback') &&
      [ext, '.mos', '.csv'].some((ending) => rest.endsWith(ending)));
  try {
    return fs
      .readdirSync(dir || '.')
      .filter((other) => other.startsWith(name) && isOurs(other.slice(name.length)) && !written.has(other));
  } catch {
    // A folder can take files without letting them be listed.
    return [];
  }
}
