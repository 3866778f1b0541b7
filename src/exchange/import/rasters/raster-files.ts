import { InputError, messageOf } from '../../../network/errors.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import type { ImportOptions, RasterKind } from '../../../schemas/import-options.ts';
import { kindLabels, rasterKinds } from '../../../schemas/import-targets.ts';
import { isAsciiGrid, readAsciiGrid } from '../../formats/ascii-grid.ts';
import { isTiff, readGeoTiff } from '../../formats/geotiff.ts';
import { isPicture, pictureError, type RasterFile } from '../../formats/raster.ts';
import { isHgt, readHgt } from '../../formats/srtm.ts';
import { nameFrom } from '../../formats/table.ts';
import { ImportLog, Question } from '../import-log.ts';
import { textOf } from '../table/file-to-table.ts';
import { isPattern, looksLikeTable } from '../table/named-tables.ts';
import type { Content, SourceFile } from '../unpacking.ts';

export interface NamedRaster extends RasterFile {
  /** The file's, without its folder. */
  name: string;
}

/** Masks and counts that come in the same download as the data. */
const companion = /_(num|msk|stk|edm|flm|hem|wbm|inputquality)\.tiff?$/i;

const telltales: Record<RasterKind, RegExp> = {
  terrain: /elevation|terrain|srtm|height|altitude|relief|gtopo|(?<![a-z])(g?dem|dtm|dsm|dgm|mnt|elev)(?![a-z])/i,
  clutter: /clutter|land.?(cover|use)|worldcover|nlcd|corine|lulc/i,
  'path-loss': /loss/i,
};

export function isPrj({ name }: SourceFile): boolean {
  return /\.prj$/i.test(name);
}

/** A picture counts, so that it is told why it won't do. */
function isRaster({ name, bytes }: SourceFile): boolean {
  return isHgt(name) || isTiff(bytes) || isPicture(bytes) || isAsciiGrid(bytes);
}

/** An archive of rasters often has a text about them, and one of tables may have a picture. */
export function areRasters(files: SourceFile[]): boolean {
  const others = files.filter((file) => !isRaster(file) && !isPrj(file));
  const isAside = (file: SourceFile): boolean =>
    (file.isPacked || /\.(txt|json|log)$/i.test(file.name)) && !looksLikeTable(file) && !isPattern(file);
  return others.length < files.length && (others.length === 0 || (files.some(isRaster) && others.every(isAside)));
}

/** For an import of tables or patterns. */
export function withoutRasters(content: Content): Content {
  const files = content.files.filter((file) => !isRaster(file) && !isPrj(file));
  const strays = [...content.strays, ...content.files.filter(isRaster).map(({ name }) => name)];
  if (files.length + content.sheets.length > 0) return { ...content, files, strays };
  if (content.files.some(({ bytes }) => isPicture(bytes))) throw pictureError();
  throw new InputError('It is a raster, or a part of one. Import it on its own, as terrain, land cover or path loss.');
}

export function stemOf(name: string): string {
  return name.replace(/\.(hgt|tiff?|asc|grd|agr|txt|prj|dat)$/i, '');
}

/** Reads the headers of the rasters among some files, each with the .prj of its name. */
export async function openRasters(files: SourceFile[], options: ImportOptions, log: ImportLog): Promise<NamedRaster[]> {
  const all = files.filter(isRaster);
  const data = all.filter(({ name }) => !companion.test(name));
  const isAmong = (texts: (string | null)[], { name }: SourceFile): boolean =>
    texts.some((text) => text?.toLowerCase() === name.toLowerCase());
  const named = all.filter((file) => isAmong([options.sheet, ...options.sheets], file));
  const found = [named, data, all].find((some) => some.length > 0) ?? [];
  const wanted = await withoutPictures(found.filter((file) => !isAmong(options.leaveOut, file)));
  if (wanted.length === 0) throw notRaster(files);
  for (const { name } of files.filter((file) => !wanted.includes(file) && !isPrj(file)))
    log.note(`${name} is passed over.`);

  const text = (file: SourceFile): string => textOf(file, options, new ImportLog());
  const prjs = files.filter(isPrj);
  const rasters: NamedRaster[] = [];
  for (const file of wanted) {
    const name = nameFrom(file.name.replace(/.*[\\/]/, ''), 'Raster');
    await log.about(name, wanted.length, async (own) => {
      const stem = stemOf(file.name).toLowerCase();
      const prj = prjs.find((each) => stemOf(each.name).toLowerCase() === stem);
      if (isPicture(file.bytes) && !isHgt(name)) throw pictureError();
      let raster: RasterFile;
      if (isTiff(file.bytes)) raster = await readGeoTiff(file.bytes);
      else raster = isHgt(name) ? readHgt(name, file.bytes) : readAsciiGrid(text(file), prj && text(prj));
      for (const note of raster.notes ?? []) own.note(note);
      rasters.push({ ...raster, name });
    });
  }
  return rasters;
}

/** An archive may have a logo or a preview beside its data. */
async function withoutPictures(files: SourceFile[]): Promise<SourceFile[]> {
  const kept: SourceFile[] = [];
  for (const file of files) {
    const mayBeStray = file.isPacked && files.length > 1 && isTiff(file.bytes);
    const failure = mayBeStray ? await readGeoTiff(file.bytes).then(() => '', messageOf) : '';
    if (failure !== pictureError().message) kept.push(file);
  }
  return kept.length > 0 ? kept : files;
}

function notRaster(files: SourceFile[]): InputError {
  if (files.length > 0 && files.every(isPrj))
    return new InputError('It only names a coordinate system. Import it together with its grid.');
  if (files.length > 0 && files.every(({ bytes }) => bytes.length === 0)) return new InputError('It is empty.');
  return new InputError('It is not a raster that can be imported: an SRTM .hgt tile, a GeoTIFF or an ESRI ASCII grid.');
}

/** Goes by what the files say of themselves and by their names. Their values can't tell: heights may be bytes. */
export function kindOfRasters(rasters: NamedRaster[], network: Network): RasterKind {
  const names = new Set(
    allCells(network).flatMap(({ site, cell }) => [site.name, cell.name].map((name) => name.trim().toLowerCase())),
  );
  const kinds = new Set(
    rasters.flatMap(({ name, holds, description = '' }): RasterKind[] => {
      if (holds !== undefined) return [holds === 'heights' ? 'terrain' : 'clutter'];
      if (names.has(stemOf(name).toLowerCase())) return ['path-loss'];
      const told = rasterKinds.filter((kind) => telltales[kind].test(`${name} ${description}`));
      return told.length === 1 ? told : [];
    }),
  );
  if (kinds.size > 1)
    throw new InputError(
      `The files hold different things: ${[...kinds].map((kind) => kindLabels[kind].toLowerCase()).join(' and ')}. Import one kind at a time.`,
    );
  if (kinds.size === 1) return [...kinds][0];
  throw new Question(
    `${rasters.length === 1 ? 'The raster doesn’t say what it holds' : 'The rasters don’t say what they hold'}. Which is it?`,
    'kind',
    rasterKinds.map((kind) => ({ label: kindLabels[kind], options: { kind } })),
  );
}
