import { carriersOnAir } from '../../network/carriers.ts';
import type { Network, Radio } from '../../network/schema.ts';
import { whatIsMissing } from '../../network/validation.ts';
import { asShare, type Crowd, pointsOn } from '../crowd.ts';
import { strongestMw } from '../gain-table/links.ts';
import { buildModel, presentPilotsMw } from '../model.ts';
import { toDb } from '../units.ts';

export type PilotLevel = 'rscp' | 'ec-io';

/** For each band, the strongest first. `users` is null without traffic. */
export interface BandShares {
  area: number[];
  users: number[] | null;
}

const usualEdges: Record<PilotLevel, number[]> = { rscp: [-75, -85, -95, -105], 'ec-io': [-10, -12, -14, -16] };
const narrowestBandDb = 1;
/** Enough for a share to be right to a few tenths of a point. */
const userCount = 2 ** 15;

/** Where each band ends, in falling order. The last edge is the least that coverage needs. */
export function bandEdges(level: PilotLevel, radio: Radio): number[] {
  const least = level === 'rscp' ? radio.minRscpDbm + radio.fadeMarginDb : radio.minEcIoDb;
  return [...usualEdges[level].filter((edge) => edge >= least + narrowestBandDb), least];
}

export function bandOf(edges: number[], value: number): number {
  const band = edges.findIndex((edge) => value >= edge);
  return band < 0 ? edges.length : band;
}

/** Over the network's area and its users, each with its own shadowing, and on its own carrier unless one is named. */
export function bandShares(network: Network, level: PilotLevel, carrierName?: string): BandShares {
  const hasUsers = whatIsMissing(network) === null;
  // A model needs some traffic, though the area's shares don't depend on it.
  const [{ lat, lon }] = network.sites;
  const traffic = hasUsers ? network.traffic : [{ id: 1, name: '', points: [{ lat, lon, users: 1 }] }];
  const model = buildModel({ ...network, traffic }, { draw: { seed: 0, userCount: () => userCount } });
  const [edges, pilotsMw] = [bandEdges(level, network.radio), presentPilotsMw(model)];
  const index = carriersOnAir(network).findIndex(({ name }) => name === carrierName);
  const carrier = index < 0 ? undefined : index;

  const sharesOf = (crowd: Crowd): number[] => {
    const rscpMw = strongestMw(crowd.links, pilotsMw);
    const parts = new Array<number>(edges.length + 1).fill(0);
    for (let [point, end] = pointsOn(crowd, carrier); point < end; point++) {
      const value = toDb(level === 'rscp' ? rscpMw[point] : rscpMw[point] / crowd.coverage.ioMw[point]);
      parts[bandOf(edges, value)] += crowd.parts[point];
    }
    return parts.map((own) => asShare(crowd, own, carrier));
  };
  return { area: sharesOf(model.area.crowd), users: hasUsers ? sharesOf(model) : null };
}
