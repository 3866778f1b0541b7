import { sumFromCells, sumFromCrowd } from '../crowd-sums.ts';
import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { LinkPower, mostLinkShare } from './link-power.ts';
import { meanUePowerMw, shareInReach } from './uplink.ts';

/** Per cell, once full cells have turned users away. */
export interface AdmittedPowers {
  /** With a factor for each carrier, the first's. */
  trafficFactor: number;
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  /** The share turned away of those that it has a leg to, and of those that it also controls. */
  legsBlocked: Float64Array;
  controlledBlocked: Float64Array;
  /** H, with an HSDPA service. */
  hsdpaMw: Float64Array;
}

/** What the reachable users, whose pilot is strong enough, ask of each cell, for today's traffic, at some powers. */
export class Demand {
  /** Per cell, over its legs. */
  readonly users: Float64Array;
  readonly meanMw: Float64Array;
  readonly squareMw2: Float64Array;
  /** The same over the points of which it is the best server, for HSDPA. */
  readonly hsdpa: Record<'users' | 'meanMw' | 'squareMw2', Float64Array>;
  /** The share of that which other cells leave, having turned away users that they share with it. */
  readonly left: Float64Array;
  /** Per cell, on the uplink: the load of the users that it controls, and the power from all others. */
  readonly load: Float64Array;
  readonly othersMw: Float64Array;
  /** Per cell, the users who would be lost with it, counting each once: of its legs, and of those that it controls. */
  readonly legsAtStake: Float64Array;
  readonly controlledAtStake: Float64Array;
  /** Per carrier: all those users; those who are let in; and those of these with a clean pilot and within both links' power. */
  readonly reachable: Float64Array;
  readonly admitted: Float64Array;
  readonly inPower: Float64Array;
  /** Per carrier, those let in whose pilot is drowned at these powers. */
  readonly drowned: Float64Array;
  /** Per cell: the share of its legs that it keeps, and of those, the share of the users it controls. */
  readonly #legKept: Float64Array;
  readonly #controlKept: Float64Array;
  /** Per cell, from the users who are let in: what its legs take, and what it receives from those it controls. */
  readonly #keptMw: Float64Array;
  readonly #ownMw: Float64Array;

  constructor(model: Model, serving: Servers, powers: AdmittedPowers) {
    const { transmittedMw, receivedMw, legsBlocked, controlledBlocked } = powers;
    const perCell = (): Float64Array => new Float64Array(transmittedMw.length);
    [this.users, this.meanMw, this.squareMw2] = [perCell(), perCell(), perCell()];
    this.hsdpa = { users: perCell(), meanMw: perCell(), squareMw2: perCell() };
    [this.reachable, this.admitted, this.inPower, this.drowned] = [0, 1, 2, 3].map(
      () => new Float64Array(model.carrierParts.length),
    );
    [this.legsAtStake, this.controlledAtStake] = [perCell(), perCell()];
    [this.#keptMw, this.#ownMw] = [perCell(), perCell()];
    // A cell that turns everyone away must still see what is asked of it.
    const legKept = legsBlocked.map((blocked) => Math.max(1e-9, 1 - blocked));
    this.#legKept = legKept;
    this.#controlKept = controlledBlocked.map((blocked, cell) => Math.max(1e-9, 1 - blocked) / legKept[cell]);

    const sentMw = this.#addUsers(model, serving, powers, sumFromCells(model, transmittedMw, model.ueNoiseMw));
    this.othersMw = sumFromCrowd(model, sentMw).map((mw, cell) => Math.max(0, mw - this.#ownMw[cell]));
    this.load = this.#ownMw.map((mw, cell) => mw / (receivedMw[cell] * legKept[cell] * this.#controlKept[cell]));
    this.left = this.#keptMw.map(
      (mw, cell) => mw / (legKept[cell] * (this.meanMw[cell] + this.hsdpa.meanMw[cell])) || 1,
    );
  }

  /** Takes what each point hears, and returns what it sends, in the same array. */
  #addUsers(
    model: Model,
    serving: Servers,
    { transmittedMw, receivedMw, hsdpaMw }: AdmittedPowers,
    perPoint: Float64Array,
  ): Float64Array {
    const { pilotsMw, bestServer, bestServerGain } = serving;
    const { start, cell, gain } = serving.activeSets;
    const { minRscpMw, minEcIo } = model.coverage;
    const { orthogonality } = model.radio;
    const { users, meanMw, squareMw2, legsAtStake, controlledAtStake } = this;
    const [legKept, controlKept, keptMw, ownMw] = [this.#legKept, this.#controlKept, this.#keptMw, this.#ownMw];
    const link = new LinkPower(model);
    const { hsdpa, maxPowerMw, carrierOfCell } = model;
    const dedicatedShare = 1 - (hsdpa?.userShare ?? 0);

    for (let point = 0; point < perPoint.length; point++) {
      const heardMw = perPoint[point];
      const best = bestServer[point];
      const rscpMw = pilotsMw[best] * bestServerGain[point];
      perPoint[point] = 0;
      if (rscpMw < minRscpMw) continue;
      const count = model.users[point];
      const end = start[point + 1];
      let control = start[point];
      let ratioPerMw = 0;
      let kept = count;
      for (let leg = control; leg < end; leg++) {
        const own = cell[leg];
        ratioPerMw += gain[leg] / (heardMw - orthogonality * transmittedMw[own] * gain[leg]);
        if (receivedMw[own] * gain[control] < receivedMw[cell[control]] * gain[leg]) control = leg;
        legsAtStake[own] += dedicatedShare * kept;
        kept *= legKept[own];
      }
      const controller = cell[control];
      const uplinkDemandMw = receivedMw[controller] / gain[control];
      const keptByAll = kept * controlKept[controller];

      link.set(1 / ratioPerMw, mostLinkShare * maxPowerMw[best]);
      for (let leg = start[point]; leg < end; leg++) {
        const own = cell[leg];
        users[own] += count;
        meanMw[own] += count * link.meanMw;
        squareMw2[own] += count * link.squareMw2;
        keptMw[own] += (leg === control ? kept : keptByAll) * link.meanMw;
      }

      kept *= dedicatedShare;
      let shareOut = link.shareOut;
      if (hsdpa !== null) {
        const interferenceMw = hsdpa.interferenceMw(
          maxPowerMw[best],
          transmittedMw[best],
          heardMw / bestServerGain[point],
        );
        const rateKbps = hsdpa.rateKbps(hsdpa.sinr(hsdpaMw[best], interferenceMw));
        hsdpa.draw(hsdpaMw[best], rateKbps, mostLinkShare * maxPowerMw[best]);
        this.hsdpa.users[best] += count;
        this.hsdpa.meanMw[best] += count * hsdpa.meanMw;
        this.hsdpa.squareMw2[best] += count * hsdpa.squareMw2;
        // An HSDPA user needs room only in its best server, and in the cell that controls its uplink.
        let keptShared = count * legKept[best];
        legsAtStake[best] += hsdpa.userShare * count;
        if (controller !== best) {
          legsAtStake[controller] += hsdpa.userShare * keptShared;
          keptShared *= legKept[controller];
        }
        keptMw[best] += keptShared * (controller === best ? 1 : controlKept[controller]) * hsdpa.meanMw;
        kept += hsdpa.userShare * keptShared;
        shareOut += hsdpa.shareOut;
      }

      const admitted = kept * controlKept[controller];
      controlledAtStake[controller] += kept / legKept[controller];
      perPoint[point] = admitted * meanUePowerMw(model, uplinkDemandMw);
      ownMw[controller] += perPoint[point] * gain[control];
      const carrier = carrierOfCell[best];
      this.reachable[carrier] += count;
      this.admitted[carrier] += admitted;
      // The service that needs the most runs out first on both links.
      if (rscpMw < minEcIo * heardMw) this.drowned[carrier] += admitted;
      else this.inPower[carrier] += admitted * Math.min(1 - shareOut, shareInReach(model, uplinkDemandMw));
    }
    return perPoint;
  }
}
