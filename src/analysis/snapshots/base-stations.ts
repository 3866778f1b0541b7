import { carrierOf, carriersOnAir } from '../../network/carriers.ts';
import { referredNoiseFigureDb } from '../../network/feeder.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Cell, Network, Radio, Service } from '../../network/schema.ts';
import { isHsdpa } from '../../network/services.ts';
import { cellGainsOf } from '../../radio/propagation/cell-gain.ts';
import { chipRateKcps, fromDb, noiseMw } from '../../radio/units.ts';
import type { MeanGains } from './mean-gains.ts';
import type { User } from './random-users.ts';

/** A service, as the share of its interference that a user's signal must reach: Eb/N0 over the processing gain. */
export interface Bearer {
  activity: number;
  downlinkRatio: number;
  /** The same for the uplink, but of all that the cell receives, the signal included. */
  uplinkShare: number;
  /** What it asks of HSDPA on average, or 0 on a dedicated downlink. */
  demandKbps: number;
}

/** A carrier's cells are numbered in a run, from `first` on. */
export interface CarrierCells {
  weight: number;
  first: number;
  /** For each of them: its slot among the mean gains, its site, and its gain to the latest user. */
  slots: Int32Array;
  sites: Int32Array;
  gains: Float64Array;
}

/** What the plans of one check have in common. */
export interface Common {
  services: Service[];
  /** Numbers the sites of all the plans, by id. */
  siteIndex: Map<number, number>;
  linkPercent: number;
  meanGains: MeanGains;
}

/** A plan's cells in linear units. Propagation and antennas are all that the check shares with the optimiser. */
export class BaseStations {
  readonly radio: Radio;
  readonly bearers: Bearer[];
  readonly hasHsdpa: boolean;
  readonly pilotMw: Float64Array;
  readonly commonMw: Float64Array;
  readonly maxMw: Float64Array;
  readonly linkMaxMw: Float64Array;
  readonly noiseMw: Float64Array;
  readonly ueNoiseMw: number;
  readonly ueMaxMw: number;
  readonly carriers: CarrierCells[] = [];
  readonly #meanGains: MeanGains;

  constructor(
    network: Network,
    { services, siteIndex, linkPercent, meanGains }: Common,
    carriers = carriersOnAir(network),
  ) {
    const { radio } = network;
    const cellGains = cellGainsOf(network);
    const sited = enabledCells(network).map((each, index) => ({ ...each, gain: cellGains[index] }));
    const cells: Cell[] = [];
    for (const { name, weight } of carriers) {
      const own = sited.filter(({ cell }) => carrierOf(network, cell).name === name);
      this.carriers.push({
        weight,
        first: cells.length,
        slots: Int32Array.from(own, ({ gain, cell }) => meanGains.slotOf(gain, cell.tiltDeg)),
        sites: Int32Array.from(own, ({ site }) => siteIndex.get(site.id) ?? 0),
        gains: new Float64Array(own.length),
      });
      for (const { cell } of own) cells.push(cell);
    }
    this.radio = radio;
    this.bearers = services.map(bearerOf);
    this.hasHsdpa = services.some(isHsdpa);
    this.pilotMw = Float64Array.from(cells, (cell) => fromDb(cell.cpichDbm));
    this.maxMw = Float64Array.from(cells, (cell) => fromDb(cell.maxPowerDbm));
    this.commonMw = this.pilotMw.map((mw) => mw * (1 + radio.commonChannelRatio));
    this.linkMaxMw = this.maxMw.map((mw) => (mw * linkPercent) / 100);
    this.noiseMw = Float64Array.from(cells, (cell) => noiseMw(referredNoiseFigureDb(cell)));
    this.ueNoiseMw = noiseMw(radio.ueNoiseFigureDb);
    this.ueMaxMw = fromDb(radio.ueMaxPowerDbm);
    this.#meanGains = meanGains;
  }

  /** To each of a carrier's cells, with shadowing. The answer holds until the next call. */
  gainsTo({ place, shadowing }: Pick<User, 'place' | 'shadowing'>, carrier = 0): Float64Array {
    const most = fromDb(-this.radio.minCouplingLossDb);
    const { slots, sites, gains } = this.carriers[carrier];
    const means = this.#meanGains.at(place, slots);
    for (let cell = 0; cell < gains.length; cell++)
      gains[cell] = Math.min(most, means[slots[cell]] * shadowing[sites[cell]]);
    return gains;
  }
}

function bearerOf(service: Service): Bearer {
  const { activity, uplinkEbNoDb, uplinkKbps, downlinkEbNoDb, downlinkKbps } = service;
  const uplinkRatio = (fromDb(uplinkEbNoDb) * uplinkKbps) / chipRateKcps;
  const downlinkRatio = (fromDb(downlinkEbNoDb) * downlinkKbps) / chipRateKcps;
  const demandKbps = isHsdpa(service) ? activity * downlinkKbps : 0;
  return { activity, downlinkRatio, uplinkShare: uplinkRatio / (1 + uplinkRatio), demandKbps };
}
