import { carrierOf } from '../../network/carriers.ts';
import { distanceM, type Position, toPosition, toVector, type Vector } from '../../network/geo.ts';
import { heightsOf } from '../../network/ground/rasters.ts';
import type { SitedCell } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { effectiveEarthKm } from './bullington.ts';
import { ignoredEndM } from './radials.ts';

/** The ground from a mast to a place. Heights are above the sea, and rise with the earth's bulge. */
export interface TerrainProfile {
  samples: { distanceM: number; groundM: number; rayM: number; fresnelM: number }[];
  /** What stands in the way, leaving out the ground near both ends as the model does. */
  clearance: 'clear' | 'fresnel' | 'blocked';
}

const mostSamples = 1000;

export function terrainProfile(network: Network, { site, cell }: SitedCell, place: Position): TerrainProfile {
  const heights = heightsOf(network);
  const [from, to, lengthM] = [toVector(site), toVector(place), Math.max(1, distanceM(site, place))];
  const groundAt = (share: number): number => {
    const between = from.map((part, axis) => part + share * (to[axis] - part));
    const { lat, lon } = toPosition(between.map((part) => part / Math.hypot(...between)) as Vector);
    return heights?.at(lat, lon) ?? 0;
  };
  const [antennaM, terminalM] = [groundAt(0) + cell.heightM, groundAt(1) + network.radio.ueHeightM];
  const steps = Math.max(40, Math.min(mostSamples, Math.ceil(lengthM / 10)));
  const samples = Array.from({ length: steps + 1 }, (_, step) => {
    const share = step / steps;
    const spanM = lengthM * share * (1 - share);
    return {
      distanceM: share * lengthM,
      groundM: groundAt(share) + (spanM * lengthM) / (2000 * effectiveEarthKm),
      rayM: antennaM + share * (terminalM - antennaM),
      fresnelM: Math.sqrt((299.8 / carrierOf(network, cell).frequencyMhz) * spanM),
    };
  });
  const inner = samples.filter((sample) => Math.min(sample.distanceM, lengthM - sample.distanceM) >= ignoredEndM);
  const reaches = (zones: number): boolean =>
    inner.some(({ groundM, rayM, fresnelM }) => groundM > rayM - zones * fresnelM);
  // A signal loses nothing while six tenths of the first Fresnel zone are free.
  return { samples, clearance: reaches(0) ? 'blocked' : reaches(0.6) ? 'fresnel' : 'clear' };
}

export const clearanceWords: Record<TerrainProfile['clearance'], string> = {
  clear: 'There is a line of sight, with its Fresnel zone clear.',
  fresnel: 'There is a line of sight, but the ground reaches into its Fresnel zone.',
  blocked: 'The ground blocks the line of sight.',
};
