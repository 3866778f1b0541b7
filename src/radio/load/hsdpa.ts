import type { Network } from '../../network/schema.ts';
import { isHsdpa } from '../../network/services.ts';
import { blockBitsByCqi, blockMs, cqiLine, hsdpaSpreadingFactor } from '../cqi-table.ts';
import { tie } from '../units.ts';

const stepsPerNeper = 10 / Math.LN10 / cqiLine.dbPerStep;
/** In steps above CQI 1. */
const stepAtUnitSinr = cqiLine.cqi - 1 - cqiLine.sinrDb / cqiLine.dbPerStep;
const lastStep = blockBitsByCqi.length - 1;

/** Over the whole table, a rate grows about as the SINR to this power. Only estimates use it. */
export const rateExponent = 0.75;

/** So this is about how the power that users take on average, time × H, changes when H does by a factor. */
export function takenPowerFactor(powerFactor: number): number {
  return Math.sqrt(Math.sqrt(powerFactor));
}

/** The shared downlink channel, and what its users ask of it. */
export class Hsdpa {
  /** Of all users: the share on HSDPA, and what the average one asks for. */
  readonly userShare: number;
  readonly demandKbps: number;
  /** After `draw`, per user: the mean power, the mean of its square, and the share who need more than a link may have. */
  meanMw = 0;
  squareMw2 = 0;
  shareOut = 0;
  readonly #services: { share: number; demandKbps: number }[];
  readonly #ratesKbps: Float64Array;
  readonly #sinrGain: number;
  readonly #ownShare: number;
  readonly #leastShare: number;

  constructor({ services, radio }: Pick<Network, 'services' | 'radio'>) {
    this.#services = services
      .filter(isHsdpa)
      .map(({ share, activity, downlinkKbps }) => ({ share, demandKbps: activity * downlinkKbps }));
    this.userShare = this.#services.reduce((total, { share }) => total + share, 0);
    this.demandKbps = this.#services.reduce((total, { share, demandKbps }) => total + share * demandKbps, 0);
    this.#ratesKbps = Float64Array.from(blockBitsByCqi, (bits) => ((1 - radio.hsdpaResendShare) * bits) / blockMs);
    this.#sinrGain = hsdpaSpreadingFactor * (1 - radio.hsdpaControlShare);
    this.#ownShare = 1 - radio.orthogonality;
    this.#leastShare = radio.hsdpaLeastShare;
  }

  /** H: what a cell sends it with, once the common and dedicated channels have what they need. */
  powerMw(maxMw: number, needMw: number): number {
    return Math.max(this.#leastShare * maxMw, maxMw - needMw);
  }

  /**
   * What a terminal must overcome, as a power at its server. `heardMw` is all that it hears while the server
   * transmits `ownMw`, referred to the server too. A cell is at its maximum while it sends HSDPA.
   */
  interferenceMw(maxMw: number, ownMw: number, heardMw: number): number {
    return this.#ownShare * maxMw + heardMw - ownMw;
  }

  sinr(powerMw: number, interferenceMw: number): number {
    return (this.#sinrGain * powerMw) / interferenceMw;
  }

  cqi(sinr: number): number {
    return 1 + stepAt(sinr);
  }

  /** While the user has the channel to itself. */
  rateKbps(sinr: number): number {
    const step = stepAt(sinr);
    const below = Math.min(lastStep - 1, step | 0);
    return this.#ratesKbps[below] + (step - below) * (this.#ratesKbps[below + 1] - this.#ratesKbps[below]);
  }

  /** Whether a rate is at neither end of the table, and so follows the SINR. */
  isResponsive(rateKbps: number): boolean {
    return rateKbps > this.#ratesKbps[0] && rateKbps < this.#ratesKbps[lastStep];
  }

  /** A user's share of the time, times the channel's power, is what it draws from its cell on average. */
  draw(powerMw: number, rateKbps: number, mostMw: number): void {
    this.meanMw = this.squareMw2 = this.shareOut = 0;
    for (const { share, demandKbps } of this.#services) {
      const wantedMw = (powerMw * demandKbps) / rateKbps;
      const takenMw = Math.min(mostMw, wantedMw);
      this.meanMw += share * takenMw;
      this.squareMw2 += share * takenMw * takenMw;
      if (wantedMw > mostMw * tie) this.shareOut += share;
    }
  }
}

function stepAt(sinr: number): number {
  return Math.max(0, Math.min(lastStep, stepsPerNeper * Math.log(sinr) + stepAtUnitSinr));
}

/** A user has the channel for the time that the cell's other users leave. */
export function throughputKbps(rateKbps: number, hsdpaLoad: number): number {
  return rateKbps * Math.max(0, 1 - hsdpaLoad);
}
