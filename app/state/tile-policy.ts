import { type BaseMap, tileHostOf } from '../../src/protocol/base-map.ts';

let allowed: string | null | undefined;

/**
 * The page's content security policy allows the tile host that was in use when it loaded, so another host needs a
 * fresh page. The backend has all the work, so nothing is lost. Returns whether this page can go on.
 */
export function admitTiles({ choice }: BaseMap): boolean {
  const host = tileHostOf(choice);
  if (allowed === undefined) allowed = host;
  if (host === null || host === allowed) return true;
  location.reload();
  return false;
}
