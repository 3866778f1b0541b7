import { randomNormal, randomPoisson } from 'd3-random';
import seedrandom from 'seedrandom';
import { offset, toVector, type Vector } from '../../network/geo.ts';
import { allPoints } from '../../network/queries.ts';
import type { Network, TrafficPoint } from '../../network/schema.ts';
import { usualJitterM } from '../../network/traffic-sample.ts';
import { fromDb } from '../../radio/units.ts';
import type { CheckSettings } from '../../schemas/check.ts';

/** One user, as every plan finds it. */
export interface User {
  place: Vector;
  service: number;
  /** By site, as a factor on the gain. It holds until the next user is drawn. */
  shadowing: Float64Array;
  /** Uniform on [0, 1), for thinning its weak links. */
  chance: number;
}

/** An endless line of independent users. Today's traffic is the first `count`, and more traffic is more of the same line. */
export interface Snapshot {
  count: number;
  next(): User;
}

/** One stream of random numbers. */
export interface Dice {
  random(): number;
  /** By site, as a factor on the gain. It holds until the next call. */
  shadowing(): Float64Array;
  noShadowing: Float64Array;
}

/** Draws users from a network's traffic and services. */
export class RandomUsers {
  readonly meanUsers: number;
  readonly jitterM: number;
  readonly #points: TrafficPoint[];
  readonly #usersUpTo: number[];
  readonly #sharesUpTo: number[];
  readonly #settings: CheckSettings;
  readonly #siteCount: number;

  constructor(network: Network, siteCount: number, settings: CheckSettings) {
    this.#points = allPoints(network).filter(({ users }) => users > 0);
    this.#usersUpTo = runningTotals(this.#points.map(({ users }) => users));
    this.#sharesUpTo = runningTotals(network.services.map(({ share }) => share));
    this.#settings = settings;
    this.#siteCount = siteCount;
    this.meanUsers = this.#usersUpTo[this.#points.length - 1];
    this.jitterM = settings.jitterM ?? usualJitterM(this.#points);
  }

  /** A Poisson number of users in all, each at a point drawn by weight, is a Poisson number at each point. */
  snapshot(index: number): Snapshot {
    const { random, shadowing: drawShadowing } = this.dice('snapshot', index);
    const next = (): User => {
      const point = this.#points[drawn(this.#usersUpTo, random())];
      const [radiusM, angle] = [this.jitterM * Math.sqrt(random()), 2 * Math.PI * random()];
      const shadowing = drawShadowing();
      const place = toVector(offset(point, radiusM * Math.cos(angle), radiusM * Math.sin(angle)));
      return { place, service: drawn(this.#sharesUpTo, random()), shadowing, chance: random() };
    };
    return { count: randomPoisson.source(random)(this.meanUsers)(), next };
  }

  /** Each purpose has a stream of its own in each snapshot, so the users don't depend on what else is drawn. */
  dice(purpose: 'snapshot' | 'carriers', index: number): Dice {
    const { seed, shadowingDb, siteCorrelation } = this.#settings;
    const random = seedrandom.alea(`${purpose} ${seed}/${index}`);
    const normal = randomNormal.source(random)();
    const noShadowing = new Float64Array(this.#siteCount).fill(1);
    const factors = noShadowing.slice();
    const [commonDb, ownDb] = [siteCorrelation, 1 - siteCorrelation].map((share) => shadowingDb * Math.sqrt(share));
    const shadowing = (): Float64Array => {
      if (shadowingDb === 0) return noShadowing;
      const sharedDb = commonDb * normal();
      for (let site = 0; site < factors.length; site++) factors[site] = fromDb(sharedDb + ownDb * normal());
      return factors;
    };
    return { random, shadowing, noShadowing };
  }
}

export function runningTotals(values: number[]): number[] {
  let total = 0;
  return values.map((value) => {
    total += value;
    return total;
  });
}

export function drawn(totals: number[], chance: number): number {
  const target = chance * totals[totals.length - 1];
  let [low, high] = [0, totals.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (totals[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}
