import { evaluable } from '../network/check.ts';
import { allPoints, enabledCells } from '../network/queries.ts';
import type { Cell, Network, Radio, Service } from '../network/schema.ts';
import { Coverage } from './coverage.ts';
import { computeGains, type Gains } from './gains.ts';
import { terrainOf } from './patches.ts';
import { sourcesOf } from './sources.ts';
import { chipRateKcps, fromDb, noiseMw } from './units.ts';

/** All that the equations need and that no pilot plan changes, in linear units. */
export interface Model {
  radio: Radio;
  traffic: Network['traffic'];
  /** The enabled cells. */
  cells: Cell[];
  gains: Gains;
  /** Per point. */
  users: Float64Array;
  /**
   * Per point, its users as a whole number of tiny parts. Sums of these are exact in any order, so a
   * plan that keeps the coverage reports not a bit less.
   */
  parts: Float64Array;
  totalParts: number;
  coverage: Coverage;
  /** Per cell. */
  maxPowerMw: Float64Array;
  cellNoiseMw: Float64Array;
  ueNoiseMw: number;
  ueMaxPowerMw: number;
  uplinkServices: UplinkService[];
  /** Up to this demand no terminal is at its limit, and the services act as one with this L. */
  inReach: { demandMw: number; meanLoad: number };
  /** D: a user's power as a share of the interference that it must overcome, over all services. */
  downlinkShare: number;
}

interface UplinkService {
  share: number;
  activity: number;
  /** L: one user's share of all the power that its cell receives. */
  load: number;
}

export interface ModelOptions {
  /** The model of an earlier state of the network. What the edits since have left alone is reused. */
  earlier?: Model;
  /** Allow for any tilts within bounds. */
  tilting?: boolean;
}

export function buildModel(network: Network, { earlier, tilting = false }: ModelOptions = {}): Model {
  const { radio, services, traffic } = evaluable(network);
  const sitedCells = enabledCells(network);
  const cells = sitedCells.map(({ cell }) => cell);
  const reusable = earlier?.traffic === traffic ? earlier.gains : undefined;
  const terrain = reusable?.terrain ?? terrainOf(allPoints(network));
  const gains = computeGains(sourcesOf(sitedCells, network, tilting), terrain, radio.handoverWindowDb, reusable);
  const coverage = new Coverage(gains, radio);
  if (earlier?.traffic === traffic) coverage.inherit(earlier.coverage);
  const totalUsers = sum(terrain.users);
  const parts = terrain.users.map((users) => Math.ceil((users / totalUsers) * 2 ** 44));
  const ueMaxPowerMw = fromDb(radio.ueMaxPowerDbm);
  const uplinkServices = services.map(({ share, activity, uplinkKbps, uplinkEbNoDb }) => ({
    share,
    activity,
    load: 1 / (1 + chipRateKcps / (uplinkKbps * fromDb(uplinkEbNoDb))),
  }));

  return {
    radio,
    traffic,
    cells,
    gains,
    users: terrain.users,
    parts,
    totalParts: sum(parts),
    coverage,
    maxPowerMw: Float64Array.from(gains.sources, (source) => source.maxPowerMw),
    // A masthead amplifier sits before the feeder, so the feeder's loss no longer hurts the uplink.
    cellNoiseMw: Float64Array.from(cells, (cell) => noiseMw(cell.noiseFigureDb - (cell.tma ? cell.feederLossDb : 0))),
    ueNoiseMw: noiseMw(radio.ueNoiseFigureDb),
    ueMaxPowerMw,
    uplinkServices,
    inReach: {
      demandMw: ueMaxPowerMw / Math.max(...uplinkServices.map(({ load }) => load)),
      meanLoad: uplinkServices.reduce((total, { share, activity, load }) => total + share * activity * load, 0),
    },
    downlinkShare: services.reduce((total, service) => total + downlinkShareOf(service, radio), 0),
  };
}

function downlinkShareOf({ share, activity, downlinkKbps, downlinkEbNoDb }: Service, radio: Radio): number {
  return (share * activity) / (1 - radio.orthogonality + chipRateKcps / (downlinkKbps * fromDb(downlinkEbNoDb)));
}

export function presentPilotsMw(model: Model): Float64Array {
  return Float64Array.from(model.cells, (cell) => fromDb(cell.cpichDbm));
}

export function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}
