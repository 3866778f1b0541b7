import { decode, Parser } from 'saxen';
import { InputError } from '../../network/errors.ts';
import { FeatureTable, type Shapes } from './feature-table.ts';
import { styleKeys } from './geojson.ts';
import type { Point, Table } from './table.ts';

const pieceLength = 1e6;

/** A placemark's own elements that are kept as columns. */
const plainElements = new Set(['name', 'address', 'phoneNumber']);
const textElements = new Set([...plainElements, 'value', 'SimpleData', 'description', 'coordinates']);

interface Placemark extends Shapes {
  /** How many elements are open at its start. */
  depth: number;
  data: [key: string, text: string][];
  description: string;
}

/** A row per placemark, with the names of the folders that it lies in. No tree is built, since one takes fifty times the text's size. */
export function readKml(text: string, onProgress?: (fraction: number) => void): Table {
  const reader = new PlacemarkReader();
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => reader.open(name.slice(name.indexOf(':') + 1), attributes));
  parser.on('closeTag', () => reader.close());
  parser.on('text', (part) => reader.append(unescaped(part)));
  parser.on('cdata', (part) => reader.append(part));
  parser.on('error', ({ message }) => {
    throw new InputError(
      `It is not well-formed KML (${message}${reader.whereabouts}). Save it again from the program that made it.`,
    );
  });
  const xml = withPlainElementNames(text);
  // The parser starts an unfinished part again with each piece, so there are never more than a hundred.
  const step = Math.max(pieceLength, Math.ceil(xml.length / 100));
  for (let at = 0; at < xml.length; at += step) {
    onProgress?.(at / xml.length);
    parser.write(xml.slice(at, at + step));
  }
  parser.end();
  const table = reader.table.finished();
  if (table.rows.length === 0) throw new InputError('It is XML, but has no KML placemarks.');
  return table;
}

/** The parser takes only ASCII in an element's name. KML's own have no other letters, but a tool's additions may. */
function withPlainElementNames(text: string): string {
  if (!/<\/[\w:.-]{0,99}[^\0-\x7f]/.test(text)) return text;
  return text.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|(<\/?)[\w:.-]{0,99}[^\0-\x7f][^\s<>/]*/gs, (whole, start) =>
    start === undefined ? whole : `${start}other`,
  );
}

/** The parser's own decoding stops at U+FFFF. */
function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&#x[\da-f]+;|&#\d+;|&\w+;/gi, (entity) => {
    const code = Number(entity.slice(2, -1).replace(/^x/i, '0x'));
    return entity[1] === '#' && code <= 0x10ffff ? String.fromCodePoint(code) : decode(entity);
  });
}

class PlacemarkReader {
  readonly table = new FeatureTable();
  readonly #open: string[] = [];
  /** The outermost document is the file itself, and no folder. */
  readonly #folders: { depth: number; name: string }[] = [];
  #placemark: Placemark | null = null;
  #count = 0;
  #dataName = '';
  /** The element whose text is being gathered, with that of any markup within it. */
  #gathering: { depth: number; text: string } | null = null;

  get whereabouts(): string {
    return this.#count === 0 ? '' : `, ${this.#placemark === null ? 'after' : 'in'} placemark ${this.#count}`;
  }

  open(element: string, attributes: () => Record<string, string>): void {
    const depth = this.#open.push(element);
    if (this.#gathering !== null) this.append(`<${element}>`, true);
    else if (element === 'Placemark') {
      this.#count++;
      this.#placemark = { depth, data: [], description: '', points: [], paths: [], polygons: [] };
    } else if (element === 'Folder' || (element === 'Document' && depth > 2)) this.#folders.push({ depth, name: '' });
    else if (element === 'Polygon') this.#placemark?.polygons.push([]);
    else if (element === 'Data' || element === 'SimpleData') this.#dataName = unescaped(attributes().name ?? '');
    if (textElements.has(element)) this.#gathering ??= { depth, text: '' };
  }

  /** Markup counts only in a description, which is HTML. */
  append(text: string, isMarkup = false): void {
    if (this.#gathering !== null && (!isMarkup || this.#open[this.#gathering.depth - 1] === 'description'))
      this.#gathering.text += text;
  }

  close(): void {
    const depth = this.#open.length;
    const element = this.#open.pop() ?? '';
    if (this.#gathering?.depth === depth) {
      this.#take(element, depth, this.#gathering.text);
      this.#gathering = null;
    } else if (this.#gathering !== null) this.append(`</${element}>`, true);
    else if (this.#placemark?.depth === depth) {
      this.#add(this.#placemark);
      this.#placemark = null;
    } else if (this.#folders.at(-1)?.depth === depth) this.#folders.pop();
  }

  #take(element: string, depth: number, text: string): void {
    const [placemark, folder, parent] = [this.#placemark, this.#folders.at(-1), this.#open.at(-1)];
    if (placemark === null) {
      if (element === 'name' && folder?.depth === depth - 1) folder.name = text;
    } else if (element === 'SimpleData' || (element === 'value' && parent === 'Data')) {
      if (!styleKeys.test(this.#dataName)) placemark.data.push([this.#dataName, text]);
      else if (this.#dataName === 'description') placemark.description = text;
    } else if (element === 'coordinates') {
      const points = pointsIn(text);
      const polygon = this.#open.at(-3) === 'Polygon' ? placemark.polygons.at(-1) : undefined;
      if (parent === 'Point') placemark.points.push(...points.slice(0, 1));
      else if (polygon === undefined) placemark.paths.push(points);
      else if (this.#open.at(-2) === 'outerBoundaryIs') polygon.unshift(closed(points));
      else polygon.push(closed(points));
    } else if (depth === placemark.depth + 1) {
      if (element === 'description') placemark.description = text;
      else if (plainElements.has(element)) placemark.data.unshift([element, text]);
    }
  }

  #add({ data, description, points, paths, polygons }: Placemark): void {
    const folders = this.#folders.map(({ name }, level): [string, string] => [
      level === 0 ? 'Folder' : `Folder ${level + 1}`,
      name,
    ]);
    const isDescribed = data.every(([key]) => plainElements.has(key)) || data.length === 1;
    const own = [...(isDescribed ? pairsIn(description) : []), ...data];
    this.table.add([...own, ...folders.filter(([key]) => !own.some(([other]) => other === key))], {
      points,
      paths: paths.filter((path) => path.length > 1),
      polygons: polygons
        .filter(([outline]) => outline?.length > 3)
        .map((rings) => rings.filter((ring) => ring.length > 3)),
    });
  }
}

/** Some tools put a space after each comma, which the standard keeps for parting the points. */
function pointsIn(text: string): Point[] {
  const points: Point[] = [];
  for (const tuple of text.trim().replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ')) {
    const [x, y] = tuple.split(',').map(Number.parseFloat);
    if (Number.isFinite(x) && Number.isFinite(y)) points.push([x, y]);
  }
  return points;
}

function closed(ring: Point[]): Point[] {
  return ring.length === 0 || String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
}

/** Many tools put a cell's values only in its balloon: as lines of "key: value", or as a table of two columns. */
function pairsIn(html: string): [string, string][] {
  return html
    .slice(0, 20_000)
    .replace(/<\/t[dh]>\s*<t[dh][^<>]*>/gi, ':')
    .replace(/<(br|\/tr|\/p|\/div|\/li)[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .split('\n')
    .flatMap((line): [string, string][] => {
      const pair = /^([^:：=]{1,60})[:：=]+(.*)$/.exec(line.trim());
      return pair === null ? [] : [[pair[1].trim(), pair[2]]];
    });
}
