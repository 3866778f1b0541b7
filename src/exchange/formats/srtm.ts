import { InputError } from '../../network/errors.ts';
import { formatCount } from '../../network/wording.ts';
import { cutShort, type RasterFile, type RasterWindow } from './raster.ts';

/** Columns and rows: at 3″, at 1″, and at 1″ north of 50°, where some tiles have half the columns. */
const shapes = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];
const voidHeight = -32768;

export function isHgt(name: string): boolean {
  return /\.hgt$/i.test(name);
}

/** Ground is smooth, and with its bytes swapped a step of 1 m becomes one of 256. */
function isByteSwapped(view: DataView): boolean {
  const roughness = (isLittleEndian: boolean): number => {
    let sum = 0;
    for (let at = 0; at + 4 <= view.byteLength; at += 202)
      sum += Math.log1p(Math.abs(view.getInt16(at, isLittleEndian) - view.getInt16(at + 2, isLittleEndian)));
    return sum;
  };
  return roughness(false) > 1.5 * roughness(true);
}

/** Big-endian 16-bit metres, north first, with samples on the degree lines. Only its name says where it lies. */
export function readHgt(name: string, bytes: Uint8Array): RasterFile {
  const [, ns, lat, ew, lon] = /([NS])([0-8]\d)_?([EW])(0\d\d|1[0-7]\d|180)[^/]*$/i.exec(name) ?? [];
  if (ns === undefined)
    throw new InputError(
      'It has no georeference: only the name of an SRTM tile says where it lies. Give it back its name, such as N43E005.hgt.',
    );
  const shape = shapes.find(([across, down]) => 2 * across * down === bytes.length);
  if (shape === undefined)
    throw cutShort(`it has ${formatCount(bytes.length)} bytes, and an SRTM tile has 2,884,802 or 25,934,402`);
  const [columns, rows] = shape;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isByteSwapped(view))
    throw new InputError(
      'Its bytes are in the wrong order for an SRTM tile, so its heights would be noise. Get the original tile, or save it as a GeoTIFF.',
    );
  return {
    columns,
    rows,
    georeference: {
      x0: /w/i.test(ew) ? -Number(lon) : Number(lon),
      xAcross: 1 / (columns - 1),
      xDown: 0,
      y0: (/s/i.test(ns) ? -Number(lat) : Number(lat)) + 1,
      yAcross: 0,
      yDown: -1 / (rows - 1),
    },
    crs: 'EPSG:4326',
    holds: 'heights',
    heightUnit: 'm',
    read: async (window: RasterWindow): Promise<Float32Array> =>
      new Float32Array(window.columns * window.rows).map((_, index) => {
        const row = window.top + window.stride * Math.floor(index / window.columns);
        const height = view.getInt16(2 * (row * columns + window.left + window.stride * (index % window.columns)));
        return height === voidHeight ? Number.NaN : height;
      }),
  };
}
