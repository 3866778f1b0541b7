import Papa from 'papaparse';
import { InputError } from '../../network/errors.ts';
import { limits, requireAtMost } from '../../network/limits.ts';
import { cleaned, type Row, requireTableSize } from './table.ts';

/** A space stands for any run of spaces, as in a printed listing. */
export const delimiters = [',', ';', '\t', '|', ' '];

/** What Excel takes from a first line such as "sep=;". */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=([^\r\n"])/i.exec(text)?.[1];
}

/** The rows that hold anything. With `most`, only about so many are read, and a fault among them is let pass. */
export function readDelimited(
  text: string,
  delimiter: string,
  most = Infinity,
  onProgress?: (fraction: number) => void,
): Row[] {
  const source = (most === Infinity ? text : text.slice(0, 200_000)).replace(/\r\n?/g, '\n');
  requireAtMost(lineEndsIn(source) - 1, limits.rows, 'rows');
  const rows: Row[] = [];
  let [line, width] = [1, 0];
  Papa.parse<string[]>(delimiter === ' ' ? source.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : source, {
    delimiter,
    newline: '\n',
    // The quick way splits the whole text first, which holds it twice.
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      onProgress?.(meta.cursor / source.length);
      if (errors.length > 0 && most === Infinity) {
        throw new InputError(
          `Line ${line} has a quotation mark that isn’t closed, or text after one that is. Correct it.`,
        );
      }
      width = Math.max(width, data.length);
      requireTableSize(rows.length, width);
      const values = data.map(cleaned);
      if (values.some((value) => value !== '')) rows.push({ line, values });
      line += 1 + data.reduce((count, value) => count + lineEndsIn(value), 0);
      if (rows.length >= most) parser.abort();
    },
  });
  return rows;
}

function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A spreadsheet would run such text as a formula. Apostrophes count too, so that `unguarded` can undo the guard. */
const formulaLike = /^(?![-+]?\d+([.,]\d+)?$)'*\s*[=+\-@]/;

/** Text that starts like a formula gets an apostrophe. Some spreadsheets also split unquoted fields at semicolons. */
export function spreadsheetText(rows: unknown[][], delimiter: string): string {
  return Papa.unparse(rows, { delimiter, escapeFormulae: formulaLike, quotes: (value) => /[;\t]/.test(value) });
}

export function unguarded(text: string): string {
  return text.startsWith("'") && formulaLike.test(text.slice(1)) ? text.slice(1) : text;
}

export function writeCsv(rows: unknown[][]): string {
  const csv = spreadsheetText(rows, ',');
  // Without a byte-order mark, Excel reads names in the local code page.
  const mark = /\P{ASCII}/u.test(csv) ? '\uFEFF' : '';
  return `${mark}${csv}\r\n`;
}
