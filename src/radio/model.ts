import { carrierOf, carriersOnAir } from '../network/carriers.ts';
import { referredNoiseFigureDb } from '../network/feeder.ts';
import { allCells, allPoints, enabledCells } from '../network/queries.ts';
import type { Carrier, Cell, Network, Radio, Service } from '../network/schema.ts';
import { hasHsdpa, isHsdpa } from '../network/services.ts';
import { sharedAntennas } from '../network/shared-antennas.ts';
import { scatter } from '../network/traffic-sample.ts';
import { evaluable } from '../network/validation.ts';
import { Area } from './coverage/area-crowd.ts';
import { divisionOf } from './coverage/carrier-shares.ts';
import { type Crowd, drawCrowd, isShadowed } from './crowd.ts';
import { patchTreeOf } from './gain-table/patch-tree.ts';
import { transmittersOf } from './gain-table/transmitters.ts';
import { Hsdpa } from './load/hsdpa.ts';
import { siteKeysOf, usersPerPlace } from './shadowing/log-normal.ts';
import { chipRateKcps, fromDb, noiseMw } from './units.ts';

/** All that the equations need and that no pilot plan changes, in linear units. Its crowd is the traffic. */
export interface Model extends Crowd {
  radio: Radio;
  traffic: Network['traffic'];
  /** Which places were drawn from the traffic. */
  sample: string;
  /** The enabled cells. */
  cells: Cell[];
  /** Those on the air, or null if the network lists none; and each cell's index among them. */
  carriers: Carrier[] | null;
  carrierOfCell: Int32Array;
  /** The indices of the cells on each antenna that has more than one. */
  sharedAntennas: number[][];
  area: Area;
  /** Per cell. */
  maxPowerMw: Float64Array;
  cellNoiseMw: Float64Array;
  ueNoiseMw: number;
  ueMaxPowerMw: number;
  services: ServiceLoad[];
  /** Up to this demand no terminal is at its limit, and the services act as one with this L. */
  inReach: { demandMw: number; meanLoad: number };
  /** D: a user's power as a share of the interference that it must overcome, over all dedicated services. */
  downlinkShare: number;
  /** Null if no service uses it. */
  hsdpa: Hsdpa | null;
}

interface ServiceLoad {
  share: number;
  activity: number;
  /** L: one user's share of all the power that its cell receives. */
  load: number;
  /** A user's downlink power as a share of the interference that it must overcome. 0 on HSDPA. */
  downlinkShare: number;
}

export interface ModelOptions {
  /** The model of an earlier state of the network. What the edits since have left alone is reused. */
  earlier?: Model;
  /** Keep what makes this model quick to build on. A change of pilots alone is quick anyway. */
  isEdited?: boolean;
  /** Allow for any tilts and azimuths within bounds. */
  reorienting?: boolean;
  /** Under shadowing. Every reported figure is the reporting crowd's. */
  draw?: Draw;
}

/** One of the crowds that can be drawn from a network's traffic. */
export interface Draw {
  seed: number;
  /** For each carrier, by the cells of the largest. */
  userCount: (cellCount: number) => number;
}

/** Memory allows a large network fewer users for each cell. */
const mostUsers = (cells: number): number => Math.max(2 ** 20, 2 ** Math.ceil(Math.log2(64 * cells)));

/** Its size is a power of two, so that adding a site seldom draws it again. */
const reportingDraw: Draw = { seed: 0, userCount: (cells) => 2 ** Math.max(15, Math.ceil(Math.log2(200 * cells))) };

export function buildModel(network: Network, options: ModelOptions = {}): Model {
  const { earlier, isEdited = false, reorienting = false, draw = reportingDraw } = options;
  const { radio, traffic } = evaluable(network);
  const sitedCells = enabledCells(network);
  const cells = sitedCells.map(({ cell }) => cell);
  const keys = siteKeysOf(network.sites);
  const siteKeys = Int32Array.from(sitedCells, ({ site }) => keys.get(site) ?? 0);
  const settings = { radio, siteKeys, division: divisionOf(network), seed: draw.seed, reorienting, isEdited };
  const carriers = carriersOnAir(network);
  const transmitters = transmittersOf(network, carriers, reorienting);
  const indexOf = new Map(cells.map((cell, index) => [cell, index]));

  const everyCell = allCells(network).map(({ cell }) => carrierOf(network, cell).name);
  const cellCount = Math.max(...carriers.map(({ name }) => everyCell.filter((own) => own === name).length));
  const userCount = Math.min(mostUsers(everyCell.length) / carriers.length, draw.userCount(cellCount));
  const count = Math.ceil(userCount / usersPerPlace);
  const sample = `${carriers.length} × ${isShadowed(radio) ? `${count}/${draw.seed}` : 'points'}`;
  const phase = (0.5 + (draw.seed * (Math.sqrt(5) - 1)) / 2) % 1;
  const tree =
    earlier?.traffic === traffic && earlier.sample === sample
      ? earlier.gains.tree
      : patchTreeOf(
          isShadowed(radio) ? scatter(allPoints(network), count, phase) : allPoints(network),
          carriers.length,
        );

  const ueMaxPowerMw = fromDb(radio.ueMaxPowerDbm);
  const services = network.services.map((service) => loadOf(service, radio));

  return {
    ...drawCrowd(tree, transmitters, settings, earlier),
    radio,
    traffic,
    sample,
    cells,
    carriers: network.carriers === undefined ? null : carriers,
    carrierOfCell: Int32Array.from(transmitters, ({ carrier }) => carrier),
    sharedAntennas: sharedAntennas(network)
      .map((antenna) => antenna.flatMap((cell) => indexOf.get(cell) ?? []))
      .filter(({ length }) => length > 1),
    area: new Area(network, transmitters, settings, earlier?.area),
    maxPowerMw: Float64Array.from(transmitters, (transmitter) => transmitter.maxPowerMw),
    cellNoiseMw: Float64Array.from(cells, (cell) => noiseMw(referredNoiseFigureDb(cell))),
    ueNoiseMw: noiseMw(radio.ueNoiseFigureDb),
    ueMaxPowerMw,
    services,
    inReach: {
      demandMw: ueMaxPowerMw / Math.max(...services.map(({ load }) => load)),
      meanLoad: services.reduce((total, { share, activity, load }) => total + share * activity * load, 0),
    },
    downlinkShare: services.reduce(
      (total, { share, activity, downlinkShare }) => total + share * activity * downlinkShare,
      0,
    ),
    hsdpa: hasHsdpa(network) ? new Hsdpa(network) : null,
  };
}

function loadOf(service: Service, { orthogonality }: Radio): ServiceLoad {
  return {
    share: service.share,
    activity: service.activity,
    load: 1 / (1 + chipRateKcps / (service.uplinkKbps * fromDb(service.uplinkEbNoDb))),
    downlinkShare: isHsdpa(service)
      ? 0
      : 1 / (1 - orthogonality + chipRateKcps / (service.downlinkKbps * fromDb(service.downlinkEbNoDb))),
  };
}

export function presentPilotsMw(model: Model): Float64Array {
  return Float64Array.from(model.cells, (cell) => fromDb(cell.cpichDbm));
}

/** A carrier's part of a value per cell, or with none, all of it. */
export function cellsOn({ carrierOfCell }: Model, perCell: Float64Array, carrier?: number): Float64Array {
  return carrier === undefined ? perCell : perCell.filter((_, cell) => carrierOfCell[cell] === carrier);
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}
