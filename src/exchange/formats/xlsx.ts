import { strFromU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import writeXlsxFile from 'write-excel-file/universal';
import { InputError, messageOf } from '../../network/errors.ts';
import { cleaned, type Row, requireTableSize } from './table.ts';

export interface Sheet {
  name: string;
  rows: Row[];
}

/** `files` is the unpacked archive, whose size has been checked. */
export async function readXlsx(files: Map<string, Uint8Array>): Promise<Sheet[]> {
  for (const [name, bytes] of files) if (name.endsWith('.xml')) requireSheetSize(strFromU8(bytes, true));
  const archive = zipSync(Object.fromEntries(files), { level: 0 });
  const sheets = await readXlsxFile(archive.buffer as ArrayBuffer).catch((error: unknown) => {
    throw new InputError(`The workbook is damaged (${messageOf(error).slice(0, 200)}). Save it again, or as CSV.`);
  });
  return sheets.map(({ sheet, data }) => sheetOf(sheet, data));
}

export function sheetOf(name: string, data: readonly (readonly unknown[])[]): Sheet {
  const rows = data.map((values, index) => ({ line: index + 1, values: values.map(textOf) }));
  return { name, rows: rows.filter(({ values }) => values.some((value) => value !== '')) };
}

/** One value in a far corner makes a small file, but a huge table. */
function requireSheetSize(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/[<:](?:c|row)\s(?:[^<>]{0,200}\s)?r=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0),
    );
  }
  requireTableSize(rows, columns);
}

function textOf(value: unknown): string {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '' : value.toISOString().replace('T00:00:00.000Z', '');
  return value === null ? '' : cleaned(String(value));
}

/** Text is written as text, so none of it can become a formula. The first row is the header. */
export async function writeXlsx(
  name: string,
  [header, ...rows]: (string | number | boolean | null)[][],
): Promise<Uint8Array> {
  // In a workbook, _x0041_ would be read back as "A".
  const literal = (text: string): string => text.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
  const data = [
    header.map((title) => ({ value: literal(String(title)), fontWeight: 'bold' as const })),
    ...rows.map((row) => row.map((value) => (typeof value === 'string' ? literal(value) : value))),
  ];
  const longest = (column: number): number =>
    rows.reduce((most, row) => Math.max(most, String(row[column] ?? '').length), String(header[column]).length);
  const columns = header.map((_, column) => ({ width: 2 + Math.min(40, longest(column)) }));
  const blob = await writeXlsxFile(data, { sheet: name, columns, stickyRowsCount: 1, stickyColumnsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
