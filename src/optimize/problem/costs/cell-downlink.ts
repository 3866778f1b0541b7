import type { Downlink } from '../../../radio/load/downlink.ts';
import { takenPowerFactor } from '../../../radio/load/hsdpa.ts';
import type { Model } from '../../../radio/model.ts';

/** One cell's mean downlink in closed form, with other sums than those of a solution but the same interference. */
export class CellDownlink {
  /** After `solve`. The last two are only for a network with HSDPA. */
  transmittedMw = 0;
  load = 0;
  hsdpaMw = 0;
  hsdpaLoad = 0;
  readonly #model: Model;
  readonly #at: Downlink;

  constructor(model: Model, at: Downlink) {
    this.#model = model;
    this.#at = at;
  }

  solve(cell: number, pilotMw: number, users: number, meanMw: number, hsdpaMeanMw: number): void {
    const { radio, downlinkShare, hsdpa } = this.#model;
    const at = this.#at;
    const maxPowerMw = this.#model.maxPowerMw[cell];
    // Its users need a share of the cell's own power, so T = fixed + share · T, up to the maximum.
    const ownShare = users * downlinkShare * (1 - radio.orthogonality);
    const needMw = pilotMw * (1 + radio.commonChannelRatio) + meanMw;
    let fixedMw = needMw - ownShare * at.transmittedMw[cell];
    if (hsdpa !== null && at.hsdpa !== null) {
      this.hsdpaMw = hsdpa.powerMw(maxPowerMw, needMw);
      const takenMw = hsdpaMeanMw * takenPowerFactor(this.hsdpaMw / at.hsdpa.powerMw[cell]);
      this.hsdpaLoad = takenMw / this.hsdpaMw;
      fixedMw += takenMw;
    }
    this.transmittedMw = fixedMw < maxPowerMw * (1 - ownShare) ? fixedMw / (1 - ownShare) : maxPowerMw;
    this.load = (fixedMw + ownShare * this.transmittedMw) / maxPowerMw;
  }
}
