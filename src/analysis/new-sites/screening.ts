import { around } from 'geokdbush';
import type KDBush from 'kdbush';
import { carrierOf } from '../../network/carriers.ts';
import { normalised, type Position, toPosition } from '../../network/geo.ts';
import { positionIndex } from '../../network/position-index.ts';
import type { Network } from '../../network/schema.ts';
import { coveredParts } from '../../radio/load/active-sets.ts';
import type { Admission } from '../../radio/load/admission.ts';
import { type Model, sum } from '../../radio/model.ts';
import { cellGainsOf } from '../../radio/propagation/cell-gain.ts';
import { fromDb } from '../../radio/units.ts';
import type { Service } from '../retuning/service.ts';
import type { Siting } from './siting.ts';
import type { Placement } from './typical-site.ts';

/** A cell's blocking grows about as this power of its traffic. */
const blockingPower = 5;
/** No user counts for more than so many times the interference at its pilot's level: a link's power is limited. */
const mostWeight = 100;
const mostPlaces = 600;

/**
 * A rough and quick estimate of a new site's gain, which only picks the places to evaluate. It counts the users whom
 * the site would give a pilot, and the power that it would take off cells that turn users away. Its ground is flat.
 */
export class Screening {
  readonly #network: Network;
  readonly #siting: Siting;
  readonly #model: Model;
  readonly #bestServer: Int32Array;
  readonly #positions: Position[];
  readonly #index: KDBush;
  /** Per place, the factor of its land cover. */
  readonly #cover: number[];
  /** Per point: the mean level that would take it, its share of all users if it has no pilot, and its share of its cell's power. */
  readonly #neededMw: Float64Array;
  readonly #uncovered: Float64Array;
  readonly #powerShare: Float64Array;
  /** Per cell, its share of the users turned away at capacity. */
  readonly #blockedShare: Float64Array;

  constructor(
    network: Network,
    siting: Siting,
    { model, serving }: Pick<Service, 'model' | 'serving'>,
    full: Admission,
  ) {
    const { bestServer, bestServerGain, pilotsMw } = serving;
    const { tree } = model.gains;
    const { ioMw, minRscpMw } = model.coverage;
    this.#network = { ...network, ground: undefined };
    this.#siting = siting;
    this.#model = model;
    this.#bestServer = bestServer;
    this.#positions = tree.vectors.slice(0, tree.users.length / tree.carrierCount).map(toPosition);
    this.#index = positionIndex(this.#positions);
    this.#cover = this.#positions.map((position) => fromDb(-(siting.coverAt(position)?.lossDb ?? 0)));

    const rscpMw = bestServerGain.map((gain, point) => gain * pilotsMw[bestServer[point]]);
    this.#neededMw = rscpMw.map((mw, point) => Math.max(mw, minRscpMw) / (model.shadowed?.common[point] ?? 1));
    this.#uncovered = coveredParts(model, pilotsMw).map(
      (parts, point) => (model.parts[point] - parts) / model.totalParts,
    );
    const weights = rscpMw.map((mw, point) =>
      mw < minRscpMw ? 0 : model.users[point] * Math.min(mostWeight, ioMw[point] / mw),
    );
    const perCell = new Float64Array(pilotsMw.length);
    for (let point = 0; point < weights.length; point++) perCell[bestServer[point]] += weights[point];
    this.#powerShare = weights.map((weight, point) => weight / perCell[bestServer[point]] || 0);
    const blocked = full.controlledBlocked.map((share, cell) => share * full.demand.legsAtStake[cell]);
    const allBlocked = sum(blocked);
    this.#blockedShare = blocked.map((users) => users / allBlocked || 0);
  }

  /** About `count` places where users are, the more of them where they are worse off. */
  placesInNeed(count: number): Position[] {
    const positions = this.#positions;
    const perPlace = this.#model.users.length / this.#model.gains.tree.users.length;
    const need = new Float64Array(positions.length).fill(0.05 / positions.length);
    for (let point = 0; point < this.#uncovered.length; point++) {
      need[Math.floor(point / perPlace) % positions.length] +=
        this.#uncovered[point] + this.#blockedShare[this.#bestServer[point]] * this.#powerShare[point];
    }
    const step = sum(need) / count;
    let passed = 0;
    return positions
      .filter((_, place) => {
        const before = Math.floor(passed / step);
        passed += need[place];
        return Math.floor(passed / step) > before;
      })
      .map(normalised);
  }

  /** As a share of the capacity. */
  estimate(placement: Placement): number {
    const [network, model] = [this.#network, this.#model];
    const { tree } = model.gains;
    const { lat, lon } = placement;
    const cells = this.#siting.cellsAt(placement);
    const gains = cellGainsOf({ ...network, sites: [{ id: 0, name: '', lat, lon, cells }] });
    const pilotsMw = cells.map(({ cpichDbm }) => fromDb(cpichDbm));
    const onCarrier = model.carrierParts.map((_, carrier) =>
      [...cells.keys()].filter(
        (cell) => !model.carriers || carrierOf(network, cells[cell]).name === model.carriers[carrier].name,
      ),
    );
    const perPlace = model.users.length / tree.users.length;
    const inReach = around(this.#index, lon, lat, Infinity, (1.5 * this.#siting.spacingM(placement)) / 1000);
    const stride = Math.ceil(inReach.length / mostPlaces);
    const relief = new Float64Array(model.cells.length);
    let gain = 0;
    for (let index = 0; index < inReach.length; index += stride) {
      const place = inReach[index];
      for (const [carrier, own] of onCarrier.entries()) {
        let levelMw = 0;
        for (const cell of own)
          levelMw = Math.max(levelMw, pilotsMw[cell] * gains[cell].at(tree.vectors[place], cells[cell].tiltDeg));
        levelMw *= this.#cover[place];
        const first = (carrier * this.#positions.length + place) * perPlace;
        for (let point = first; point < first + perPlace; point++) {
          // A soft edge stands for the new site's own shadowing.
          const taken = (stride * levelMw) / (levelMw + this.#neededMw[point]);
          gain += taken * this.#uncovered[point];
          relief[this.#bestServer[point]] += taken * this.#powerShare[point];
        }
      }
    }
    for (const [cell, share] of relief.entries())
      gain += (this.#blockedShare[cell] * (1 - Math.max(0, 1 - share) ** blockingPower)) / blockingPower;
    return gain;
  }
}
