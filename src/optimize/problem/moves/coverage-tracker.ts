import { asShare } from '../../../radio/crowd.ts';
import type { PilotTest } from '../../../radio/load/active-sets.ts';
import type { PilotLevels } from './pilot-levels.ts';
import type { PilotTracker } from './pilot-tracker.ts';

/** How much of a crowd has a pilot under the present plan, and how much would at each of a cell's levels. */
export class CoverageTracker {
  readonly pilots: PilotTracker;
  /** Per point, and their sum. */
  readonly parts: Float64Array;
  totalParts = 0;
  readonly #carrierParts: Float64Array;
  readonly #pointsPerCarrier: number;
  readonly #isRscpOnly: boolean;
  readonly #steps: Float64Array;

  constructor(pilots: PilotTracker, test: PilotTest) {
    this.pilots = pilots;
    this.parts = new Float64Array(pilots.crowd.users.length);
    this.#carrierParts = new Float64Array(pilots.crowd.carrierParts.length);
    this.#pointsPerCarrier = this.parts.length / this.#carrierParts.length;
    this.#isRscpOnly = test === 'rscp';
    this.#steps = new Float64Array(
      pilots.pilotLevels.reduce((most, { levelsMw }) => Math.max(most, levelsMw.length), 0),
    );
    this.enterAll();
  }

  get share(): number {
    return this.totalParts / this.pilots.crowd.totalParts;
  }

  /** That of one carrier or of all, with some more parts covered. */
  shareWith(moreParts: number, carrier?: number): number {
    const parts = carrier === undefined ? this.totalParts : this.#carrierParts[carrier];
    return asShare(this.pilots.crowd, parts + moreParts, carrier);
  }

  enterAll(): void {
    for (let point = 0; point < this.parts.length; point++) this.#enter(point);
  }

  /** Call when these points' ranking or interference has changed. */
  reenter(points: Int32Array): void {
    for (let index = 0; index < points.length; index++) this.#enter(points[index]);
  }

  /** Puts the parts gained at each level into `gained`. `newGains` are the cell's gains in another orientation, in the order of its links. */
  price(cell: number, levels: PilotLevels, newGains: Float64Array | null, gained: Float64Array): void {
    const { crowd, ranking, linkIndex } = this.pilots;
    const { coverage, parts } = crowd;
    const { start, row: points, gain: gains } = linkIndex.byCell;
    const { levelsMw, highestMw } = levels;
    const steps = this.#steps.fill(0);

    const { cell: ranked, rscpMw, width } = ranking;
    const { ioMw: presentIoMw, minRscpMw, chances, unshadow } = coverage;
    const designMw = this.#isRscpOnly ? 0 : coverage.designMw[cell];
    const perRscpMw = 1 / minRscpMw;

    for (let slot = start[cell], end = start[cell + 1], offset = slot; slot < end; slot++) {
      const point = points[slot];
      const gain = newGains === null ? gains[slot] : newGains[slot - offset];
      const isBest = ranked[point * width] === cell;
      const rivalMw = rscpMw[point * width + (isBest ? 1 : 0)];
      const ioChangeMw = designMw * (gain - gains[slot]);
      const ioMw = presentIoMw[point] + ioChangeMw;
      const whole = parts[point];
      let covered = this.parts[point];
      if (isBest || ioChangeMw !== 0) {
        covered = this.#partsAt(point, rivalMw, ioMw);
        steps[0] += covered - this.parts[point];
      }
      if (covered === whole || highestMw * gain <= rivalMw) continue;

      if (chances === null) {
        const level = levels.firstReaching((this.#isRscpOnly ? minRscpMw : coverage.neededMw(ioMw)) / gain);
        if (level < levelsMw.length) steps[level] += whole;
        continue;
      }
      // `Coverage.chance`, with all that no level changes taken out of the loop.
      const overRscpPerMw = gain * perRscpMw * unshadow[point];
      const overEcIoPerMw = gain * coverage.perNoiseMw * unshadow[point];
      const overEcIoAt0 = this.#isRscpOnly
        ? Infinity
        : (1 - coverage.minEcIo * ioMw * coverage.perNoiseMw) * unshadow[point];
      for (let level = levels.firstReaching(rivalMw / gain); level < levelsMw.length; level++) {
        const margin = Math.min(levelsMw[level] * overRscpPerMw, levelsMw[level] * overEcIoPerMw + overEcIoAt0);
        const next = Math.floor(whole * chances.of(margin));
        steps[level] += next - covered;
        covered = next;
      }
    }
    for (let level = 0, total = 0; level < levelsMw.length; level++) {
      total += steps[level];
      gained[level] = total;
    }
  }

  #partsAt(point: number, rscpMw: number, ioMw: number): number {
    const { coverage, parts } = this.pilots.crowd;
    const chance = this.#isRscpOnly ? coverage.rscpChance(point, rscpMw) : coverage.chance(point, rscpMw, ioMw);
    return Math.floor(parts[point] * chance);
  }

  #enter(point: number): void {
    const { crowd, ranking } = this.pilots;
    const covered = this.#partsAt(point, ranking.rscpMw[point * ranking.width], crowd.coverage.ioMw[point]);
    this.totalParts += covered - this.parts[point];
    this.#carrierParts[(point / this.#pointsPerCarrier) | 0] += covered - this.parts[point];
    this.parts[point] = covered;
  }
}
