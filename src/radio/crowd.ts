import type { Radio } from '../network/schema.ts';
import { carrierShares } from './coverage/carrier-shares.ts';
import { Coverage } from './coverage/coverage.ts';
import { computeGains, type Gains } from './gain-table/gain-table.ts';
import type { Links } from './gain-table/links.ts';
import type { PatchTree } from './gain-table/patch-tree.ts';
import type { Transmitter } from './gain-table/transmitters.ts';
import { spreadsDb, usersPerPlace } from './shadowing/log-normal.ts';
import { type CrowdSettings, drawShadowing, type ShadowedGains } from './shadowing/shadowed-gains.ts';

/**
 * The points that the equations sum over. Without shadowing they are the traffic points themselves.
 * With it they are drawn users, several to a place, each with gains of its own. Each carrier has as many, in a row.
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
  /** Per carrier. */
  carrierParts: number[];
  /** Per point of `gains`, the share of its place's users who are on its carrier. Null with one carrier. */
  shares: Float64Array | null;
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
  // A search changes the gains of a crowd that was drawn for reorienting, so that one is never shared.
  const isSameDraw = earlier?.settings.seed === settings.seed && !earlier.settings.reorienting && !settings.reorienting;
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
  const { division } = settings;
  const isDividedAlike = earlier?.gains.tree === tree && earlier.settings.division?.key === division?.key;
  const shares = isDividedAlike
    ? earlier.shares
    : division && carrierShares(division, gains, windowDb, settings.reorienting);
  const placeUsers = shares?.map((share, place) => share * tree.users[place]) ?? tree.users;
  const totalUsers = placeUsers.reduce((total, users) => total + users, 0);
  const users = new Float64Array(perPlace * tree.users.length);
  const parts = new Float64Array(users.length);
  const carrierParts = new Array<number>(tree.carrierCount).fill(0);
  for (let point = 0; point < users.length; point++) {
    users[point] = placeUsers[Math.floor(point / perPlace)] / perPlace;
    parts[point] = Math.ceil((users[point] / totalUsers) * 2 ** 44);
    carrierParts[Math.floor((point * tree.carrierCount) / users.length)] += parts[point];
  }
  const totalParts = carrierParts.reduce((total, own) => total + own);
  return { gains, shadowed, links, users, parts, totalParts, carrierParts, shares, coverage, settings };
}

export function isShadowed({ shadowingDb }: Pick<Radio, 'shadowingDb'>): boolean {
  return shadowingDb > 0;
}

function isAlike(
  { gains, settings }: Crowd,
  transmitters: Transmitter[],
  { siteKeys, division }: CrowdSettings,
): boolean {
  return (
    settings.division?.key === division?.key &&
    gains.transmitters.length === transmitters.length &&
    transmitters.every(
      ({ key }, cell) => key === gains.transmitters[cell].key && siteKeys[cell] === settings.siteKeys[cell],
    )
  );
}

// Where these take a carrier, it is an index among those on the air. Left out, it stands for them all.

export function pointsOn({ parts, carrierParts }: Crowd, carrier?: number): [first: number, end: number] {
  const each = parts.length / carrierParts.length;
  return carrier === undefined ? [0, parts.length] : [carrier * each, (carrier + 1) * each];
}

/** Some parts of a carrier's users, as a share of them. */
export function asShare({ totalParts, carrierParts }: Crowd, parts: number, carrier?: number): number {
  return parts / ((carrier === undefined ? totalParts : carrierParts[carrier]) || 1);
}

/** The same for parts per point. */
export function shareOfParts(crowd: Crowd, perPoint: Float64Array, carrier?: number): number {
  let total = 0;
  for (let [point, end] = pointsOn(crowd, carrier); point < end; point++) total += perPoint[point];
  return asShare(crowd, total, carrier);
}

/** The mean over users of a value per point. */
export function shareOfUsers(crowd: Crowd, valueAt: (point: number) => number | boolean, carrier?: number): number {
  const { parts } = crowd;
  let total = 0;
  for (let [point, end] = pointsOn(crowd, carrier); point < end; point++)
    total += parts[point] * Number(valueAt(point));
  return asShare(crowd, total, carrier);
}
