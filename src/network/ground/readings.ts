/** What a file says of the cell that a reading is of. It is matched when it is used, so the cells may come later. */
export interface ReadingSource {
  name?: string;
  identity?: string;
  scramblingCode?: number;
  uarfcn?: number;
}

/** A drive test's readings, a column at a time. */
export interface Readings {
  lat: Float64Array;
  lon: Float64Array;
  levelDbm: Float32Array;
  /** An index into `sources`. */
  source: Int32Array;
  sources: ReadingSource[];
}

export const readingBytes = 24;

/** The four columns, one after another, and then the sources as JSON. */
export function readingsToBytes({ lat, lon, levelDbm, source, sources }: Readings): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(sources));
  const bytes = new Uint8Array(readingBytes * lat.length + text.length);
  const columns = columnsIn(bytes, lat.length);
  columns.lat.set(lat);
  columns.lon.set(lon);
  columns.levelDbm.set(levelDbm);
  columns.source.set(source);
  bytes.set(text, readingBytes * lat.length);
  return bytes;
}

export function readingsFromBytes(bytes: Uint8Array, count: number): Readings {
  const sources = JSON.parse(new TextDecoder().decode(bytes.subarray(readingBytes * count)));
  return { ...columnsIn(bytes, count), sources };
}

function columnsIn({ buffer }: Uint8Array, count: number): Omit<Readings, 'sources'> {
  return {
    lat: new Float64Array(buffer, 0, count),
    lon: new Float64Array(buffer, 8 * count, count),
    levelDbm: new Float32Array(buffer, 16 * count, count),
    source: new Int32Array(buffer, 20 * count, count),
  };
}
