import { InputError } from '../../../network/errors.ts';
import { limits, requireSize } from '../../../network/limits.ts';
import { listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { gunzip, isGzip, isZip, unzip } from '../../formats/archives.ts';
import { declaredDelimiter, delimiters, readDelimited } from '../../formats/csv.ts';
import { readGeoJson } from '../../formats/geojson.ts';
import { readKml } from '../../formats/kml.ts';
import { isNemo, readNemo } from '../../formats/nemo.ts';
import type { Table } from '../../formats/table.ts';
import { decodeAs, decodeUnicode } from '../../formats/text-encoding.ts';
import { readXlsx, type Sheet } from '../../formats/xlsx.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { encodingByHeaders } from './code-pages.ts';
import { distinctHeaders, headerScore, underHeader } from './header-row.ts';

export interface SourceFile {
  /** Without its folder. */
  name: string;
  bytes: Uint8Array;
}

const readable =
  /\.(csv|tsv|txt|tab|dat|cel|nmf|log|kml|geojson|json|msi|pln|ant|xml|rels|hgt|tiff?|asc|grd|agr|prj)$/i;
const codePages = {
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1256': 'Arabic',
  'windows-1255': 'Hebrew',
  gbk: 'Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  'windows-1250': 'Central European',
  'windows-1252': 'Western',
};

export type Content = { sheets: Sheet[] } | { files: SourceFile[] };

export async function unpackedAll(files: SourceFile[], log: ImportLog): Promise<Content[]> {
  const contents: Content[] = [];
  let total = 0;
  for (const file of files) {
    const content = await log.about(file.name, files.length, () => unpacked(file));
    total += filesIn([content]).reduce((sum, { bytes }) => sum + bytes.length, 0);
    requireSize(total, limits.fileBytes, 'unpacks to');
    contents.push(content);
  }
  return contents;
}

export function filesIn(contents: Content[]): SourceFile[] {
  return contents.flatMap((content) => ('files' in content ? content.files : []));
}

/** What a file holds, out of any archive: the sheets of a workbook, or files of text. Content decides, not the name. */
async function unpacked(file: SourceFile): Promise<Content> {
  const bytes = isGzip(file.bytes) ? gunzip(file.bytes) : file.bytes;
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError(
      'It is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV, without a password.',
    );
  }
  if (!isZip(bytes)) return { files: [{ name: file.name.replace(/\.gz$/i, ''), bytes }] };
  const entries = unzip(bytes, (name) => readable.test(name));
  if (entries.has('xl/workbook.xml')) return { sheets: await readXlsx(entries) };
  const files = [...entries]
    .filter(([name]) => !/\.(xml|rels)$/i.test(name))
    .map(([name, content]) => ({ name, bytes: content }));
  if (files.length === 0)
    throw new InputError(
      'The archive holds no workbook, table, KML, raster or antenna pattern. Save the data as .xlsx or CSV.',
    );
  return { files };
}

export function tableIn(content: Content, options: ImportOptions, log: ImportLog): Table {
  if ('sheets' in content) return sheetTable(content.sheets, options, log);
  const file = chosen(content.files, options, ({ name }) => !/read ?me|licen[cs]e/i.test(name));
  return textTable(textOf(file, options, log), log);
}

/** The one sheet, or file of an archive, that is meant. */
function chosen<Part extends { name: string }>(
  parts: Part[],
  { sheet }: ImportOptions,
  isLikely: (part: Part) => boolean,
): Part {
  const named = parts.find(({ name }) => name.toLowerCase() === sheet?.toLowerCase());
  const likely = parts.length === 1 ? parts : parts.filter(isLikely);
  if (named !== undefined || ((sheet === null || parts.length === 1) && likely.length === 1)) return named ?? likely[0];
  const names = (sheet === null && likely.length > 0 ? likely : parts).map(({ name }) => name);
  throw new Question(
    `${sheet === null ? 'It holds several tables' : `It has no table ${quoted(sheet)}, only`}: ${listed(names)}. Which is meant?`,
    'sheet',
    names.map((name) => ({ label: name, options: { sheet: name } })),
  );
}

function sheetTable(sheets: Sheet[], options: ImportOptions, log: ImportLog): Table {
  const sheet = chosen(sheets, options, ({ rows }) => headerScore(rows) >= 2);
  if (sheets.length > 1) log.note(`Only the sheet ${quoted(sheet.name)} is read.`);
  return { ...underHeader(sheet.rows, 'row', log), decimal: '.' };
}

function textTable(text: string, log: ImportLog): Table {
  if (isNemo(text)) return readNemo(text);
  const start = text.slice(0, 2000).trimStart();
  if (/^(\{\s*"|\[\s*[{[]|<)/.test(start)) {
    const table = start.startsWith('<') ? readKml(text) : readGeoJson(text);
    return { ...table, columns: distinctHeaders(table.columns), decimal: '.' };
  }
  const merit = (delimiter: string): number => {
    const rows = readDelimited(text, delimiter, 60);
    const widths = rows.map(({ values }) => values.length).sort((a, b) => a - b);
    const width = widths[widths.length >> 1] ?? 0;
    const evenness = widths.filter((each) => each === width).length / (widths.length + 1);
    // Names have spaces in them, so a space must win clearly.
    return width < 2 ? 0 : (headerScore(rows) + evenness + width / 1e4) * (delimiter === ' ' ? 0.3 : 1);
  };
  const merits = delimiters.map(merit);
  const delimiter = declaredDelimiter(text) ?? delimiters[merits.indexOf(Math.max(...merits))];
  const all = readDelimited(text, delimiter, Infinity, (fraction) => log.progress('Reading the rows', fraction));
  const rows = all.filter(({ line }) => line > 1 || declaredDelimiter(text) === undefined);
  return underHeader(rows, 'line', log);
}

export function textOf({ bytes }: SourceFile, { encoding }: ImportOptions, log: ImportLog): string {
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(decodeAs(bytes.subarray(0, 200), 'latin1'))?.[1];
  const named = encoding ?? declared;
  const text = named === undefined ? (decodeUnicode(bytes) ?? legacyText(bytes, log)) : decodeAs(bytes, named);
  if (text.slice(0, 10_000).includes('\0')) throw notText();
  // Old DOS tools end a file with Ctrl-Z.
  return text.replace(/^\uFEFF+/, '').replace(/\cZ\s*$/, '');
}

/** Western text has a lone accented letter here and there. Runs of them are another alphabet, and which is anyone's guess. */
function legacyText(bytes: Uint8Array, log: ImportLog): string {
  if (bytes.subarray(0, 10_000).includes(0)) throw notText();
  const known = encodingByHeaders(bytes);
  if (known !== undefined) {
    log.note(`The text isn’t Unicode. By its headers, it is read as ${known}.`);
    return decodeAs(bytes, known);
  }
  const lenient = decodeAs(bytes, 'utf-8');
  const [good, bad] = [/[^\p{ASCII}\uFFFD]/gu, /\uFFFD/g].map(
    (pattern) => lenient.slice(0, 1e6).match(pattern)?.length ?? 0,
  );
  if (good > 2 * bad) {
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length;
    throw new Question(
      `The text is UTF-8, except for a damaged character on line ${line}. Correct it, or go on.`,
      'encoding',
      [{ label: 'Read it as UTF-8', options: { encoding: 'utf-8' } }],
    );
  }
  const text = decodeAs(bytes, 'windows-1252');
  const run = text.search(/\P{ASCII}{4}/u);
  const at = run >= 0 ? run : text.search(/\P{ASCII}/u);
  const [before, after] = [text.slice(Math.max(0, at - 20), at), text.slice(at, at + 20)];
  const word = bytes.subarray(
    at - (/[^,;\t\r\n"]*$/.exec(before)?.[0].length ?? 0),
    at + (/^[^,;\t\r\n"]*/.exec(after)?.[0].length ?? 0),
  );
  if (run < 0) {
    const sample = quoted(decodeAs(word, 'windows-1252'));
    log.warn(`The text isn’t Unicode, and is read as Windows-1252. If ${sample} looks wrong, name the encoding.`);
    return text;
  }
  const answers = Object.entries(codePages).map(([encoding, script]) => ({
    label: `${script}: ${decodeAs(word, encoding)}`,
    options: { encoding },
  }));
  throw new Question('The text isn’t Unicode, and doesn’t look Western. Which encoding is it in?', 'encoding', answers);
}

function notText(): InputError {
  return new InputError(
    'It is not a kind of file that can be imported: CSV or other text, XLSX, TEMS, GeoJSON, KML, KMZ, MSI, SRTM or GeoTIFF.',
  );
}
