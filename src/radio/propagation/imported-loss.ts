import { lossesOf } from '../../network/ground/rasters.ts';
import type { PathLossMap } from '../../network/ground/schema.ts';
import type { Antenna, Cell, Network } from '../../network/schema.ts';
import { Beam } from './beam.ts';
import type { GroundPath } from './ground-paths.ts';

/** A cell's path loss by its imported map, without the antenna. NaN where the map has none. */
export type ImportedLoss = (path: GroundPath) => number;

/** A map that includes the antenna has our pattern taken out, as it stood then. So only a later turn or tilt rests on ours. */
export function importedLoss(
  network: Network,
  map: PathLossMap,
  cell: Cell,
  antenna: Antenna | undefined,
): ImportedLoss {
  const lossAt = lossesOf(network, map);
  if (map.antenna === null) return ({ lat, lon }: GroundPath): number => lossAt(lat, lon);
  const { tiltDeg, gainDbi } = map.antenna;
  const then = new Beam({ ...cell, ...map.antenna }, network.radio, antenna);
  return ({ lat, lon, bearingDeg, depressionDeg }: GroundPath): number =>
    lossAt(lat, lon) + gainDbi - then.patternDb(then.offAzimuthDeg(bearingDeg), depressionDeg - tiltDeg);
}
