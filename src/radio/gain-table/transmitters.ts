import { turnBoundsDeg } from '../../network/azimuths.ts';
import { carrierOf } from '../../network/carriers.ts';
import type { Vector } from '../../network/geo.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Carrier, Network } from '../../network/schema.ts';
import { sharedAntennas } from '../../network/shared-antennas.ts';
import { type CellGain, cellGainsOf } from '../propagation/cell-gain.ts';
import { fromDb, type Interval } from '../units.ts';

/** A cell, as the gain table sees it. */
export interface Transmitter {
  /** Two transmitters with the same key have the same links. */
  key: string;
  gain: CellGain;
  /** Among those that are on the air. */
  carrier: number;
  tiltDeg: number;
  /** From its azimuth. Only a search turns one. */
  turnDeg: number;
  /** The tilts, turns and pilots that the table must stay right for. */
  tiltRangeDeg: Interval;
  turnRangeDeg: Interval;
  pilotRangeMw: Interval;
  maxPowerMw: number;
}

/** For the enabled cells. With `reorienting`, the table allows for any tilt and azimuth within bounds, on each antenna with an unlocked cell. */
export function transmittersOf(network: Network, carriers: Carrier[], reorienting: boolean): Transmitter[] {
  const gains = cellGainsOf(network);
  const names = carriers.map(({ name }) => name);
  const carried = new Set(
    reorienting ? sharedAntennas(network).flatMap((on) => (on.some((cell) => !cell.locked) ? on : [])) : [],
  );
  return enabledCells(network).map(({ cell }, index) => {
    const { tiltDeg, cpichDbm } = cell;
    const isFree = reorienting && (!cell.locked || carried.has(cell));
    const [leastTurn, mostTurn] = (isFree && turnBoundsDeg(cell)) || [0, 0];
    const turnRangeDeg: Interval = [Math.min(0, leastTurn), Math.max(0, mostTurn)];
    const tiltRangeDeg: Interval = isFree
      ? [Math.min(tiltDeg, cell.tiltMinDeg), Math.max(tiltDeg, cell.tiltMaxDeg)]
      : [tiltDeg, tiltDeg];
    const pilotRangeMw: Interval = [
      fromDb(Math.min(cpichDbm, cell.cpichMinDbm)),
      fromDb(Math.max(cpichDbm, cell.cpichMaxDbm)),
    ];
    const [carrier, maxPowerMw] = [names.indexOf(carrierOf(network, cell).name), fromDb(cell.maxPowerDbm)];
    const key = `${carrier} ${maxPowerMw} ${tiltRangeDeg} ${turnRangeDeg} ${pilotRangeMw} ${gains[index].key}`;
    return {
      key,
      gain: gains[index],
      carrier,
      tiltDeg,
      turnDeg: 0,
      tiltRangeDeg,
      turnRangeDeg,
      pilotRangeMw,
      maxPowerMw,
    };
  });
}

export function gainAt({ gain, tiltDeg, turnDeg }: Transmitter, place: Vector): number {
  return gain.at(place, tiltDeg, turnDeg);
}

export function canTurn({ turnRangeDeg }: Transmitter): boolean {
  return turnRangeDeg[0] < turnRangeDeg[1];
}
