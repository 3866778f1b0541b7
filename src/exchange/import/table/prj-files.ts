import { decodeUnicode } from '../../formats/text-encoding.ts';
import { isPrj } from '../rasters/raster-files.ts';
import type { SourceFile } from '../unpacking.ts';
import type { NamedTable } from './named-tables.ts';

const stemOf = (name: string): string => name.replace(/.*\/|\.\w+$/g, '').toLowerCase();

/** Gives each table the .prj file that is named after it, or the only one if that is named after no other file. */
export function withPrjFiles(tables: NamedTable[], files: SourceFile[]): NamedTable[] {
  const prjs = files.filter(isPrj);
  const stems = new Set(files.filter((file) => !isPrj(file)).map(({ name }) => stemOf(name)));
  return tables.map((named) => {
    const fitting = prjs.filter(
      ({ name }) => stemOf(name) === named.part.toLowerCase() || (prjs.length === 1 && !stems.has(stemOf(name))),
    );
    const prj = fitting.length === 1 ? decodeUnicode(fitting[0].bytes)?.trim() : undefined;
    return prj ? { ...named, table: { ...named.table, prj } } : named;
  });
}
