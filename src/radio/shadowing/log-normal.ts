import seedrandom from 'seedrandom';
import type { Radio, Site } from '../../network/schema.ts';
import { fromDb, toDb } from '../units.ts';
import { normalCdf, normalQuantiles } from './normal-distribution.ts';

/** So many users stand at each place of a crowd. They share its mean gains, and differ in their shadowing. */
export const usersPerPlace = 8;

/** The spreads of the shadowing that is common to all of a user's links, and of that to one site. */
export function spreadsDb({ shadowingDb, siteCorrelation }: Radio): { commonDb: number; siteDb: number } {
  return { commonDb: shadowingDb * Math.sqrt(siteCorrelation), siteDb: shadowingDb * Math.sqrt(1 - siteCorrelation) };
}

/** The mean of a log-normal factor whose median is 1. */
export function meanFactor(spreadDb: number): number {
  return Math.exp(Math.log(fromDb(spreadDb)) ** 2 / 2);
}

const groupBits = 10;
let groups: Float64Array | undefined;

/**
 * Groups of `usersPerPlace` log-normal factors. Each has one from every eighth of the distribution, in a
 * random order, so a place's few users stand for many.
 */
export function stratifiedFactors(spreadDb: number): Float64Array {
  groups ??= stratifiedNormals();
  return groups.map((z) => fromDb(spreadDb * z));
}

function stratifiedNormals(): Float64Array {
  const random = seedrandom.alea('shadowing');
  const count = 2 ** groupBits;
  const quantiles = normalQuantiles(count * usersPerPlace);
  const shuffle = (values: Float64Array): void => {
    for (let last = values.length - 1; last > 0; last--) {
      const other = Math.floor(random() * (last + 1));
      [values[last], values[other]] = [values[other], values[last]];
    }
  };
  for (let slice = 0; slice < usersPerPlace; slice++) shuffle(quantiles.subarray(slice * count, (slice + 1) * count));
  const dealt = quantiles.map(
    (_, index) => quantiles[(index % usersPerPlace) * count + Math.floor(index / usersPerPlace)],
  );
  for (let group = 0; group < count; group++)
    shuffle(dealt.subarray(group * usersPerPlace, (group + 1) * usersPerPlace));
  return dealt;
}

/** Where the group for a place and a site starts. It depends on those two alone, so an edit elsewhere leaves it be. */
export function groupOf(placeKey: number, siteKey: number): number {
  return (mixed(placeKey, siteKey) >>> (32 - groupBits)) * usersPerPlace;
}

/** A 32-bit hash of two integers. */
export function mixed(first: number, second: number): number {
  const hash = Math.imul(first ^ (first >>> 15), 0x2c1b3c6d) + second;
  const again = Math.imul(hash ^ (hash >>> 16), 0x297a2d39);
  return Math.imul(again ^ (again >>> 15), 0x85ebca6b);
}

/** Ids and names change with an import or a renaming, so a site is known by the square, some 200 m wide, that it stands in. */
const squaresPerDegree = 500;

export function siteKeysOf(sites: Site[]): Map<Site, number> {
  const taken = new Set<number>();
  return new Map(
    sites.map((site) => {
      let key = mixed(Math.round(site.lat * squaresPerDegree), Math.round(site.lon * squaresPerDegree));
      while (taken.has(key)) key++;
      taken.add(key);
      return [site, key];
    }),
  );
}

/** Further out than this many spreads, a chance counts as 0 or 1. */
const widestZ = 3.5;
const mostEntries = 4096;
/** A smaller spread is as good as none. */
export const leastSpreadDb = 0.001;

/** The chance that a margin survives log-normal shadowing. A float's bits rise with its logarithm, so they index a table. */
export class MarginChance {
  /** A float, and its bits. */
  readonly #float = new Float32Array(1);
  readonly #bits = new Int32Array(this.#float.buffer);
  /** From a chance of 0 to one of 1. */
  readonly #chances: Float64Array;
  readonly #firstBits: number;
  readonly #shift: number;

  constructor(wantedDb: number) {
    const spreadDb = Math.max(leastSpreadDb, wantedDb);
    const [firstBits, lastBits] = new Int32Array(
      Float32Array.of(-widestZ, widestZ).map((z) => fromDb(z * spreadDb)).buffer,
    );
    this.#firstBits = firstBits;
    this.#shift = Math.max(0, Math.ceil(Math.log2((lastBits - firstBits) / mostEntries)));
    this.#chances = Float64Array.from({ length: ((lastBits - firstBits) >> this.#shift) + 1 }, (_, entry) => {
      this.#bits[0] = firstBits + (entry + 0.5) * 2 ** this.#shift;
      return normalCdf(toDb(this.#float[0]) / spreadDb);
    });
    this.#chances[0] = 0;
    this.#chances[this.#chances.length - 1] = 1;
  }

  /** `margin` is a ratio to the threshold, and may be negative. */
  of(margin: number): number {
    this.#float[0] = margin;
    const entry = (Math.max(this.#bits[0], this.#firstBits) - this.#firstBits) >> this.#shift;
    return this.#chances[Math.min(entry, this.#chances.length - 1)];
  }
}
