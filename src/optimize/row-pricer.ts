import type { Model } from '../radio/model.ts';
import { tie } from '../radio/units.ts';
import type { Contenders } from './contenders.ts';
import type { FrozenField } from './field.ts';
import type { Ladder } from './ladder.ts';
import type { Ledger } from './ledger.ts';
import type { Ranking } from './ranking.ts';
import { DownlinkSteps } from './steps.ts';

/** The live parts of a problem, which pricing reads and never changes. */
export interface Standing {
  model: Model;
  ladders: Ladder[];
  pilotsMw: Float64Array;
  contenders: Contenders;
  ranking: Ranking;
  field: FrozenField;
  ledger: Ledger;
}

/**
 * Prices all of one cell's pilot levels in a single pass over its points. As the pilot rises, a point
 * changes at only a few levels: where the cell covers it, joins its active set, becomes its server,
 * and pushes each rival out of the window. The pass notes those steps, and running sums do the rest.
 */
export class RowPricer {
  /** By level, after `price`: the change in cost, and in the parts covered. */
  readonly cost: Float64Array;
  readonly coveredParts: Float64Array;
  readonly #standing: Standing;
  readonly #downlink: DownlinkSteps;
  /** A point's active set without the cell, and the least demand among the first n of it. */
  readonly #rivals: Int32Array;
  readonly #leastDemandMw: Float64Array;

  constructor(standing: Standing) {
    const mostLevels = standing.ladders.reduce((most, ladder) => Math.max(most, ladder.levelsMw.length), 0);
    this.cost = new Float64Array(mostLevels + 1);
    this.coveredParts = new Float64Array(mostLevels + 1);
    this.#standing = standing;
    this.#downlink = new DownlinkSteps(standing.ladders.length);
    this.#rivals = new Int32Array(standing.ranking.width);
    this.#leastDemandMw = new Float64Array(standing.ranking.width + 1).fill(Infinity);
  }

  /** `newGains` are the cell's gains at another tilt, in the order of its links. */
  price(cell: number, newGains: Float64Array | null): void {
    const { model, ladders, contenders, ranking, field, ledger } = this.#standing;
    const { coverage, parts } = model;
    const { start, row: points, gain: gains } = contenders.byCell;
    const { cost, coveredParts } = this;
    const ladder = ladders[cell];
    const levelCount = ladder.levelsMw.length;
    const reachMw = ladder.highestMw * ranking.window * tie;
    cost.fill(0);
    coveredParts.fill(0);
    this.#downlink.reset(levelCount);
    this.#downlink.add(cell, 0, 0, 0);

    for (let slot = start[cell], end = start[cell + 1], offset = slot; slot < end; slot++) {
      const point = points[slot];
      const first = point * ranking.width;
      const gain = newGains === null ? gains[slot] : newGains[slot - offset];
      const gainChange = gain - gains[slot];
      const isOutOfReach = reachMw * (gainChange > 0 ? gain : gains[slot]) < ranking.rscpMw[first];
      if (isOutOfReach && gainChange === 0) continue;

      const loss = 1 / gain;
      const rival = ranking.cell[first] === cell ? first + 1 : first;
      // At the same tilt, coverage can change only where no other cell provides it.
      if (gainChange !== 0 || rival > first || ledger.coveredParts[point] === 0) {
        const neededMw = coverage.neededMw(coverage.ioMw[point] + coverage.designMw[cell] * gainChange);
        coveredParts[ranking.rscpMw[rival] >= neededMw ? 0 : ladder.firstReaching(neededMw * loss)] += parts[point];
        coveredParts[0] -= ledger.coveredParts[point];
      }
      if (!field.matters) continue;

      if (isOutOfReach) this.#noteInterference(cell, point, gainChange);
      else {
        this.#noteServer(cell, point, rival, loss, gainChange);
        this.#noteActiveSet(cell, point, loss, gainChange);
      }
    }

    for (let level = 1; level < levelCount; level++) {
      cost[level] += cost[level - 1];
      coveredParts[level] += coveredParts[level - 1];
    }
    this.#addCellCosts(cell);
  }

  /** A point where the cell is never active only hears, and is heard by, more or less of it. */
  #noteInterference(cell: number, point: number, gainChange: number): void {
    const { field, ledger, ranking } = this.#standing;
    const server = ledger.server[point];
    const heardMw = field.heardMw[point] + field.transmittedMw[cell] * gainChange;
    this.#downlink.add(
      server,
      0,
      field.needMw(point, server, ranking.loss[point * ranking.width], heardMw) - ledger.needMw[point],
      0,
    );
    this.cost[0] += field.receivingPrice[cell] * gainChange * ledger.sentMw[point];
  }

  #noteServer(cell: number, point: number, rival: number, loss: number, gainChange: number): void {
    const { model, ladders, ranking, field, ledger } = this.#standing;
    const downlink = this.#downlink;
    const users = model.users[point];
    const heardMw = field.heardMw[point] + field.transmittedMw[cell] * gainChange;
    const level = ladders[cell].firstReaching(this.#toBeatMw(cell, rival) * loss);
    const isSameServer = level === (ledger.server[point] === cell ? 0 : ladders[cell].levelsMw.length);
    if (isSameServer && gainChange === 0) return;

    downlink.add(ledger.server[point], 0, -ledger.needMw[point], -users);
    downlink.add(cell, level, field.needMw(point, cell, loss, heardMw), users);
    if (level === 0) return;
    const rivalNeedMw = field.needMw(point, ranking.cell[rival], ranking.loss[rival], heardMw);
    downlink.add(ranking.cell[rival], 0, rivalNeedMw, users);
    downlink.add(ranking.cell[rival], level, -rivalNeedMw, -users);
  }

  #noteActiveSet(cell: number, point: number, loss: number, gainChange: number): void {
    const { ladders, ranking, field, ledger } = this.#standing;
    const { rscpMw, window } = ranking;
    const { cost } = this;
    const ladder = ladders[cell];
    const rivals = this.#rivals;
    const leastDemandMw = this.#leastDemandMw;
    const setSize = ranking.width - 1;

    let count = 0;
    for (let place = point * ranking.width; count < setSize; place++) {
      if (ranking.cell[place] === cell) continue;
      if (ranking.cell[place] < 0 || (count > 0 && rscpMw[place] * window < rscpMw[rivals[0]])) break;
      rivals[count] = place;
      leastDemandMw[count + 1] = Math.min(
        leastDemandMw[count],
        field.receivedMw[ranking.cell[place]] * ranking.loss[place],
      );
      count++;
    }

    const price = field.sendingPrice[point] + field.receivingPrice[cell] * gainChange;
    let demandMw = leastDemandMw[count];
    let sentMw = field.sentMw(point, demandMw);
    cost[0] += price * sentMw - field.sendingPrice[point] * ledger.sentMw[point];

    // The cell joins at the edge of the window or, if the set is full, by beating its weakest member.
    let pilotMw =
      count === 0 ? 0 : (count === setSize ? this.#toBeatMw(cell, rivals[--count]) : rscpMw[rivals[0]] / window) * loss;
    for (const ownDemandMw = field.receivedMw[cell] * loss; pilotMw <= ladder.highestMw; ) {
      const nextDemandMw = Math.min(ownDemandMw, leastDemandMw[count]);
      if (nextDemandMw !== demandMw) {
        const nextSentMw = field.sentMw(point, nextDemandMw);
        cost[ladder.firstReaching(pilotMw)] += price * (nextSentMw - sentMw);
        demandMw = nextDemandMw;
        sentMw = nextSentMw;
      }
      if (demandMw === ownDemandMw) break;
      // Higher still, the weakest rival falls out of the window.
      pilotMw = rscpMw[rivals[--count]] * window * loss;
    }
  }

  /** The RSCP at which a cell ranks above a place. The earlier cell wins a tie. */
  #toBeatMw(cell: number, place: number): number {
    const { ranking } = this.#standing;
    return ranking.rscpMw[place] * (cell < ranking.cell[place] ? 1 / tie : tie);
  }

  #addCellCosts(moving: number): void {
    const { ladders, pilotsMw, field, ledger } = this.#standing;
    const { cells, values, stride } = this.#downlink;
    const { levelsMw } = ladders[moving];
    for (let slot = 0; slot < cells.length; slot++) {
      const cell = cells[slot];
      let needMw = ledger.cellNeedMw[cell];
      let users = ledger.cellUsers[cell];
      const presentCost = field.cellCost(cell, pilotsMw[cell], needMw, users);
      let change = 0;
      for (let level = 0, index = 2 * slot * stride; level < levelsMw.length; level++, index += 2) {
        if (cell === moving || values[index] !== 0 || values[index + 1] !== 0) {
          needMw += values[index];
          users += values[index + 1];
          change =
            field.cellCost(cell, cell === moving ? levelsMw[level] : pilotsMw[cell], needMw, users) - presentCost;
        }
        this.cost[level] += change;
      }
    }
  }
}
