import { LinkPower } from '../../../radio/load/link-power.ts';
import { meanUePowerMw, shareInReach } from '../../../radio/load/uplink.ts';
import { tie } from '../../../radio/units.ts';
import type { HsdpaTracker } from '../moves/hsdpa-tracker.ts';
import type { PilotLevels } from '../moves/pilot-levels.ts';
import { CellCosts } from './cell-costs.ts';
import { DownlinkSteps } from './downlink-steps.ts';
import type { FrozenInterference } from './frozen-interference.ts';

/**
 * Prices the loads at all of one cell's pilot levels in a single pass over its points. As the pilot rises, a
 * point changes at only a few levels: where the cell reaches it, joins its active set, and pushes each rival
 * out. The pass notes those steps, and running sums do the rest.
 */
export class LevelCosts {
  readonly #frozen: FrozenInterference;
  readonly #link: LinkPower;
  readonly #downlink: DownlinkSteps;
  readonly #cellCosts: CellCosts;
  /** By level, the steps in what the points themselves cost: by what they send, and by their users out of power. */
  readonly #pointCost: Float64Array;
  /** A point's active set without the cell, as places in the ranking; and over the first n, Σ g/(Io − α T g) and the least I/g. */
  readonly #rivals: Int32Array;
  readonly #ratioPerMw: Float64Array;
  readonly #leastDemandMw: Float64Array;
  /** In the same orientation the present plan is one of the levels, so steps need only be right from one level to the next. */
  #isReorienting = false;
  #levels: PilotLevels;

  constructor(frozen: FrozenInterference) {
    const { pilotLevels, ranking } = frozen.pilots;
    this.#frozen = frozen;
    this.#levels = pilotLevels[0];
    this.#link = new LinkPower(frozen.model);
    this.#downlink = new DownlinkSteps(pilotLevels.length, frozen.loads.hsdpa !== null);
    this.#cellCosts = new CellCosts(frozen);
    this.#pointCost = new Float64Array(pilotLevels.reduce((most, levels) => Math.max(most, levels.levelsMw.length), 0));
    this.#rivals = new Int32Array(ranking.width);
    this.#ratioPerMw = new Float64Array(ranking.width);
    this.#leastDemandMw = new Float64Array(ranking.width).fill(Infinity);
  }

  /** Puts the change in cost at each level into `cost`. `newGains` are the cell's gains in another orientation, in the order of its links. */
  price(
    cell: number,
    levels: PilotLevels,
    presentLevel: number,
    newGains: Float64Array | null,
    cost: Float64Array,
  ): void {
    const frozen = this.#frozen;
    const { linkIndex, ranking } = frozen.pilots;
    const { start, row: points, gain: gains } = linkIndex.byCell;
    const levelCount = levels.levelsMw.length;
    const reachMw = levels.highestMw * ranking.window * tie;
    const pointCost = this.#pointCost.fill(0);
    this.#levels = levels;
    this.#isReorienting = newGains !== null;
    this.#downlink.reset(levelCount);
    this.#downlink.add(cell, 0, 0, 0, 0);

    for (let slot = start[cell], end = start[cell + 1], offset = slot; slot < end; slot++) {
      const point = points[slot];
      const gain = newGains === null ? gains[slot] : newGains[slot - offset];
      const gainChange = gain - gains[slot];
      if (gainChange !== 0 || reachMw * gain >= ranking.rscpMw[point * ranking.width])
        this.#notePoint(cell, point, gain, gainChange);
    }

    for (let level = 1; level < levelCount; level++) pointCost[level] += pointCost[level - 1];
    const origin = this.#isReorienting ? 0 : pointCost[presentLevel];
    for (let level = 0; level < levelCount; level++) cost[level] = pointCost[level] - origin;
    this.#cellCosts.add(this.#downlink, cell, levels.levelsMw, this.#isReorienting ? -1 : presentLevel, cost);
  }

  #notePoint(cell: number, point: number, gain: number, gainChange: number): void {
    const frozen = this.#frozen;
    const { model, loads, transmittedMw } = frozen;
    const { ranking } = frozen.pilots;
    const { rscpMw, window } = ranking;
    const { orthogonality } = model.radio;
    const rivals = this.#rivals;
    const setSize = ranking.width - 1;
    const heardMw = frozen.heardMw[point] + transmittedMw[cell] * gainChange;
    const loss = 1 / gain;

    let count = 0;
    for (let place = point * ranking.width; count < setSize; place++) {
      const rival = ranking.cell[place];
      if (rival === cell) continue;
      if (rival < 0 || (count > 0 && rscpMw[place] * window < rscpMw[rivals[0]])) break;
      rivals[count] = place;
      this.#ratioPerMw[count + 1] =
        this.#ratioPerMw[count] + 1 / (heardMw * ranking.loss[place] - orthogonality * transmittedMw[rival]);
      this.#leastDemandMw[count + 1] = Math.min(
        this.#leastDemandMw[count],
        frozen.receivedMw[rival] * ranking.loss[place],
      );
      count++;
    }

    if (this.#isReorienting) this.#withdraw(point);
    const ratioPerMw = 1 / (heardMw * loss - orthogonality * transmittedMw[cell]);
    const sendingPrice = frozen.perPart * (frozen.sendingPrice[point] + frozen.receivingPrice[cell] * gainChange);
    const { minRscpMw } = model.coverage;
    const isCounted = !frozen.loadCost.isAdmitting || (count > 0 && rscpMw[rivals[0]] >= minRscpMw);
    const firstLevel = isCounted ? 0 : this.#levels.firstReaching(minRscpMw * loss);
    const hasAllLegs = loads.mostLegs === setSize;
    this.#climb(cell, point, loss, count, setSize, firstLevel, hasAllLegs ? ratioPerMw : 0, sendingPrice);
    if (!hasAllLegs) this.#climb(cell, point, loss, Math.min(1, count), 1, firstLevel, ratioPerMw, -1);
    if (loads.hsdpa === null) return;
    const bestLevel = count === 0 ? 0 : this.#levels.firstReaching(this.#toBeatMw(cell, rivals[0]) * loss);
    const ownLevel = Math.max(firstLevel, bestLevel);
    const isOwnEver = ownLevel < this.#levels.levelsMw.length;
    if (!this.#isReorienting && (ownLevel === 0 || !isOwnEver)) return;
    // HSDPA comes from the best server alone, so it has one step: where the cell becomes that.
    if (isCounted && ownLevel > 0) {
      const [rival, rivalHeardMw] = [ranking.cell[rivals[0]], heardMw * ranking.loss[rivals[0]]];
      if (this.#isReorienting) this.#stepHsdpa(loads.hsdpa, rival, 0, rivalHeardMw, model.users[point]);
      if (isOwnEver) this.#stepHsdpa(loads.hsdpa, rival, ownLevel, rivalHeardMw, -model.users[point]);
    }
    if (isOwnEver) this.#stepHsdpa(loads.hsdpa, cell, ownLevel, heardMw * loss, model.users[point]);
  }

  #stepHsdpa(hsdpa: HsdpaTracker, server: number, level: number, heardMw: number, users: number): void {
    const { transmittedMw, perUserLost } = this.#frozen;
    const rateKbps = hsdpa.rateFrom(server, transmittedMw[server], heardMw);
    this.#downlink.addHsdpa(server, level, hsdpa.perUser(server, rateKbps), users);
    this.#pointCost[level] += perUserLost * users * hsdpa.channel.shareOut;
  }

  /** Takes out what a point costs at present. */
  #withdraw(point: number): void {
    const { loads, sendingPrice, perPart, perUserLost } = this.#frozen;
    const { legs, mostLegs } = loads;
    for (let leg = point * mostLegs, end = leg + mostLegs; leg < end && legs[leg] >= 0; leg++)
      this.#downlink.add(legs[leg], 0, -loads.users[point], -loads.meanMw[point], -loads.squareMw2[point]);
    this.#pointCost[0] -= perPart * sendingPrice[point] * loads.sentMw[point] + perUserLost * loads.usersOut[point];
    const { hsdpa } = loads;
    if (hsdpa === null) return;
    const server = hsdpa.server[point];
    this.#downlink.addHsdpa(server, 0, hsdpa.perUser(server, hsdpa.rateKbps[point]), -hsdpa.users[point]);
  }

  /**
   * Follows a set of at most `setSize` cells, which holds `rivalCount` without this one, up the levels from
   * `firstLevel`. It notes the downlink's steps unless `ownRatioPerMw` is 0, and the uplink's unless `sendingPrice` is −1.
   */
  #climb(
    cell: number,
    point: number,
    loss: number,
    rivalCount: number,
    setSize: number,
    firstLevel: number,
    ownRatioPerMw: number,
    sendingPrice: number,
  ): void {
    const frozen = this.#frozen;
    const { model } = frozen;
    const { ranking } = frozen.pilots;
    const { rscpMw, window } = ranking;
    const levels = this.#levels;
    const levelCount = levels.levelsMw.length;
    const rivals = this.#rivals;
    const link = this.#link;
    const downlink = this.#downlink;
    const users = model.users[point];

    // The cell joins at the edge of the window or, if the set is full, by beating its weakest member.
    let count = rivalCount;
    let next =
      count === 0
        ? 0
        : levels.firstReaching(
            (count === setSize ? this.#toBeatMw(cell, rivals[count - 1]) : rscpMw[rivals[0]] / window) * loss,
          );
    let isIn = false;
    // What has been noted so far.
    let notedRivals = 0;
    let wasIn = false;
    let notedUsers = 0;
    let notedMeanMw = 0;
    let notedSquareMw2 = 0;
    let notedCost = 0;

    for (let level = firstLevel; level < levelCount; ) {
      if (next > level) {
        const matters = level > 0 || this.#isReorienting;
        if (!matters && next === levelCount) return;
        let shareOut = 0;
        if (ownRatioPerMw !== 0) {
          const server =
            count === 0 || (isIn && levels.levelsMw[level] > rscpMw[rivals[0]] * loss) ? cell : ranking.cell[rivals[0]];
          link.set(1 / (this.#ratioPerMw[count] + (isIn ? ownRatioPerMw : 0)), frozen.loads.mostLinkMw[server]);
          const meanMw = users * link.meanMw;
          const squareMw2 = users * link.squareMw2;
          if (matters) {
            let leg = 0;
            for (; leg < count; leg++)
              downlink.add(
                ranking.cell[rivals[leg]],
                level,
                users - notedUsers,
                meanMw - notedMeanMw,
                squareMw2 - notedSquareMw2,
              );
            for (; leg < notedRivals; leg++)
              downlink.add(ranking.cell[rivals[leg]], level, -notedUsers, -notedMeanMw, -notedSquareMw2);
            if (wasIn) downlink.add(cell, level, 0, meanMw - notedMeanMw, squareMw2 - notedSquareMw2);
            else if (isIn) downlink.add(cell, level, users, meanMw, squareMw2);
          }
          notedRivals = count;
          wasIn = isIn;
          notedUsers = users;
          notedMeanMw = meanMw;
          notedSquareMw2 = squareMw2;
          shareOut = link.shareOut;
        }
        if (sendingPrice !== -1) {
          const demandMw = Math.min(this.#leastDemandMw[count], isIn ? frozen.receivedMw[cell] * loss : Infinity);
          shareOut = Math.max(shareOut, 1 - shareInReach(model, demandMw));
          const cost = users * (sendingPrice * meanUePowerMw(model, demandMw) + frozen.perUserLost * shareOut);
          if (matters) this.#pointCost[level] += cost - notedCost;
          notedCost = cost;
        }
        level = next;
      }
      // Higher still, the weakest rival falls out of the window.
      if (isIn || count === setSize) count--;
      isIn = true;
      next = count <= 0 ? levelCount : levels.firstReaching(rscpMw[rivals[count - 1]] * window * loss);
    }
  }

  /** The RSCP at which a cell ranks above a place. The earlier cell wins a tie. */
  #toBeatMw(cell: number, place: number): number {
    const { ranking } = this.#frozen.pilots;
    return ranking.rscpMw[place] * (cell < ranking.cell[place] ? 1 / tie : tie);
  }
}
