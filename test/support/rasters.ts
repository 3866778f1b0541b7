import { zlibSync } from 'fflate';
import { fileOf } from './importing.ts';

const wgs84 = { 1024: 2, 2048: 4326 };

/** An ESRI ASCII grid. `valueAt` is given the middle of each pixel. By default it lies around the village. */
export function asciiGrid(name, valueAt, { west = 4.95, north = 52.05, step = 0.002, columns = 50, rows = 50 } = {}) {
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${west}\nyllcorner ${north - rows * step}\ncellsize ${step}\nNODATA_value -9999`;
  const lines = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) =>
      valueAt(west + (column + 0.5) * step, north - (row + 0.5) * step),
    ).join(' '),
  );
  return fileOf([header, ...lines, ''].join('\n'), name);
}

/** A 3″ SRTM tile. `heightAt` is given a column and a row. */
export function hgtBytes(heightAt, side = 1201) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let at = 0; at < side * side; at++) bytes.writeInt16BE(heightAt(at % side, Math.floor(at / side)), 2 * at);
  return bytes;
}

/** A deflated GeoTIFF in tiles of 16 pixels. `keys` and `tags` go by their numbers in the standards. */
export function geoTiff(name, valueAt, options = {}) {
  const { west = 4.95, north = 52.05, step = 0.002, columns = 50, rows = 50 } = options;
  const { Samples = Float32Array, keys = wgs84, tags = {} } = options;
  const [across, down] = [columns, rows].map((count) => Math.ceil(count / 16));
  const tiles = Array.from({ length: across * down }, (_, tile) => {
    const samples = Samples.from({ length: 256 }, (_, at) => {
      const [column, row] = [16 * (tile % across) + (at % 16), 16 * Math.floor(tile / across) + (at >> 4)];
      return valueAt(west + (column + 0.5) * step, north - (row + 0.5) * step);
    });
    return zlibSync(new Uint8Array(samples.buffer));
  });
  const doubles = [];
  const directory = Object.entries(keys).flatMap(([key, value]) =>
    Array.isArray(value) ? [Number(key), 34736, 1, doubles.push(value[0]) - 1] : [Number(key), 0, 1, value],
  );
  const pixelsAt = 8192;
  const all = {
    256: Uint32Array.of(columns),
    257: Uint32Array.of(rows),
    258: Uint16Array.of(8 * Samples.BYTES_PER_ELEMENT),
    259: Uint16Array.of(8),
    262: Uint16Array.of(1),
    277: Uint16Array.of(1),
    322: Uint16Array.of(16),
    323: Uint16Array.of(16),
    324: Uint32Array.from(tiles, (_, tile) => pixelsAt + Buffer.concat(tiles.slice(0, tile)).length),
    325: Uint32Array.from(tiles, ({ length }) => length),
    339: Uint16Array.of({ F: 3, I: 2, U: 1 }[Samples.name[0]]),
    33550: Float64Array.of(step, step, 0),
    33922: Float64Array.of(0, 0, 0, west, north, 0),
    34735: Uint16Array.of(1, 1, 0, directory.length / 4, ...directory),
    34736: doubles.length > 0 ? Float64Array.from(doubles) : null,
    ...tags,
  };
  const head = Buffer.alloc(pixelsAt);
  const entries = Object.entries(all).filter(([, value]) => value !== null);
  head.write('II*\0\x08\0\0\0', 'latin1');
  head.writeUInt16LE(entries.length, 8);
  let free = 512;
  for (const [index, [tag, given]] of entries.entries()) {
    const values = typeof given === 'string' ? new TextEncoder().encode(`${given}\0`) : given;
    const [at, bytes] = [10 + 12 * index, new Uint8Array(values.buffer)];
    head.writeUInt16LE(Number(tag), at);
    head.writeUInt16LE({ 1: 2, 2: 3, 4: 4, 8: 12 }[values.BYTES_PER_ELEMENT], at + 2);
    head.writeUInt32LE(values.length, at + 4);
    if (bytes.length > 4) head.writeUInt32LE(free, at + 8);
    head.set(bytes, bytes.length > 4 ? free : at + 8);
    free += bytes.length + (bytes.length % 2);
  }
  return fileOf(Buffer.concat([head, ...tiles]), name);
}
