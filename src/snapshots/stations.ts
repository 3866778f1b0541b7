import { enabledCells } from '../network/queries.ts';
import type { Network, Radio, Service } from '../network/schema.ts';
import { gainAt, type Source, sourcesOf } from '../radio/sources.ts';
import { chipRateKcps, fromDb, noiseMw } from '../radio/units.ts';
import type { User } from './crowd.ts';

/** A service, as the share of its interference that a user's signal must reach: Eb/N0 over the processing gain. */
export interface Bearer {
  activity: number;
  uplinkRatio: number;
  downlinkRatio: number;
}

/** A plan's cells in linear units. Propagation and antennas are all that the check shares with the optimiser. */
export class Stations {
  readonly radio: Radio;
  readonly bearers: Bearer[];
  readonly pilotMw: Float64Array;
  readonly commonMw: Float64Array;
  readonly maxMw: Float64Array;
  readonly linkMaxMw: Float64Array;
  readonly noiseMw: Float64Array;
  readonly ueNoiseMw: number;
  readonly ueMaxMw: number;
  /** Equal for two plans that have the same gains. */
  readonly geometry: string;
  readonly #sources: Source[];
  readonly #siteOf: number[];
  readonly #gains: Float64Array;

  /** `siteIndex` numbers the sites of all the plans, by id. */
  constructor(network: Network, services: Service[], siteIndex: Map<number, number>, linkPercent: number) {
    const { radio } = network;
    const sited = enabledCells(network);
    const cells = sited.map(({ cell }) => cell);
    this.radio = radio;
    this.bearers = services.map((service) => ({
      activity: service.activity,
      uplinkRatio: (fromDb(service.uplinkEbNoDb) * service.uplinkKbps) / chipRateKcps,
      downlinkRatio: (fromDb(service.downlinkEbNoDb) * service.downlinkKbps) / chipRateKcps,
    }));
    this.pilotMw = Float64Array.from(cells, (cell) => fromDb(cell.cpichDbm));
    this.maxMw = Float64Array.from(cells, (cell) => fromDb(cell.maxPowerDbm));
    this.commonMw = this.pilotMw.map((mw) => mw * (1 + radio.commonChannelRatio));
    this.linkMaxMw = this.maxMw.map((mw) => (mw * linkPercent) / 100);
    this.noiseMw = Float64Array.from(cells, (cell) => noiseMw(cell.noiseFigureDb - (cell.tma ? cell.feederLossDb : 0)));
    this.ueNoiseMw = noiseMw(radio.ueNoiseFigureDb);
    this.ueMaxMw = fromDb(radio.ueMaxPowerDbm);
    this.#sources = sourcesOf(sited, network, false);
    this.#siteOf = sited.map(({ site }) => siteIndex.get(site.id) ?? 0);
    this.#gains = new Float64Array(cells.length);
    this.geometry = JSON.stringify([this.#siteOf, this.#sources.map(({ key }) => key)]);
  }

  /** To every cell, with shadowing. The answer holds until the next call. */
  gainsTo({ place, shadowing }: User): Float64Array {
    const most = fromDb(-this.radio.minCouplingLossDb);
    for (let cell = 0; cell < this.#gains.length; cell++)
      this.#gains[cell] = Math.min(most, gainAt(this.#sources[cell], place) * shadowing[this.#siteOf[cell]]);
    return this.#gains;
  }
}
