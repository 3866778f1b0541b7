import type { Model } from '../model.ts';
import { tie } from '../units.ts';

/** No one link may take more than this share of its cell's power. It is the Monte Carlo check's default too. */
export const mostLinkShare = 0.25;

/**
 * What the users of a point draw from each cell that transmits to them, over all services. Their demand is
 * x = 1 / Σ g/(Io − α T g) over those cells, and a user needs its service's share of that from each.
 */
export class LinkPower {
  /** After `set`, per user: the mean power, the mean of its square, and the share who need more than a link may have. */
  meanMw = 0;
  squareMw2 = 0;
  shareOut = 0;
  readonly #services: Model['services'];
  readonly #meanShare: number;
  readonly #squareShare: number;
  readonly #largestShare: number;

  constructor({ services, downlinkShare }: Model) {
    this.#services = services;
    this.#meanShare = downlinkShare;
    this.#squareShare = services.reduce((total, own) => total + own.share * (own.activity * own.downlinkShare) ** 2, 0);
    this.#largestShare = Math.max(...services.map((service) => service.downlinkShare));
  }

  set(demandMw: number, mostMw: number): void {
    if (this.#largestShare * demandMw > mostMw) {
      this.#setLimited(demandMw, mostMw);
      return;
    }
    this.meanMw = this.#meanShare * demandMw;
    this.squareMw2 = this.#squareShare * demandMw * demandMw;
    this.shareOut = 0;
  }

  #setLimited(demandMw: number, mostMw: number): void {
    this.meanMw = this.squareMw2 = this.shareOut = 0;
    for (const { share, activity, downlinkShare } of this.#services) {
      const powerMw = activity * Math.min(mostMw, downlinkShare * demandMw);
      this.meanMw += share * powerMw;
      this.squareMw2 += share * powerMw * powerMw;
      if (downlinkShare * demandMw > mostMw * tie) this.shareOut += share;
    }
  }
}
