import { type BaseDecoder, fromArrayBuffer, type GeoTIFFImage, getDecoder } from 'geotiff';
import { InputError } from '../../network/errors.ts';
import { limits, requireAtMost, requireSize } from '../../network/limits.ts';
import { crsOfGeoKeys } from './geo-keys.ts';
import { cutShort, type Georeference, pictureError, type RasterFile, type RasterWindow } from './raster.ts';

/** To unpack for one window: three WorldCover tiles. */
const mostPixels = 4e9;
const [palette, pixelIsPoint] = [3, 2];
/** None, LZW, Deflate, PackBits, Deflate's old code, LERC and Zstandard. */
const compressions = [1, 5, 8, 32773, 32946, 34887, 50000];

export function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...bytes.subarray(0, 4)));
}

export function readGeoTiff(bytes: Uint8Array): Promise<RasterFile> {
  const { buffer } = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  return orDamaged('its header can’t be read', async () => {
    const image = await (await fromArrayBuffer(buffer as ArrayBuffer)).getImage();
    const tags = image.fileDirectory;
    await requireWhole(image, bytes.length);
    const [bands, shades] = [image.getSamplesPerPixel(), (await tags.loadValue('PhotometricInterpretation')) ?? 1];
    if (shades === 2 || shades > palette || (bands >= 3 && image.getBitsPerSample() <= 8)) throw pictureError();
    const keys = image.getGeoKeys() ?? {};
    const georeference = await georeferenceOf(image, keys.GTRasterTypeGeoKey === pixelIsPoint);
    const decoder = await decoderOf(image);
    const about = { ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(0)) };
    const item = (name: RegExp): unknown => Object.entries(about).find(([key]) => name.test(key))?.[1];
    const [scale, offset] = [Number(item(/^scale$/i) ?? 1), Number(item(/^offset$/i) ?? 0)];
    const unit = String(
      item(/^unit(type|s)?$/i) ?? { 9001: 'm', 9002: 'ft', 9003: 'ft' }[Number(keys.VerticalUnitsGeoKey)],
    );
    const heightUnit = /^(m|met(re|er)s?)$/i.test(unit) ? 'm' : /^(us.*)?(ft|foot|feet)/i.test(unit) ? 'ft' : undefined;
    const colours = shades === palette ? await tags.loadValue('ColorMap') : undefined;
    return {
      columns: image.getWidth(),
      rows: image.getHeight(),
      georeference,
      crs: crsOfGeoKeys(keys),
      holds: colours ? 'classes' : heightUnit || keys.VerticalCSTypeGeoKey ? 'heights' : undefined,
      heightUnit,
      description: [item(/^title$/i), item(/^description$/i), await tags.loadValue('ImageDescription')].join(' '),
      colourOf: colours && ((code: number): string | undefined => colourIn(colours, code)),
      notes: bands > 1 ? [`Only the first of its ${bands} bands is read.`] : [],
      read: (window: RasterWindow): Promise<Float32Array> =>
        orDamaged('its pixels can’t be unpacked', async () => {
          const samples = await samplesIn(image, decoder, window);
          return scale === 1 && offset === 0 ? samples : samples.map((value) => value * scale + offset);
        }),
    };
  });
}

async function orDamaged<Result>(detail: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error : cutShort(detail);
  }
}

/** The part that is missing may lie outside today's window, but the file is still not to be trusted. */
async function requireWhole({ fileDirectory, isTiled }: GeoTIFFImage, length: number): Promise<void> {
  const offsets = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  if (!offsets?.length || !counts?.length) throw cutShort('it has no pixels');
  for (let block = 0; block < offsets.length; block++)
    if (Number(offsets[block]) + Number(counts[block]) > length) throw cutShort('it ends before its last pixels');
}

async function georeferenceOf({ fileDirectory }: GeoTIFFImage, isPoint: boolean): Promise<Georeference> {
  const matrix = await fileDirectory.loadValue('ModelTransformation');
  const [column = 0, row = 0, , x, y] = (await fileDirectory.loadValue('ModelTiepoint')) ?? [];
  const [dx, dy] = (await fileDirectory.loadValue('ModelPixelScale')) ?? [];
  const [xAcross, xDown, , left, yAcross, yDown, , top] = matrix ?? [
    dx,
    0,
    0,
    x - column * dx,
    0,
    -dy,
    0,
    y + row * dy,
  ];
  if (!Number.isFinite(left + top) || !(Math.abs(xAcross * yDown - xDown * yAcross) > 0))
    throw new InputError(
      'It has no georeference: nothing in it says where it lies. Export it again as a GeoTIFF, with its coordinates inside the file.',
    );
  const half = isPoint ? 0 : 0.5;
  return { x0: left + half * (xAcross + xDown), xAcross, xDown, y0: top + half * (yAcross + yDown), yAcross, yDown };
}

async function decoderOf(image: GeoTIFFImage): Promise<BaseDecoder> {
  const tags = image.fileDirectory;
  const [compression = 1, predictor = 1] = [await tags.loadValue('Compression'), await tags.loadValue('Predictor')];
  // The library undoes a predictor in little-endian order only, which would give wrong values.
  if (!compressions.includes(compression) || (predictor > 1 && !image.littleEndian && image.getBitsPerSample() > 8))
    throw new InputError(
      'It is compressed in a way that Pilotplan can’t read. Export it again with Deflate or LZW, and no predictor.',
    );
  const [tileWidth, tileHeight] = [image.getTileWidth(), image.getTileHeight()];
  if (!(tileWidth > 0 && tileHeight > 0 && image.getWidth() > 0 && image.getHeight() > 0))
    throw cutShort('it has no pixels');
  requireSize(
    tileWidth * tileHeight * image.getBytesPerPixel(),
    limits.fileBytes,
    'has a strip or tile that unpacks to',
  );
  const parameters = {
    tileWidth,
    tileHeight,
    predictor,
    planarConfiguration: image.planarConfiguration,
    bitsPerSample: (await tags.loadValue('BitsPerSample')) ?? [],
    LercParameters: await tags.loadValue('LercParameters'),
  };
  return getDecoder(compression, parameters);
}

/** It unpacks one strip or tile at a time, so memory doesn't grow with the file. */
async function samplesIn(image: GeoTIFFImage, decoder: BaseDecoder, window: RasterWindow): Promise<Float32Array> {
  const { left, top, columns, rows, stride } = window;
  const [width, height] = [image.getTileWidth(), image.getTileHeight()];
  const [across, down] = [blocksAlong(left, columns, stride, width), blocksAlong(top, rows, stride, height)];
  requireAtMost(across.length * width * down.length * height, mostPixels, 'pixels to unpack');
  const pixelBytes = image.planarConfiguration === 1 ? image.getBytesPerPixel() : image.getSampleByteSize(0);
  const sampleAt = image.getReaderForSample(0);
  // It is written as text, with more or fewer digits than a 32-bit sample has.
  const nodata = Math.fround(image.getGDALNoData() ?? Number.NaN);
  const samples = new Float32Array(columns * rows);
  for (const [blockRow, firstRow, endRow] of down) {
    for (const [blockColumn, firstColumn, endColumn] of across) {
      const view = new DataView((await image.getTileOrStrip(blockColumn, blockRow, 0, decoder)).data);
      for (let row = firstRow; row < endRow; row++) {
        const start = (top + row * stride - blockRow * height) * width + left - blockColumn * width;
        for (let column = firstColumn; column < endColumn; column++) {
          const value = Math.fround(sampleAt.call(view, (start + column * stride) * pixelBytes, image.littleEndian));
          samples[row * columns + column] = value === nodata ? Number.NaN : value;
        }
      }
    }
  }
  return samples;
}

/** Along one axis, the blocks that hold any of a window's samples, each with the range of those. */
function blocksAlong(
  from: number,
  count: number,
  stride: number,
  side: number,
): [block: number, first: number, end: number][] {
  const blocks: [number, number, number][] = [];
  for (let first = 0; first < count; ) {
    const block = Math.floor((from + first * stride) / side);
    const end = Math.min(count, Math.ceil(((block + 1) * side - from) / stride));
    blocks.push([block, first, end]);
    first = end;
  }
  return blocks;
}

/** A palette has all the reds, then the greens, then the blues, in 16 bits each. */
function colourIn(colours: ArrayLike<number>, code: number): string | undefined {
  const count = colours.length / 3;
  if (code < 0 || code >= count) return undefined;
  return `#${[0, 1, 2].map((part) => (colours[part * count + code] >> 8).toString(16).padStart(2, '0')).join('')}`;
}
