import type { PilotTest } from '../radio/pilots.ts';
import type { Reception } from './reception.ts';

/** How much of a crowd has a pilot under the present plan, and how much would at each of a cell's levels. */
export class CoverageLedger {
  readonly reception: Reception;
  /** Per point, and their sum. */
  readonly parts: Float64Array;
  totalParts = 0;
  readonly #isRscpOnly: boolean;
  readonly #steps: Float64Array;

  constructor(reception: Reception, test: PilotTest) {
    this.reception = reception;
    this.parts = new Float64Array(reception.crowd.users.length);
    this.#isRscpOnly = test === 'rscp';
    this.#steps = new Float64Array(
      reception.ladders.reduce((most, { levelsMw }) => Math.max(most, levelsMw.length), 0),
    );
    this.enterAll();
  }

  get share(): number {
    return this.totalParts / this.reception.crowd.totalParts;
  }

  enterAll(): void {
    for (let point = 0; point < this.parts.length; point++) this.#enter(point);
  }

  /** Call when these points' ranking or interference has changed. */
  reenter(points: Int32Array): void {
    for (let index = 0; index < points.length; index++) this.#enter(points[index]);
  }

  /** Puts the share at each level into `shares`. `newGains` are the cell's gains at another tilt, in the order of its links. */
  price(cell: number, newGains: Float64Array | null, shares: Float64Array): void {
    const { crowd, ranking, contenders, ladders } = this.reception;
    const { coverage, parts } = crowd;
    const { start, row: points, gain: gains } = contenders.byCell;
    const ladder = ladders[cell];
    const { levelsMw, highestMw } = ladder;
    const steps = this.#steps.fill(0);

    for (let slot = start[cell], end = start[cell + 1], offset = slot; slot < end; slot++) {
      const point = points[slot];
      const first = point * ranking.width;
      const gain = newGains === null ? gains[slot] : newGains[slot - offset];
      const isBest = ranking.cell[first] === cell;
      const rivalMw = ranking.rscpMw[isBest ? first + 1 : first];
      const ioMw = coverage.ioMw[point] + coverage.designMw[cell] * (gain - gains[slot]);
      let covered = this.parts[point];
      if (isBest || (gain !== gains[slot] && !this.#isRscpOnly)) {
        covered = this.#partsAt(point, rivalMw, ioMw);
        steps[0] += covered - this.parts[point];
      }
      if (covered === parts[point] || highestMw * gain <= rivalMw) continue;

      const fromMw = this.#isRscpOnly ? rivalMw : Math.max(rivalMw, coverage.hopelessBelowMw(ioMw));
      for (
        let level = ladder.firstReaching(fromMw / gain);
        level < levelsMw.length && covered < parts[point];
        level++
      ) {
        const next = this.#partsAt(point, levelsMw[level] * gain, ioMw);
        steps[level] += next - covered;
        covered = next;
      }
    }
    for (let level = 0, total = this.totalParts; level < levelsMw.length; level++) {
      total += steps[level];
      shares[level] = total / crowd.totalParts;
    }
  }

  #partsAt(point: number, rscpMw: number, ioMw: number): number {
    const { coverage, parts } = this.reception.crowd;
    const chance = this.#isRscpOnly ? coverage.rscpChance(point, rscpMw) : coverage.chance(point, rscpMw, ioMw);
    return Math.floor(parts[point] * chance);
  }

  #enter(point: number): void {
    const { crowd, ranking } = this.reception;
    const covered = this.#partsAt(point, ranking.rscpMw[point * ranking.width], crowd.coverage.ioMw[point]);
    this.totalParts += covered - this.parts[point];
    this.parts[point] = covered;
  }
}
