import { whatIsMissing } from '../network/check.ts';
import { InputError } from '../network/errors.ts';
import { allPoints, enabledCells } from '../network/queries.ts';
import type { Cell, Network, Radio, Service } from '../network/schema.ts';
import { computeGains, type Gains, sumAtPoints } from './gains.ts';
import { chipRateKcps, fromDb, noiseMw } from './units.ts';

/** All that the equations need and that no pilot plan changes, in linear units. */
export interface Model {
  radio: Radio;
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
  /** Per point, the least RSCP that covers it: enough for both the RSCP and the Ec/Io threshold. */
  coveringRscpMw: Float64Array;
  /** Per cell. */
  maxPowerMw: Float64Array;
  cellNoiseMw: Float64Array;
  ueNoiseMw: number;
  ueMaxPowerMw: number;
  uplinkServices: UplinkService[];
  /** D: a user's power as a share of the interference that it must overcome, over all services. */
  downlinkShare: number;
}

interface UplinkService {
  share: number;
  activity: number;
  /** L: one user's share of all the power that its cell receives. */
  load: number;
}

export function buildModel(network: Network): Model {
  const missing = whatIsMissing(network);
  if (missing !== null) throw new InputError(missing);

  const { radio, services } = network;
  const sitedCells = enabledCells(network);
  const cells = sitedCells.map(({ cell }) => cell);
  const gains = computeGains(
    sitedCells,
    allPoints(network).filter((point) => point.users > 0),
    radio,
  );
  const users = Float64Array.from(gains.points, (point) => point.users);
  const totalUsers = sum(users);
  const parts = users.map((count) => Math.ceil((count / totalUsers) * 2 ** 44));
  const maxPowerMw = Float64Array.from(cells, (cell) => fromDb(cell.maxPowerDbm));
  const ueNoiseMw = noiseMw(radio.ueNoiseFigureDb);
  const coveringRscpMw = sumAtPoints(gains, maxPowerMw).map((atFullPowerMw) => {
    const ioMw = ueNoiseMw + radio.designDownlinkLoad * atFullPowerMw;
    return Math.max(fromDb(radio.minRscpDbm), fromDb(radio.minEcIoDb) * ioMw);
  });

  return {
    radio,
    cells,
    gains,
    users,
    parts,
    totalParts: sum(parts),
    coveringRscpMw,
    maxPowerMw,
    // A masthead amplifier sits before the feeder, so the feeder's loss no longer hurts the uplink.
    cellNoiseMw: Float64Array.from(cells, (cell) => noiseMw(cell.noiseFigureDb - (cell.tma ? cell.feederLossDb : 0))),
    ueNoiseMw,
    ueMaxPowerMw: fromDb(radio.ueMaxPowerDbm),
    uplinkServices: services.map(({ share, activity, uplinkKbps, uplinkEbNoDb }) => ({
      share,
      activity,
      load: 1 / (1 + chipRateKcps / (uplinkKbps * fromDb(uplinkEbNoDb))),
    })),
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
