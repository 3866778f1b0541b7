import { InputError } from '../../network/errors.ts';

/** Every `stride`-th sample of a part of a raster: `columns` by `rows` of them, from the one at `left` and `top`. */
export interface RasterWindow {
  left: number;
  top: number;
  columns: number;
  rows: number;
  stride: number;
}

/** Where the middle of a pixel is: x = x0 + column · xAcross + row · xDown, and y likewise. */
export interface Georeference {
  x0: number;
  xAcross: number;
  xDown: number;
  y0: number;
  yAcross: number;
  yDown: number;
}

/** What every raster format is read into. Only its header has been read until `read` is called. */
export interface RasterFile {
  columns: number;
  rows: number;
  georeference: Georeference;
  /** Its coordinate system, if it states one. */
  crs?: string;
  /** Set where the format itself says so. */
  holds?: 'heights' | 'classes';
  heightUnit?: 'm' | 'ft';
  /** What it says about itself, in words. */
  description?: string;
  colourOf?: (code: number) => string | undefined;
  notes?: string[];
  /** Row by row, with NaN where there is no value. */
  read: (window: RasterWindow) => Promise<Float32Array>;
}

export function cutShort(detail: string): InputError {
  return new InputError(`It is cut short or damaged: ${detail}. Get another copy of it.`);
}

export function isPicture(bytes: Uint8Array): boolean {
  return /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|BM.{4}\0{4})/s.test(
    String.fromCharCode(...bytes.subarray(0, 12)),
  );
}

export function pictureError(): InputError {
  return new InputError(
    'It is a picture, which is not a kind of file that can be imported: it holds colours, not heights, classes or losses. Get the data itself, as a GeoTIFF with one band or an ESRI ASCII grid.',
  );
}
