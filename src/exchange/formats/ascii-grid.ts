import { InputError } from '../../network/errors.ts';
import { limits, requireAtMost } from '../../network/limits.ts';
import { formatCount, quoted } from '../../network/wording.ts';
import { cutShort, type RasterFile, type RasterWindow } from './raster.ts';

const headerLine = /\s*(n(?:cols|rows)|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)/iy;

export function isAsciiGrid(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 1000)).replace(/[\0\xef\xbb\xbf\xfe\xff]/g, '');
  return /^\s*ncols\s+\S+\s*$/im.test(start) && /^\s*nrows\s/im.test(start);
}

/** An ESRI ASCII grid. `prj` is the text of the file beside it that names its coordinate system. */
export function readAsciiGrid(text: string, prj?: string): RasterFile {
  const header = new Map<string, number>();
  let bodyAt = 0;
  headerLine.lastIndex = 0;
  for (let line = headerLine.exec(text); line !== null; line = headerLine.exec(text)) {
    const key = line[1].toLowerCase().replace('centre', 'center').replace('_value', '');
    header.set(key, Number(line[2].replace(',', '.')));
    if (Number.isNaN(header.get(key)) && key !== 'nodata')
      throw new InputError(`Its ${line[1]} must be a number, but is ${quoted(line[2])}.`);
    bodyAt = headerLine.lastIndex;
  }
  const [columns = 0, rows = 0] = [header.get('ncols'), header.get('nrows')];
  if (![columns, rows].every((count) => Number.isInteger(count) && count > 0))
    throw new InputError('An ESRI ASCII grid must start with ncols and nrows, each a whole number above 0.');
  requireAtMost(columns * rows, limits.values, 'values');
  const [dx, dy] = ['dx', 'dy'].map((key) => header.get(key) ?? header.get('cellsize') ?? Number.NaN);
  const [x0, south] = [['x', dx] as const, ['y', dy] as const].map(
    ([axis, step]) => header.get(`${axis}llcenter`) ?? (header.get(`${axis}llcorner`) ?? Number.NaN) + step / 2,
  );
  if (!(dx > 0 && dy > 0 && Number.isFinite(x0 + south)))
    throw new InputError('It has no georeference: its header needs xllcorner, yllcorner and a cellsize above 0.');
  const shape = { columns, rows, bodyAt, nodata: header.get('nodata') ?? -9999 };
  return {
    columns,
    rows,
    georeference: { x0, xAcross: dx, xDown: 0, y0: south + (rows - 1) * dy, yAcross: 0, yDown: -dy },
    crs: prj === undefined ? undefined : crsInPrj(prj),
    read: async (window: RasterWindow): Promise<Float32Array> => valuesIn(text, shape, window),
  };
}

/** It goes through them all, since only their count shows that none is missing. Lines may break anywhere. */
function valuesIn(
  text: string,
  { columns, rows, bodyAt, nodata }: Record<'columns' | 'rows' | 'bodyAt' | 'nodata', number>,
  window: RasterWindow,
): Float32Array {
  const samples = new Float32Array(window.columns * window.rows);
  // Where there are points too, 1,234 is no fraction.
  const commaNumber = text.includes('.') ? /^(?![-+]?[1-9]\d{0,2},\d{3}$)[^,]+,[^,]+$/ : /^[^,]+,[^,]+$/;
  const words = /\S+/g;
  words.lastIndex = bodyAt;
  let count = 0;
  for (let word = words.exec(text); word !== null; word = words.exec(text), count++) {
    let value = Number(word[0]);
    if (Number.isNaN(value) && commaNumber.test(word[0])) value = Number(word[0].replace(',', '.'));
    if (Number.isNaN(value) && !/^(-?nan|\*)$/i.test(word[0])) {
      const line = text.slice(0, word.index).split(/\r\n?|\n/).length;
      throw new InputError(`Line ${line} has ${quoted(word[0])} where a number should be. Correct it.`);
    }
    const column = ((count % columns) - window.left) / window.stride;
    const row = (Math.floor(count / columns) - window.top) / window.stride;
    if (column >= 0 && column < window.columns && row >= 0 && row < window.rows && column % 1 === 0 && row % 1 === 0)
      samples[row * window.columns + column] = value === nodata ? Number.NaN : value;
  }
  if (count !== columns * rows)
    throw cutShort(`it has ${formatCount(count)} values, and its header says ${columns} × ${rows}`);
  return samples;
}

/** Most are WKT. ArcInfo wrote a keyword on each line instead. */
function crsInPrj(prj: string): string {
  const wordAfter = (key: string): string => new RegExp(`^\\s*${key}\\s+(\\S+)`, 'im').exec(prj)?.[1] ?? '';
  if (!/^(WGS84|NAD83|)$/i.test(wordAfter('datum'))) return prj.trim();
  if (/^geographic$/i.test(wordAfter('projection'))) return 'EPSG:4326';
  if (!/^utm$/i.test(wordAfter('projection')) || /^feet$/i.test(wordAfter('units'))) return prj.trim();
  const zone = Number(wordAfter('zone'));
  return `UTM ${Math.abs(zone)}${zone < 0 || Number(wordAfter('yshift')) === 1e7 ? 'S' : 'N'}`;
}
