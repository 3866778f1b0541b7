import { InputError } from '../../../network/errors.ts';
import { quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { declaredDelimiter, delimiters, readDelimited } from '../../formats/csv.ts';
import { readGeoJson } from '../../formats/geojson.ts';
import { readKml } from '../../formats/kml.ts';
import { isNemo, readNemo } from '../../formats/nemo.ts';
import type { Table } from '../../formats/table.ts';
import { decodeAs, decodeUnicode } from '../../formats/text-encoding.ts';
import type { Sheet } from '../../formats/xlsx.ts';
import { type ImportLog, Question } from '../import-log.ts';
import type { SourceFile } from '../unpacking.ts';
import { encodingByHeaders } from './code-pages.ts';
import { withDrawnSectors } from './drawn-sectors.ts';
import { distinctHeaders, headerScore, underHeader } from './header-row.ts';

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

export function sheetTable({ rows }: Sheet, log: ImportLog): Table {
  return { ...underHeader(rows, 'row', log), decimal: '.' };
}

export function textTable(text: string, log: ImportLog): Table {
  if (isNemo(text)) return readNemo(text);
  const start = text.slice(0, 2000).trimStart();
  if (/^(\{\s*"|\[\s*[{[]|<)/.test(start)) {
    const table = start.startsWith('<')
      ? readKml(text, (fraction) => log.progress('Reading the placemarks', fraction))
      : readGeoJson(text);
    return withDrawnSectors({ ...table, columns: distinctHeaders(table.columns), decimal: '.' }, log);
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
    'It is not a kind of file that can be imported: CSV or other text, XLSX, XLS, TEMS, GeoJSON, KML, KMZ, MSI, SRTM or GeoTIFF.',
  );
}
