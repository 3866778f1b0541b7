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
  /** The tilts and pilots that the table must stay right for. */
  tiltRangeDeg: Interval;
  pilotRangeMw: Interval;
  maxPowerMw: number;
}

/** For the enabled cells. With `tilting`, the table allows for any tilt within bounds, on each antenna with an unlocked cell. */
export function transmittersOf(network: Network, carriers: Carrier[], tilting: boolean): Transmitter[] {
  const gains = cellGainsOf(network);
  const names = carriers.map(({ name }) => name);
  const carried = new Set(
    tilting ? sharedAntennas(network).flatMap((on) => (on.some((cell) => !cell.locked) ? on : [])) : [],
  );
  return enabledCells(network).map(({ cell }, index) => {
    const { tiltDeg, cpichDbm } = cell;
    const tiltRangeDeg: Interval =
      tilting && (!cell.locked || carried.has(cell))
        ? [Math.min(tiltDeg, cell.tiltMinDeg), Math.max(tiltDeg, cell.tiltMaxDeg)]
        : [tiltDeg, tiltDeg];
    const pilotRangeMw: Interval = [
      fromDb(Math.min(cpichDbm, cell.cpichMinDbm)),
      fromDb(Math.max(cpichDbm, cell.cpichMaxDbm)),
    ];
    const [carrier, maxPowerMw] = [names.indexOf(carrierOf(network, cell).name), fromDb(cell.maxPowerDbm)];
    const key = `${carrier} ${maxPowerMw} ${tiltRangeDeg} ${pilotRangeMw} ${gains[index].key}`;
    return { key, gain: gains[index], carrier, tiltDeg, tiltRangeDeg, pilotRangeMw, maxPowerMw };
  });
}

export function gainAt({ gain, tiltDeg }: Transmitter, place: Vector): number {
  return gain.at(place, tiltDeg);
}
