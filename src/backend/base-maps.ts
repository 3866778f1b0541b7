import fs from 'node:fs';
import path from 'node:path';
import { PMTiles, type RangeResponse, TileType } from 'pmtiles';
import { InputError } from '../network/errors.ts';
import { type BaseMap, type BaseMapChoice, tileHostOf } from '../protocol/base-map.ts';
import type { Environment } from '../system/environment.ts';
import { onFile, writeFile } from '../system/files.ts';
import { baseMapFile, firstBaseMap } from '../system/first-base-map.ts';

const imageTypes: Partial<Record<TileType, string>> = {
  [TileType.Png]: 'image/png',
  [TileType.Jpeg]: 'image/jpeg',
  [TileType.Webp]: 'image/webp',
  [TileType.Avif]: 'image/avif',
};

const noBaseMap: BaseMap = { choice: { kind: 'none' }, name: 'None', credit: '', zooms: [0, 19] };

/** The user's choice of base map, which outlasts the project, and the tiles of a local archive. */
export class BaseMaps {
  current: BaseMap = noBaseMap;
  /** Settles once the last choice is back in effect. One whose file has gone leaves no base map. */
  readonly restored: Promise<void>;
  readonly #file: string;
  readonly #allowTiles: ((host: string | null) => void) | undefined;
  #archive: { tiles: PMTiles; imageType: string } | null = null;

  constructor(environment: Environment, allowTiles?: (host: string | null) => void) {
    this.#file = baseMapFile(environment);
    this.#allowTiles = allowTiles;
    this.restored = this.#use(firstBaseMap(environment)).catch(() => {});
  }

  async choose(choice: BaseMapChoice): Promise<void> {
    await this.#use(choice);
    onFile('create', this.#file, () => fs.mkdirSync(path.dirname(this.#file), { recursive: true }));
    writeFile(this.#file, JSON.stringify(choice));
  }

  /** As a data URL. Null where the archive has none. */
  async tile(z: number, x: number, y: number): Promise<string | null> {
    const archive = this.#archive;
    const tile = await archive?.tiles.getZxy(z, x, y);
    return archive && tile ? `data:${archive.imageType};base64,${Buffer.from(tile.data).toString('base64')}` : null;
  }

  async #use(choice: BaseMapChoice): Promise<void> {
    if (choice.kind === 'pmtiles') return this.#open(choice).then(() => this.#allowTiles?.(null));
    this.#allowTiles?.(tileHostOf(choice));
    this.#archive = null;
    if (choice.kind === 'none') this.current = noBaseMap;
    else if (choice.kind === 'osm')
      this.current = { ...noBaseMap, choice, name: 'OpenStreetMap', credit: '© OpenStreetMap contributors' };
    else
      this.current = {
        ...noBaseMap,
        choice,
        name: choice.url.split('/')[2],
        credit: `Tiles from ${choice.url.split('/')[2]}`,
      };
  }

  async #open(choice: BaseMapChoice & { kind: 'pmtiles' }): Promise<void> {
    const file = choice.path;
    const refuse = (cause: string): InputError => new InputError(`Cannot use ${file} as a base map.\n${cause}`);
    if (Buffer.from(readRange(file, 0, 7)).toString() !== 'PMTiles')
      throw refuse('It is not a PMTiles version 3 archive.');
    const tiles = new PMTiles({
      getKey: (): string => file,
      getBytes: async (offset: number, length: number): Promise<RangeResponse> => ({
        data: readRange(file, offset, length),
      }),
    });
    const [header, metadata] = await Promise.all([tiles.getHeader(), tiles.getMetadata()]).catch(() => {
      throw refuse('The archive is damaged or cut short.');
    });
    const imageType = imageTypes[header.tileType];
    if (imageType === undefined) throw refuse('It holds vector tiles. Choose an archive of images.');

    const attribution: unknown = Reflect.get(Object(metadata), 'attribution');
    const credit = typeof attribution === 'string' ? attribution.replace(/<[^>]*>/g, '').replace(/&copy;/g, '©') : '';
    this.#archive = { tiles, imageType };
    this.current = { choice, name: path.basename(file), credit, zooms: [header.minZoom, header.maxZoom] };
  }
}

function readRange(file: string, offset: number, length: number): ArrayBuffer {
  return onFile('open', file, () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const bytes = new Uint8Array(Math.min(length, fs.fstatSync(descriptor).size));
      return bytes.buffer.slice(0, fs.readSync(descriptor, bytes, 0, bytes.length, offset));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}
