import { enabledCells } from '../../network/queries.ts';
import type { Network, Radio, Service } from '../../network/schema.ts';
import { type CellGain, cellGainsOf } from '../../radio/propagation/cell-gain.ts';
import { chipRateKcps, fromDb, noiseMw } from '../../radio/units.ts';
import type { User } from './random-users.ts';

/** A service, as the share of its interference that a user's signal must reach: Eb/N0 over the processing gain. */
export interface Bearer {
  activity: number;
  downlinkRatio: number;
  /** The same for the uplink, but of all that the cell receives, the signal included. */
  uplinkShare: number;
}

/** A plan's cells in linear units. Propagation and antennas are all that the check shares with the optimiser. */
export class BaseStations {
  readonly radio: Radio;
  readonly bearers: Bearer[];
  readonly pilotMw: Float64Array;
  readonly commonMw: Float64Array;
  readonly maxMw: Float64Array;
  readonly linkMaxMw: Float64Array;
  readonly noiseMw: Float64Array;
  readonly ueNoiseMw: number;
  readonly ueMaxMw: number;
  readonly #cellGains: CellGain[];
  readonly #tiltsDeg: number[];
  readonly #siteOf: number[];
  readonly #gains: Float64Array;
  /** By cell: its like among `#twinGains`, or −1. */
  readonly #twins: Int32Array;
  #twinGains: Float64Array = new Float64Array(0);

  /** `siteIndex` numbers the sites of all the plans, by id. */
  constructor(network: Network, services: Service[], siteIndex: Map<number, number>, linkPercent: number) {
    const { radio } = network;
    const sited = enabledCells(network);
    const cells = sited.map(({ cell }) => cell);
    this.radio = radio;
    this.bearers = services.map(bearerOf);
    this.pilotMw = Float64Array.from(cells, (cell) => fromDb(cell.cpichDbm));
    this.maxMw = Float64Array.from(cells, (cell) => fromDb(cell.maxPowerDbm));
    this.commonMw = this.pilotMw.map((mw) => mw * (1 + radio.commonChannelRatio));
    this.linkMaxMw = this.maxMw.map((mw) => (mw * linkPercent) / 100);
    this.noiseMw = Float64Array.from(cells, (cell) => noiseMw(cell.noiseFigureDb - (cell.tma ? cell.feederLossDb : 0)));
    this.ueNoiseMw = noiseMw(radio.ueNoiseFigureDb);
    this.ueMaxMw = fromDb(radio.ueMaxPowerDbm);
    this.#cellGains = cellGainsOf(network);
    this.#tiltsDeg = cells.map((cell) => cell.tiltDeg);
    this.#siteOf = sited.map(({ site }) => siteIndex.get(site.id) ?? 0);
    this.#gains = new Float64Array(cells.length);
    this.#twins = new Int32Array(cells.length).fill(-1);
  }

  /** From now on, cells with the same gains as one of `other`'s copy them. So ask `other` about each user first. */
  shareGainsOf(other: BaseStations): void {
    const cells = new Map(other.#keys().map((key, cell) => [key, cell]));
    this.#twins.set(this.#keys().map((key) => cells.get(key) ?? -1));
    this.#twinGains = other.#gains;
  }

  /** To every cell, with shadowing. The answer holds until the next call. */
  gainsTo({ place, shadowing }: User): Float64Array {
    const most = fromDb(-this.radio.minCouplingLossDb);
    const gains = this.#gains;
    for (let cell = 0; cell < gains.length; cell++) {
      const twin = this.#twins[cell];
      gains[cell] =
        twin >= 0
          ? this.#twinGains[twin]
          : Math.min(most, this.#cellGains[cell].at(place, this.#tiltsDeg[cell]) * shadowing[this.#siteOf[cell]]);
    }
    return gains;
  }

  #keys(): string[] {
    return this.#cellGains.map(({ key }, cell) => `${this.#siteOf[cell]} ${key}`);
  }
}

function bearerOf({ activity, uplinkEbNoDb, uplinkKbps, downlinkEbNoDb, downlinkKbps }: Service): Bearer {
  const uplinkRatio = (fromDb(uplinkEbNoDb) * uplinkKbps) / chipRateKcps;
  const downlinkRatio = (fromDb(downlinkEbNoDb) * downlinkKbps) / chipRateKcps;
  return { activity, downlinkRatio, uplinkShare: uplinkRatio / (1 + uplinkRatio) };
}
