import { z } from 'zod';

export function isTileAddress(url: string): boolean {
  // Leaflet throws on any other name in braces.
  const bare = url.replace(/\{(z|x|y|-y|s|r)\}/g, '0');
  return (
    /^https?:\/\/[\w.:-]+\/[^{}\s]*$/.test(bare) && url.includes('{z}') && url.includes('{x}') && /\{-?y\}/.test(url)
  );
}

export const tileAddressRule = 'must be an address such as https://tiles.example/{z}/{x}/{y}.png';

export const baseMapChoiceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('none') }),
  z.strictObject({ kind: z.literal('osm') }),
  z.strictObject({ kind: z.literal('xyz'), url: z.string().refine(isTileAddress, { error: tileAddressRule }) }),
  z.strictObject({ kind: z.literal('pmtiles'), path: z.string() }),
]);

export type BaseMapChoice = z.infer<typeof baseMapChoiceSchema>;

export interface BaseMap {
  choice: BaseMapChoice;
  name: string;
  /** Plain text. */
  credit: string;
  zooms: [least: number, most: number];
}

export const openStreetMap = {
  tiles: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  copyright: 'https://www.openstreetmap.org/copyright',
};

/** Where a base map's tiles come from, as a content security policy names it. Null if they need no network. */
export function tileHostOf(choice: BaseMapChoice): string | null {
  if (choice.kind === 'none' || choice.kind === 'pmtiles') return null;
  const [scheme, , host] = (choice.kind === 'osm' ? openStreetMap.tiles : choice.url).split('/');
  // A policy can't spell a label with a placeholder or an underscore.
  return `${scheme}//${host.replace(/^.*[{_][^.:]*/, '*')}`;
}
