import type { Radio } from '../network/schema.ts';
import { Coverage } from './coverage/coverage.ts';
import { computeGains, type Gains } from './gain-table/gain-table.ts';
import type { Links } from './gain-table/links.ts';
import type { Terrain } from './gain-table/patch-tree.ts';
import type { Source } from './gain-table/transmitters.ts';
import { spreadsDb, usersPerPlace } from './shadowing/log-normal.ts';
import { castShadows, type Dealing, type Shadows } from './shadowing/shadowed-gains.ts';

/**
 * The points that the equations sum over. Without shadowing they are the places of the terrain themselves.
 * With it they are drawn users, several to a place, each with gains of its own.
 */
export interface Crowd {
  /** The places' mean gains. */
  gains: Gains;
  shadows: Shadows | null;
  /** A row per point. It holds every cell that can be in the active set there, under any plan within bounds. */
  links: Links;
  /** Per point. */
  users: Float64Array;
  /**
   * Per point, its users as a whole number of tiny parts. Sums of these are exact in any order, so a
   * plan that keeps the coverage reports not a bit less.
   */
  parts: Float64Array;
  totalParts: number;
  coverage: Coverage;
  dealing: Dealing;
}

/** A site is left to the far links only if its shadowing would have to be this many spreads for it to matter. */
const nearSpreads = 2;

/** With an `earlier` crowd on the same terrain the result is the same, but what no change reaches is reused. */
export function gatherCrowd(terrain: Terrain, sources: Source[], dealing: Dealing, earlier?: Crowd): Crowd {
  const { radio } = dealing;
  // A search changes the gains of a crowd that was gathered for tilting, so that one is never shared.
  const isSameDeal = earlier?.dealing.seed === dealing.seed && !earlier.dealing.tilting && !dealing.tilting;
  const reusable = isSameDeal && earlier.gains.terrain === terrain ? earlier : undefined;
  if (reusable !== undefined && isAlike(reusable, sources, dealing)) return reusable;

  const windowDb = radio.handoverWindowDb + nearSpreads * spreadsDb(radio).siteDb;
  const gains = computeGains(sources, terrain, windowDb, { from: reusable?.gains, isKept: dealing.isEdited });
  const cast = reusable?.shadows ? { ...reusable, shadows: reusable.shadows } : undefined;
  const shadows = isShadowed(radio) ? castShadows(gains, dealing, cast) : null;
  const links = shadows?.links ?? gains.near;
  const coverage = new Coverage({ gains, shadows }, radio);
  if (reusable !== undefined) coverage.inherit(reusable.coverage);

  const perPlace = shadows === null ? 1 : usersPerPlace;
  const totalUsers = terrain.users.reduce((total, users) => total + users, 0);
  const users = new Float64Array(perPlace * terrain.users.length);
  const parts = new Float64Array(users.length);
  let totalParts = 0;
  for (let point = 0; point < users.length; point++) {
    users[point] = terrain.users[Math.floor(point / perPlace)] / perPlace;
    parts[point] = Math.ceil((users[point] / totalUsers) * 2 ** 44);
    totalParts += parts[point];
  }
  return { gains, shadows, links, users, parts, totalParts, coverage, dealing };
}

export function isShadowed({ shadowingDb }: Pick<Radio, 'shadowingDb'>): boolean {
  return shadowingDb > 0;
}

function isAlike({ gains, dealing }: Crowd, sources: Source[], { siteKeys }: Dealing): boolean {
  return (
    gains.sources.length === sources.length &&
    sources.every(({ key }, cell) => key === gains.sources[cell].key && siteKeys[cell] === dealing.siteKeys[cell])
  );
}

/** The mean over users of a value per point. */
export function shareOfUsers({ parts, totalParts }: Crowd, valueAt: (point: number) => number | boolean): number {
  let total = 0;
  for (let point = 0; point < parts.length; point++) total += parts[point] * Number(valueAt(point));
  return total / totalParts;
}
