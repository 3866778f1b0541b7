import type { Network, Site } from '../../network/schema.ts';
import { capacityOf } from '../../radio/evaluate.ts';
import { type Admission, solveAdmission } from '../../radio/load/admission.ts';
import type { AdmittedPowers } from '../../radio/load/demand.ts';
import { buildModel, type Draw, type Model, presentPilotsMw } from '../../radio/model.ts';
import { type Service, sameCrowdAs, serviceOf } from '../retuning/service.ts';

/** A state of the network, solved at today's traffic and at capacity. */
export interface Trial extends Service {
  full: Admission;
  capacity: number;
}

/** As in a `Suggestion`. */
export interface Gains {
  gain: number;
  capacityGain: number;
  usersGained: number;
}

export function withSite(network: Network, site: Site): Network {
  return { ...network, sites: [...network.sites, site] };
}

/** Solves a network, and then others like it on the same crowd. Each starts from the first one's gain table and powers. */
export class Trials {
  readonly start: Trial;
  readonly #tolerance: number;

  /** With no `draw`, the crowd is the one that figures are reported on. */
  constructor(network: Network, tolerance: number, draw?: Draw) {
    this.#tolerance = tolerance;
    this.start = this.#solved(buildModel(network, { isEdited: true, draw }));
  }

  /** Any new cells must come last. */
  of(network: Network): Trial {
    const { model } = this.start;
    return this.#solved(buildModel(network, { earlier: model, draw: sameCrowdAs(model) }), this.start);
  }

  gainsOf({ capacity, served }: Trial): Gains {
    const { start } = this;
    // Where nobody is served yet, the first user counts for all.
    const capacityGain = start.capacity > 0 ? capacity / start.capacity - 1 : 0;
    const usersGained = served - start.served;
    return { gain: Math.max(capacityGain, usersGained / Math.max(1, start.served)), capacityGain, usersGained };
  }

  #solved(model: Model, near?: Trial): Trial {
    const tolerance = this.#tolerance;
    const service = serviceOf(model, presentPilotsMw(model), { near: near && extended(near.today, model), tolerance });
    const from = near ? extended(near.full, model) : service.today;
    const full = solveAdmission(model, service.serving, 'capacity', { near: from, tolerance });
    return { ...service, full, capacity: capacityOf(service.reachable, full) };
  }
}

/** New cells start half loaded. */
function extended(powers: AdmittedPowers, { maxPowerMw, cellNoiseMw }: Model): AdmittedPowers {
  const halfMw = maxPowerMw.map((mw) => mw / 2);
  const none = new Float64Array(halfMw.length);
  const over = (known: Float64Array, usual: Float64Array): Float64Array => usual.map((own, cell) => known[cell] ?? own);
  return {
    trafficFactor: powers.trafficFactor,
    transmittedMw: over(powers.transmittedMw, halfMw),
    receivedMw: over(powers.receivedMw, cellNoiseMw),
    legsBlocked: over(powers.legsBlocked, none),
    controlledBlocked: over(powers.controlledBlocked, none),
    hsdpaMw: over(powers.hsdpaMw, halfMw),
  };
}
