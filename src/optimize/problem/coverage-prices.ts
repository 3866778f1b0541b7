import type { Model } from '../../radio/model.ts';
import type { Orientation } from '../../radio/propagation/cell-gain.ts';
import { type ConstrainedShare, type CoverageShares, listShares } from './coverage-constraints.ts';
import { CoverageTracker } from './moves/coverage-tracker.ts';
import type { PilotLevels } from './moves/pilot-levels.ts';
import type { PilotTracker } from './moves/pilot-tracker.ts';

/** A tracker, and the parts that the move being priced would gain: by level of the cell, and by carrier on the rest of its antenna. */
interface Tracked {
  tracker: CoverageTracker;
  byLevel: Float64Array;
  byMates: Float64Array;
}

export interface Constraint extends Omit<ConstrainedShare, 'share'>, Tracked {
  target: number;
}

/** A problem's coverage constraints, and what a move would leave of them. */
export class CoveragePrices {
  /** The whole network's coverage comes first. */
  readonly constraints: Constraint[];
  readonly trackers: CoverageTracker[];
  /** It counts reachable users. Only capacity needs it, and that aim always has one. */
  readonly reach: Tracked;
  readonly #tracked: Tracked[];
  readonly #carrierOfCell: Int32Array;
  #carrier = 0;

  constructor(model: Model, targets: CoverageShares, traffic: PilotTracker, area: PilotTracker | null) {
    const widest = traffic.pilotLevels.reduce((most, { levelsMw }) => Math.max(most, levelsMw.length), 0);
    const byName = new Map<string, Tracked>();
    this.constraints = listShares(targets).map(({ share: target, ...named }) => {
      const { name } = named;
      const tracked = byName.get(name) ?? {
        tracker: new CoverageTracker((name === 'area' && area) || traffic, name === 'rscp' ? 'rscp' : 'usable'),
        byLevel: new Float64Array(widest),
        byMates: new Float64Array(model.carrierParts.length),
      };
      byName.set(name, tracked);
      return { ...named, ...tracked, target };
    });
    this.#tracked = [...byName.values()];
    this.trackers = this.#tracked.map(({ tracker }) => tracker);
    this.reach = byName.get('rscp') ?? this.constraints[0];
    this.#carrierOfCell = model.carrierOfCell;
  }

  /** Call before each move is priced. */
  clear(): void {
    for (const { byMates } of this.#tracked) byMates.fill(0);
  }

  /** Prices some levels of a cell, in another orientation unless that is null. */
  price(cell: number, levels: PilotLevels, orientation: Orientation | null): void {
    this.#carrier = this.#carrierOfCell[cell];
    for (const { tracker, byLevel } of this.#tracked)
      tracker.price(cell, levels, tracker.pilots.gainsAt(cell, orientation), byLevel);
  }

  /** Adds a cell that only moves with its antenna, at its one `level`. */
  priceMate(cell: number, level: PilotLevels, orientation: Orientation | null): void {
    this.price(cell, level, orientation);
    for (const { byLevel, byMates } of this.#tracked) byMates[this.#carrier] += byLevel[0];
  }

  /** With the cell that was priced last at a column. */
  shareAt({ tracker, byLevel, byMates }: Tracked, column: number, carrier?: number): number {
    if (carrier !== undefined)
      return tracker.shareWith(byMates[carrier] + (carrier === this.#carrier ? byLevel[column] : 0), carrier);
    let gained = byLevel[column];
    for (let each = 0; each < byMates.length; each++) gained += byMates[each];
    return tracker.shareWith(gained);
  }
}
