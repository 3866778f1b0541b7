import { carriersOnAir, onCarrier } from '../network/carriers.ts';
import type { Network, Radio, TrafficLayer } from '../network/schema.ts';
import type { CellResult } from '../schemas/figures.ts';
import { type PilotChances, pilotChances } from './coverage/pilot-chance.ts';
import { isShadowed } from './crowd.ts';
import { hsdpaLinks } from './hsdpa-link.ts';
import { findServers } from './load/active-sets.ts';
import { buildModel, type Model, presentPilotsMw } from './model.ts';
import { fromDb, tie, toDb } from './units.ts';

/** What a terminal would find at each of some places, in their order. With shadowing, the levels are medians. */
export interface Raster {
  bestServerId: Int32Array;
  rscpDbm: Float32Array;
  ecIoDb: Float32Array;
  activeCount: Uint8Array;
  /** Strong pilots that the active set has no room for. */
  polluters: Uint8Array;
  covered: Uint8Array;
  /** Worked out when first asked for. Without shadowing, each is 0 or 1. */
  chances: () => PilotChances;
  /** On HSDPA. NaN without it, or without the cells' loads. */
  throughputKbps: Float32Array;
}

/** A pilot this close to the strongest is strong enough to pollute. */
export const pollutionWindowDb = 6;

const drawCount = 256;

/** How well a carrier serves a place: a usable pilot comes first, and then a strong one. */
export function carrierMerit(isCovered: boolean, rscpDbm: number): number {
  return rscpDbm + (isCovered ? 1000 : 0);
}

/** Samples a network's pilots. While the places stay the same object, an edit costs only what it changes. */
export class RasterSampler {
  readonly #samplers: CarrierSampler[] = [];

  /**
   * Each place shows the carrier that serves it best. `places` stand in for the traffic, so each needs some users.
   * `loads` are by cell id, and only the throughput needs them.
   */
  sample(network: Network, places: TrafficLayer[], loads = new Map<number, CellResult>()): Raster {
    return carriersOnAir(network)
      .map((carrier, index) => {
        this.#samplers[index] ??= new CarrierSampler();
        return this.#samplers[index].sample(onCarrier(network, carrier), places, loads);
      })
      .reduce(betterOf);
  }
}

class CarrierSampler {
  #model: Model | undefined;

  sample(network: Network, places: TrafficLayer[], loads: Map<number, CellResult>): Raster {
    const { radio } = network;
    // The wider window makes the table exact for every pilot that might pollute.
    const wide = { ...radio, shadowingDb: 0, handoverWindowDb: Math.max(radio.handoverWindowDb, pollutionWindowDb) };
    this.#model = buildModel({ ...network, radio: wide, traffic: places }, { earlier: this.#model, isEdited: true });
    const model = { ...this.#model, radio: { ...radio, shadowingDb: 0 } };
    const pilotsMw = presentPilotsMw(model);
    const servers = findServers(model, pilotsMw);
    const { bestServer, bestServerGain, activeSets, covered } = servers;
    const hsdpaAt = hsdpaLinks(model, servers, loads);
    const { start, cell, gain } = model.gains.near;
    const count = model.users.length;
    let chances: PilotChances | undefined;
    const raster: Raster = {
      bestServerId: new Int32Array(count),
      rscpDbm: new Float32Array(count),
      ecIoDb: new Float32Array(count),
      activeCount: new Uint8Array(count),
      polluters: new Uint8Array(count),
      covered: new Uint8Array(count),
      throughputKbps: new Float32Array(count),
      chances: (): PilotChances => {
        chances ??= isShadowed(radio) ? pilotChances(network, model, pilotsMw, drawCount) : certainties(raster, radio);
        return chances;
      },
    };

    const window = fromDb(pollutionWindowDb) * tie;
    model.gains.tree.inputIndex.forEach((place, point) => {
      const rscpMw = pilotsMw[bestServer[point]] * bestServerGain[point];
      let strong = 0;
      for (let link = start[point]; link < start[point + 1]; link++)
        if (pilotsMw[cell[link]] * gain[link] * window >= rscpMw) strong++;
      raster.bestServerId[place] = model.cells[bestServer[point]].id;
      raster.rscpDbm[place] = toDb(rscpMw);
      raster.ecIoDb[place] = toDb(rscpMw / model.coverage.ioMw[point]);
      raster.activeCount[place] = activeSets.start[point + 1] - activeSets.start[point];
      raster.polluters[place] = Math.min(255, Math.max(0, strong - radio.activeSetSize));
      raster.covered[place] = covered[point];
      raster.throughputKbps[place] = hsdpaAt?.(point).throughputKbps ?? Number.NaN;
    });
    return raster;
  }
}

/** The chance of a pilot is the better of the two, whichever carrier has the better median. */
function betterOf(first: Raster, second: Raster): Raster {
  const meritOf = ({ covered, rscpDbm }: Raster, place: number): number =>
    carrierMerit(covered[place] > 0, rscpDbm[place]);
  const isSecond = first.covered.map((_, place) => Number(meritOf(second, place) > meritOf(first, place)));
  const merged = <Key extends Exclude<keyof Raster, 'chances'>>(key: Key): Raster[Key] =>
    first[key].map((value, place) => (isSecond[place] ? second[key][place] : value)) as Raster[Key];
  let chances: PilotChances | undefined;
  return {
    bestServerId: merged('bestServerId'),
    rscpDbm: merged('rscpDbm'),
    ecIoDb: merged('ecIoDb'),
    activeCount: merged('activeCount'),
    polluters: merged('polluters'),
    covered: merged('covered'),
    throughputKbps: merged('throughputKbps'),
    chances: (): PilotChances => {
      chances ??= likelierOf(first.chances(), second.chances());
      return chances;
    },
  };
}

function likelierOf(first: PilotChances, second: PilotChances): PilotChances {
  return {
    usable: first.usable.map((chance, place) => Math.max(chance, second.usable[place])),
    tooWeak: first.tooWeak.map((share, place) => Math.min(share, second.tooWeak[place])),
  };
}

function certainties({ covered, rscpDbm }: Raster, { minRscpDbm, fadeMarginDb }: Radio): PilotChances {
  return {
    usable: Float32Array.from(covered),
    tooWeak: rscpDbm.map((dbm, place) => Number(!covered[place] && dbm < minRscpDbm + fadeMarginDb)),
  };
}
