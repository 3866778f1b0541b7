import type { Radio } from '../network/schema.ts';
import { Coverage } from './coverage/coverage.ts';
import { computeGains, type Gains } from './gain-table/gain-table.ts';
import type { Links } from './gain-table/links.ts';
import type { PatchTree } from './gain-table/patch-tree.ts';
import type { Transmitter } from './gain-table/transmitters.ts';
import { spreadsDb, usersPerPlace } from './shadowing/log-normal.ts';
import { type CrowdSettings, drawShadowing, type ShadowedGains } from './shadowing/shadowed-gains.ts';

/**
 * The points that the equations sum over. Without shadowing they are the traffic points themselves.
 * With it they are drawn users, several to a place, each with gains of its own.
 */
export interface Crowd {
  /** The places' mean gains. */
  gains: Gains;
  shadowed: ShadowedGains | null;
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
  settings: CrowdSettings;
}

/** A site is left to the far links only if its shadowing would have to be this many spreads for it to matter. */
const nearSpreads = 2;

/** With an `earlier` crowd on the same places the result is the same, but what no change reaches is reused. */
export function drawCrowd(
  tree: PatchTree,
  transmitters: Transmitter[],
  settings: CrowdSettings,
  earlier?: Crowd,
): Crowd {
  const { radio } = settings;
  // A search changes the gains of a crowd that was drawn for tilting, so that one is never shared.
  const isSameDraw = earlier?.settings.seed === settings.seed && !earlier.settings.tilting && !settings.tilting;
  const reusable = isSameDraw && earlier.gains.tree === tree ? earlier : undefined;
  if (reusable !== undefined && isAlike(reusable, transmitters, settings)) return reusable;

  const windowDb = radio.handoverWindowDb + nearSpreads * spreadsDb(radio).siteDb;
  const gains = computeGains(transmitters, tree, windowDb, { from: reusable?.gains, isKept: settings.isEdited });
  const drawn = reusable?.shadowed ? { ...reusable, shadowed: reusable.shadowed } : undefined;
  const shadowed = isShadowed(radio) ? drawShadowing(gains, settings, drawn) : null;
  const links = shadowed?.links ?? gains.near;
  const coverage = new Coverage({ gains, shadowed }, radio);
  if (reusable !== undefined) coverage.inherit(reusable.coverage);

  const perPlace = shadowed === null ? 1 : usersPerPlace;
  const totalUsers = tree.users.reduce((total, users) => total + users, 0);
  const users = new Float64Array(perPlace * tree.users.length);
  const parts = new Float64Array(users.length);
  let totalParts = 0;
  for (let point = 0; point < users.length; point++) {
    users[point] = tree.users[Math.floor(point / perPlace)] / perPlace;
    parts[point] = Math.ceil((users[point] / totalUsers) * 2 ** 44);
    totalParts += parts[point];
  }
  return { gains, shadowed, links, users, parts, totalParts, coverage, settings };
}

export function isShadowed({ shadowingDb }: Pick<Radio, 'shadowingDb'>): boolean {
  return shadowingDb > 0;
}

function isAlike({ gains, settings }: Crowd, transmitters: Transmitter[], { siteKeys }: CrowdSettings): boolean {
  return (
    gains.transmitters.length === transmitters.length &&
    transmitters.every(
      ({ key }, cell) => key === gains.transmitters[cell].key && siteKeys[cell] === settings.siteKeys[cell],
    )
  );
}

/** The mean over users of a value per point. */
export function shareOfUsers({ parts, totalParts }: Crowd, valueAt: (point: number) => number | boolean): number {
  let total = 0;
  for (let point = 0; point < parts.length; point++) total += parts[point] * Number(valueAt(point));
  return total / totalParts;
}
