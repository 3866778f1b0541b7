import type { Model } from '../radio/model.ts';
import type { FrozenField } from './field.ts';
import type { Ranking } from './ranking.ts';

/** What each point adds to the present plan's cost and coverage, and the sums of that. */
export class Ledger {
  /** Per point. */
  readonly server: Int32Array;
  readonly needMw: Float64Array;
  readonly sentMw: Float64Array;
  readonly coveredParts: Float64Array;
  /** Per cell, over the points that it serves. */
  readonly cellNeedMw: Float64Array;
  readonly cellUsers: Float64Array;
  totalCoveredParts = 0;
  readonly #model: Model;
  readonly #ranking: Ranking;
  readonly #field: FrozenField;

  constructor(model: Model, ranking: Ranking, field: FrozenField) {
    const [pointCount, cellCount] = [model.users.length, model.cells.length];
    this.server = new Int32Array(pointCount);
    this.needMw = new Float64Array(pointCount);
    this.sentMw = new Float64Array(pointCount);
    this.coveredParts = new Float64Array(pointCount);
    this.cellNeedMw = new Float64Array(cellCount);
    this.cellUsers = new Float64Array(cellCount);
    this.#model = model;
    this.#ranking = ranking;
    this.#field = field;
  }

  enterAll(): void {
    this.cellNeedMw.fill(0);
    this.cellUsers.fill(0);
    for (let point = 0; point < this.server.length; point++) this.#enter(point);
  }

  /** Call when a point's ranking or interference has changed. */
  reenter(point: number): void {
    this.cellNeedMw[this.server[point]] -= this.needMw[point];
    if (this.#field.matters) this.cellUsers[this.server[point]] -= this.#model.users[point];
    this.#enter(point);
  }

  #enter(point: number): void {
    const { coverage, parts, users } = this.#model;
    const ranking = this.#ranking;
    const field = this.#field;
    const first = point * ranking.width;
    const covered = ranking.rscpMw[first] >= coverage.neededMw(coverage.ioMw[point]) ? parts[point] : 0;
    this.totalCoveredParts += covered - this.coveredParts[point];
    this.coveredParts[point] = covered;
    if (!field.matters) return;

    const server = ranking.cell[first];
    this.server[point] = server;
    this.needMw[point] = field.needMw(point, server, ranking.loss[first], field.heardMw[point]);
    this.cellNeedMw[server] += this.needMw[point];
    this.cellUsers[server] += users[point];

    let demandMw = Infinity;
    for (let place = first + ranking.activeCount(point) - 1; place >= first; place--) {
      demandMw = Math.min(demandMw, field.receivedMw[ranking.cell[place]] * ranking.loss[place]);
    }
    this.sentMw[point] = field.sentMw(point, demandMw);
  }
}
