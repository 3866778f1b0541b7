import type { Model } from '../model.ts';
import { normalExcess } from '../shadowing/normal-distribution.ts';
import { type Hsdpa, takenPowerFactor } from './hsdpa.ts';

/** What a cell's HSDPA users draw from it, as in `Hsdpa.draw`, while it sends the channel with `powerMw`. */
export interface HsdpaDemand {
  powerMw: number;
  meanMw: number;
  squareMw2: number;
}

/**
 * How many users one cell turns away. They come at random, so the power that they ask for has a spread, and the
 * cell sheds only what lies over its limit, by a normal tail. It is full when they ask for too much with the cell
 * itself at that limit, so that is where their need is taken.
 */
export class CellBlocking {
  /** After `downlink` or `uplink`: the share turned away, and what the cell then transmits or receives. */
  blocked = 0;
  powerMw = 0;
  /** After `downlinkWithHsdpa`: H. */
  hsdpaMw = 0;
  readonly #model: Model;
  /** Per user: the share of its own cell's power that it needs, and the mean square of its uplink load. */
  readonly #ownShare: number;
  readonly #squareLoad: number;

  constructor(model: Model) {
    this.#model = model;
    this.#ownShare = model.downlinkShare * (1 - model.radio.orthogonality);
    this.#squareLoad = model.services.reduce(
      (total, { share, activity, load }) => total + share * (activity * load) ** 2,
      0,
    );
  }

  /** The sums are over the users that it has a leg to, and were taken while it transmitted `atMw`. */
  downlink(cell: number, pilotMw: number, atMw: number, users: number, meanMw: number, squareMw2: number): void {
    const maxMw = this.#model.maxPowerMw[cell];
    const commonMw = pilotMw * (1 + this.#model.radio.commonChannelRatio);
    if (!(meanMw > 0 && squareMw2 > 0)) {
      this.blocked = 0;
      this.powerMw = Math.min(maxMw, commonMw);
      return;
    }
    // The users need fixed + own · T.
    const own = Math.min(users * this.#ownShare, meanMw / atMw);
    const fixedMw = meanMw - own * atMw;
    const fullMw = fixedMw + own * maxMw;
    const growth = fullMw / meanMw;
    this.blocked = shareShed(fullMw, squareMw2 * growth * growth, maxMw - commonMw);
    const kept = 1 - this.blocked;
    this.powerMw = Math.min(maxMw, (commonMw + kept * fixedMw) / Math.max(1e-9, 1 - kept * own));
  }

  /** HSDPA has the power that the other channels leave, so a cell is full when the two together need all of it. */
  downlinkWithHsdpa(
    hsdpa: Hsdpa,
    cell: number,
    pilotMw: number,
    atMw: number,
    users: number,
    meanMw: number,
    squareMw2: number,
    shared: HsdpaDemand,
  ): void {
    const maxMw = this.#model.maxPowerMw[cell];
    const commonMw = pilotMw * (1 + this.#model.radio.commonChannelRatio);
    const hasDedicated = meanMw > 0 && squareMw2 > 0;
    if (!(shared.meanMw > 0 && shared.squareMw2 > 0)) {
      this.downlink(cell, pilotMw, atMw, users, meanMw, squareMw2);
      this.hsdpaMw = hsdpa.powerMw(maxMw, this.powerMw);
      return;
    }
    const own = hasDedicated ? Math.max(0, Math.min(users * this.#ownShare, meanMw / atMw)) : 0;
    const fixedMw = hasDedicated ? meanMw - own * atMw : 0;
    const fullMw = fixedMw + own * maxMw;
    const variance = hasDedicated ? squareMw2 * (fullMw / meanMw) ** 2 : 0;
    const dedicatedMw = ((maxMw - commonMw) * fullMw) / (fullMw + shared.meanMw);
    const whenFull = takenPowerFactor(hsdpa.powerMw(maxMw, commonMw + dedicatedMw) / shared.powerMw);
    this.blocked = shareShed(
      fullMw + whenFull * shared.meanMw,
      variance + whenFull * whenFull * shared.squareMw2,
      maxMw - commonMw,
    );
    const kept = 1 - this.blocked;
    this.hsdpaMw = hsdpa.powerMw(maxMw, commonMw + kept * (fixedMw + own * atMw));
    const sharedMw = shared.meanMw * takenPowerFactor(this.hsdpaMw / shared.powerMw);
    this.powerMw = Math.min(maxMw, (commonMw + kept * (fixedMw + sharedMw)) / Math.max(1e-9, 1 - kept * own));
  }

  /** `load` is the sum over the users that it controls, of whom the downlink turns away `alreadyBlocked`. */
  uplink(cell: number, othersMw: number, load: number, alreadyBlocked: number): void {
    const { cellNoiseMw, radio, inReach } = this.#model;
    const floorMw = cellNoiseMw[cell] + othersMw;
    const room = 1 - (floorMw * (1 - radio.maxUplinkLoad)) / cellNoiseMw[cell];
    const shed = load > 0 ? shareShed(load, (load / inReach.meanLoad) * this.#squareLoad, room) : 0;
    // Both links fill up when many users come, so the same ones make room on both.
    this.blocked = Math.max(alreadyBlocked, shed);
    this.powerMw = floorMw / Math.max(1e-9, 1 - (1 - this.blocked) * load);
  }
}

/** The share of a random demand that lies over a limit. Users go whole, so the last frees more than it had to. */
function shareShed(mean: number, variance: number, limit: number): number {
  if (limit <= 0) return 1;
  const spread = Math.sqrt(variance);
  const overshoot = variance / (2 * mean);
  return Math.min(1, (spread * normalExcess((limit - overshoot - mean) / spread)) / mean);
}
