import { toVector } from '../network/geo.ts';
import { blobIn } from '../network/ground/blobs.ts';
import { matchReadings } from '../network/ground/matching.ts';
import { type Readings, readingsFromBytes } from '../network/ground/readings.ts';
import type { DriveTest } from '../network/ground/schema.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { cellGainsOf } from './propagation/cell-gain.ts';
import { toDb } from './units.ts';

/** A drive test beside the model. */
export interface ComparedReadings extends Readings {
  /** Per reading: the index of its cell among the enabled ones, or −1. */
  cell: Int32Array;
  /** Per reading: the median level by the model, or NaN if it has no cell. */
  predictedDbm: Float32Array;
}

export function readingsOf(network: Network, { blob, readings }: DriveTest): Readings {
  return readingsFromBytes(blobIn(network, blob), readings);
}

/** The network as a drive test hears it: outdoors, with no loss in buildings and bodies. */
export function asMeasured(network: Network, { isIndoor }: Pick<DriveTest, 'isIndoor'>): Network {
  return isIndoor ? network : { ...network, radio: { ...network.radio, extraLossDb: 0 } };
}

/** `network` should be the one that was on the air, which is the baseline. */
export function compareWithModel(network: Network, test: DriveTest): ComparedReadings {
  const readings = readingsOf(network, test);
  const [cells, gains] = [enabledCells(network), cellGainsOf(asMeasured(network, test))];
  const cell = matchReadings(network, readings);
  const predictedDbm = readings.levelDbm.map((_, reading) => {
    if (cell[reading] < 0) return Number.NaN;
    const { cpichDbm, tiltDeg } = cells[cell[reading]].cell;
    const place = toVector({ lat: readings.lat[reading], lon: readings.lon[reading] });
    return cpichDbm + toDb(gains[cell[reading]].at(place, tiltDeg));
  });
  return { ...readings, cell, predictedDbm };
}
