import { InputError } from '../../network/errors.ts';
import { limits, requireSize } from '../../network/limits.ts';
import { gunzip, isGzip, isZip, unzip } from '../formats/archives.ts';
import { adviceOnArchive, adviceOnFile } from '../formats/unsupported.ts';
import { isCompoundFile, readXls } from '../formats/xls.ts';
import { readXlsx, type Sheet } from '../formats/xlsx.ts';
import type { ImportLog } from './import-log.ts';

export interface SourceFile {
  /** Without the folder that it lies in on the disk. */
  name: string;
  bytes: Uint8Array;
  /** It came out of an archive, so nobody chose it, and it may be a stray. */
  isPacked?: boolean;
}

/** What one of the given files holds. */
export interface Content {
  name: string;
  files: SourceFile[];
  sheets: Sheet[];
  /** The files of an archive that are of no use to any import. */
  strays: string[];
  /** Why nothing in it can be read, and what to do. */
  refusal?: string;
}

const readable =
  /(^|\/)[^./]+$|\.(csv|tsv|txt|tab|dat|cel|nmf|log|kml|geojson|json|msi|pln|ant|xml|rels|hgt|tiff?|asc|grd|agr|prj|xls[xm]?|kmz|gz|zip)$/i;
/** An archive of workbooks, or of zipped tiles. */
const mostDepth = 2;

export async function unpackedAll(files: SourceFile[], log: ImportLog): Promise<Content[]> {
  const contents: Content[] = [];
  let total = 0;
  const count = (bytes: number): void => {
    total += bytes;
    requireSize(total, limits.fileBytes, 'unpacks to');
  };
  for (const file of files)
    contents.push(await log.about(file.name, files.length, (own) => unpacked(file, count, own, 1)));
  return contents;
}

export function filesIn(contents: Content[]): SourceFile[] {
  return contents.flatMap(({ files }) => files);
}

/** Content decides what a file is, not its name. */
async function unpacked(
  file: SourceFile,
  count: (bytes: number) => void,
  log: ImportLog,
  depth: number,
): Promise<Content> {
  if (depth === 1 && (isGzip(file.bytes) || isZip(file.bytes))) log.progress('Unpacking');
  const bytes = isGzip(file.bytes) ? gunzip(file.bytes) : file.bytes;
  const name = file.name.replace(/\.gz$/i, '');
  const content: Content = { name: file.name, files: [], sheets: [], strays: [] };
  if (!isZip(bytes)) {
    count(bytes.length);
    const refusal = adviceOnFile(name, bytes);
    if (refusal !== undefined) return { ...content, refusal };
    return isCompoundFile(bytes)
      ? { ...content, sheets: readXls(bytes) }
      : { ...content, files: [{ ...file, name, bytes }] };
  }

  const members: string[] = [];
  const entries = unzip(bytes, (member) => members.push(member) > 0 && readable.test(member));
  if (entries.has('xl/workbook.xml')) {
    for (const part of entries.values()) count(part.length);
    log.progress('Reading the workbook');
    return { ...content, sheets: await readXlsx(entries) };
  }
  const isDocument = entries.has('[Content_Types].xml') || entries.has('mimetype');
  const refusals: string[] = [];
  for (const member of isDocument || depth > mostDepth ? [] : members) {
    const packed = entries.get(member);
    const inner = packed && (await unpackedMember({ name: member, bytes: packed, isPacked: true }, count, log, depth));
    if (inner?.refusal !== undefined) refusals.push(`${member}: ${inner.refusal}`);
    if (!inner || inner.refusal !== undefined || /\.(xml|rels)$/i.test(member)) content.strays.push(member);
    else {
      const within = (part: string): string => (member.startsWith(part) ? part : `${member}/${part}`);
      content.files.push(...inner.files.map((each) => ({ ...each, name: within(each.name) })));
      content.sheets.push(...inner.sheets.map((sheet) => ({ ...sheet, name: `${member}/${sheet.name}` })));
    }
  }
  // Icons and overlays are part of a KMZ.
  if (/\.kmz$/i.test(name) || entries.has('doc.kml')) content.strays = [];
  if (content.sheets.length > 0 || content.files.some((each) => !isSidecar(each, refusals.length > 0))) return content;
  const refusal =
    adviceOnArchive(
      name,
      members.filter((member) => !isAboutArchive(member)),
    ) ?? refusals[0];
  if (refusal === undefined && content.files.length > 0) return content;
  return {
    ...content,
    files: [],
    refusal:
      refusal ?? 'The archive holds no workbook, table, KML, raster or antenna pattern. Save the data as .xlsx or CSV.',
  };
}

async function unpackedMember(
  file: SourceFile,
  count: (bytes: number) => void,
  log: ImportLog,
  depth: number,
): Promise<Content> {
  try {
    return await unpacked(file, count, log, depth + 1);
  } catch (error) {
    // This throws again if it was the limit that stopped it.
    count(0);
    if (!(error instanceof InputError)) throw error;
    log.warn(`${file.name} can’t be read. ${error.message}`);
    return { name: file.name, files: [], sheets: [], strays: [], refusal: error.message };
  }
}

/** A text about an archive's data. A register's table of licences is none. */
export function isAboutArchive(name: string): boolean {
  return (
    /read.?me|lisez.?moi|liesmich|leeme|licen[cs]e|copying|changelog/i.test(name.replace(/.*\//, '')) &&
    !/\.(csv|tsv)$/i.test(name)
  );
}

/** A MapInfo table, which is refused, has its rows in a binary .dat file. */
function isSidecar({ name }: SourceFile, isBesideRefused: boolean): boolean {
  return isAboutArchive(name) || /\.prj$/i.test(name) || (isBesideRefused && /\.dat$/i.test(name));
}
