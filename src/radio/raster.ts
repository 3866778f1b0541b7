import type { Network, Radio, TrafficLayer } from '../network/schema.ts';
import { type PilotChances, pilotChances } from './coverage/pilot-chance.ts';
import { isShadowed } from './crowd.ts';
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
}

/** A pilot this close to the strongest is strong enough to pollute. */
export const pollutionWindowDb = 6;

const drawCount = 256;

/** Samples a network's pilots. While the places stay the same object, an edit costs only what it changes. */
export class RasterSampler {
  #model: Model | undefined;

  /** `places` stand in for the traffic, so each needs some users. */
  sample(network: Network, places: TrafficLayer[]): Raster {
    const { radio } = network;
    // The wider window makes the table exact for every pilot that might pollute.
    const wide = { ...radio, shadowingDb: 0, handoverWindowDb: Math.max(radio.handoverWindowDb, pollutionWindowDb) };
    this.#model = buildModel({ ...network, radio: wide, traffic: places }, { earlier: this.#model, isEdited: true });
    const model = { ...this.#model, radio: { ...radio, shadowingDb: 0 } };
    const pilotsMw = presentPilotsMw(model);
    const { bestServer, bestServerGain, activeSets, covered } = findServers(model, pilotsMw);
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
    });
    return raster;
  }
}

function certainties({ covered, rscpDbm }: Raster, { minRscpDbm, fadeMarginDb }: Radio): PilotChances {
  return {
    usable: Float32Array.from(covered),
    tooWeak: rscpDbm.map((dbm, place) => Number(!covered[place] && dbm < minRscpDbm + fadeMarginDb)),
  };
}
