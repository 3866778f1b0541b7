import { sumFromCells, sumFromCrowd } from '../crowd-sums.ts';
import type { Model } from '../model.ts';
import type { Servers } from './active-sets.ts';
import { LinkPower, mostLinkShare } from './link-power.ts';
import { meanUePowerMw, shareInReach } from './uplink.ts';

/** Per cell, once full cells have turned users away. */
export interface AdmittedPowers {
  trafficFactor: number;
  transmittedMw: Float64Array;
  receivedMw: Float64Array;
  /** The share turned away of those that it has a leg to, and of those that it also controls. */
  legsBlocked: Float64Array;
  controlledBlocked: Float64Array;
}

/** What the reachable users, whose pilot is strong enough, ask of each cell, for today's traffic, at some powers. */
export class Demand {
  /** Per cell, over its legs. */
  readonly users: Float64Array;
  readonly meanMw: Float64Array;
  readonly squareMw2: Float64Array;
  /** The share of that which other cells leave, having turned away users that they share with it. */
  readonly left: Float64Array;
  /** Per cell, on the uplink: the load of the users that it controls, and the power from all others. */
  readonly load: Float64Array;
  readonly othersMw: Float64Array;
  /** Per cell, the users who would be lost with it, counting each once: of its legs, and of those that it controls. */
  readonly legsAtStake: Float64Array;
  readonly controlledAtStake: Float64Array;
  /** All those users; those who are let in; and those of these with a clean pilot and within both links' power. */
  reachable = 0;
  admitted = 0;
  inPower = 0;
  /** Those let in whose pilot is drowned at these powers. */
  drowned = 0;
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
    [this.legsAtStake, this.controlledAtStake] = [perCell(), perCell()];
    [this.#keptMw, this.#ownMw] = [perCell(), perCell()];
    // A cell that turns everyone away must still see what is asked of it.
    const legKept = legsBlocked.map((blocked) => Math.max(1e-9, 1 - blocked));
    this.#legKept = legKept;
    this.#controlKept = controlledBlocked.map((blocked, cell) => Math.max(1e-9, 1 - blocked) / legKept[cell]);

    const sentMw = this.#addUsers(model, serving, powers, sumFromCells(model, transmittedMw, model.ueNoiseMw));
    this.othersMw = sumFromCrowd(model, sentMw).map((mw, cell) => Math.max(0, mw - this.#ownMw[cell]));
    this.load = this.#ownMw.map((mw, cell) => mw / (receivedMw[cell] * legKept[cell] * this.#controlKept[cell]));
    this.left = this.#keptMw.map((mw, cell) => mw / (legKept[cell] * this.meanMw[cell]) || 1);
  }

  /** Takes what each point hears, and returns what it sends, in the same array. */
  #addUsers(
    model: Model,
    serving: Servers,
    { transmittedMw, receivedMw }: AdmittedPowers,
    perPoint: Float64Array,
  ): Float64Array {
    const { pilotsMw, bestServer, bestServerGain } = serving;
    const { start, cell, gain } = serving.activeSets;
    const { minRscpMw, minEcIo } = model.coverage;
    const { orthogonality } = model.radio;
    const { users, meanMw, squareMw2, legsAtStake, controlledAtStake } = this;
    const [legKept, controlKept, keptMw, ownMw] = [this.#legKept, this.#controlKept, this.#keptMw, this.#ownMw];
    const link = new LinkPower(model);

    for (let point = 0; point < perPoint.length; point++) {
      const heardMw = perPoint[point];
      const rscpMw = pilotsMw[bestServer[point]] * bestServerGain[point];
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
        legsAtStake[own] += kept;
        kept *= legKept[own];
      }
      const controller = cell[control];
      const uplinkDemandMw = receivedMw[controller] / gain[control];
      const admitted = kept * controlKept[controller];
      controlledAtStake[controller] += kept / legKept[controller];

      link.set(1 / ratioPerMw, mostLinkShare * model.maxPowerMw[bestServer[point]]);
      for (let leg = start[point]; leg < end; leg++) {
        const own = cell[leg];
        users[own] += count;
        meanMw[own] += count * link.meanMw;
        squareMw2[own] += count * link.squareMw2;
        keptMw[own] += (leg === control ? kept : admitted) * link.meanMw;
      }
      perPoint[point] = admitted * meanUePowerMw(model, uplinkDemandMw);
      ownMw[controller] += perPoint[point] * gain[control];
      this.reachable += count;
      this.admitted += admitted;
      // The service that needs the most runs out first on both links.
      if (rscpMw < minEcIo * heardMw) this.drowned += admitted;
      else this.inPower += admitted * Math.min(1 - link.shareOut, shareInReach(model, uplinkDemandMw));
    }
    return perPoint;
  }
}
