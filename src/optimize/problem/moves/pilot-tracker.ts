import type { Crowd } from '../../../radio/crowd.ts';
import type { Orientation } from '../../../radio/propagation/cell-gain.ts';
import { tie } from '../../../radio/units.ts';
import { indexLinks, type LinkIndex } from './link-index.ts';
import { OrientedGains } from './oriented-gains.ts';
import type { PilotLevels } from './pilot-levels.ts';
import { type Handover, PilotRanking } from './pilot-ranking.ts';

/** For a crowd of which only coverage matters. */
export const bestServerOnly: Handover = { activeSetSize: 1, handoverWindowDb: 0 };

/** Which pilots each point of a crowd hears best, kept up to date as cells move. */
export class PilotTracker {
  readonly crowd: Crowd;
  readonly pilotLevels: PilotLevels[];
  /** Whoever moves a cell sets its pilot here first. */
  readonly pilotsMw: Float64Array;
  readonly linkIndex: LinkIndex;
  readonly ranking: PilotRanking;
  /** Null unless the crowd was drawn for reorienting. */
  readonly orientedGains: OrientedGains | null;
  readonly #touched: Int32Array;
  #hasReoriented = false;

  constructor(crowd: Crowd, handover: Handover, pilotLevels: PilotLevels[], pilotsMw: Float64Array) {
    const { reorienting } = crowd.settings;
    this.crowd = crowd;
    this.pilotLevels = pilotLevels;
    this.pilotsMw = pilotsMw;
    this.linkIndex = indexLinks(crowd, pilotLevels, reorienting ? null : handover.handoverWindowDb);
    this.ranking = new PilotRanking(handover, this.linkIndex.byPoint, pilotsMw);
    this.orientedGains = reorienting ? new OrientedGains(crowd, this.linkIndex) : null;
    this.#touched = new Int32Array(crowd.users.length);
  }

  /** A cell's gains in another orientation, in the order of its links, until the next call. Null if the antenna stays. */
  gainsAt(cell: number, orientation: Orientation | null): Float64Array | null {
    return orientation === null ? null : (this.orientedGains?.gainsAt(cell, orientation) ?? null);
  }

  /** `orientation` is null if the antenna stays. Returns the points that are affected, which hold until the next call. */
  follow(cell: number, oldPilotMw: number, orientation: Orientation | null): Int32Array {
    const { ranking } = this;
    const { start, row: points, gain } = this.linkIndex.byCell;
    const reorients = orientation !== null;
    if (reorients) this.orientedGains?.reorient(cell, orientation);
    this.#hasReoriented ||= reorients;

    const reachMw = reorients ? Infinity : Math.max(oldPilotMw, this.pilotsMw[cell]) * tie * tie;
    let count = 0;
    for (let slot = start[cell], end = start[cell + 1]; slot < end; slot++) {
      const point = points[slot];
      // Unranked both before and after: nothing changes here.
      if (reachMw * gain[slot] < ranking.rscpMw[(point + 1) * ranking.width - 1]) continue;
      if (ranking.update(point, cell, gain[slot]) || reorients) this.#touched[count++] = point;
    }
    return this.#touched.subarray(0, count);
  }

  /** Brings Io up to date with the antennas, and makes its close calls exact if asked. Says whether it may have changed. */
  renewInterference(exact: boolean): boolean {
    const { coverage, users, shadowed } = this.crowd;
    const { rscpMw, width } = this.ranking;
    const [hasReoriented, resolves] = [this.#hasReoriented, exact && shadowed === null];
    this.#hasReoriented = false;
    if (hasReoriented) coverage.renew();
    if (resolves) for (let point = 0; point < users.length; point++) coverage.resolve(point, rscpMw[point * width]);
    return hasReoriented || resolves;
  }
}
