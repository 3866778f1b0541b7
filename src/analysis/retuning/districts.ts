import { around } from 'geokdbush';
import type KDBush from 'kdbush';
import type { Position } from '../../network/geo.ts';
import { positionIndex } from '../../network/position-index.ts';
import { allPoints } from '../../network/queries.ts';
import type { Network, Site, TrafficPoint } from '../../network/schema.ts';

export function sitesOnAir({ sites }: Network): Site[] {
  return sites.filter(({ cells }) => cells.some(({ enabled }) => enabled));
}

/** Parts of a network that are small enough to solve many times. */
export class Districts {
  readonly #network: Network;
  readonly #sites: Site[];
  readonly #index: KDBush;
  /** Per site, the traffic that is nearest to it. */
  #points: TrafficPoint[][] | undefined;

  constructor(network: Network) {
    this.#network = network;
    this.#sites = sitesOnAir(network);
    this.#index = positionIndex(this.#sites);
  }

  /** Of those on the air, nearest first. */
  nearestSites(position: Position, count: number): Site[] {
    return this.#nearest(position, count).map((site) => this.#sites[site]);
  }

  /**
   * The traffic of the `count` sites nearest to each centre, with a further ring of sites that only interfere and take
   * users at the edge. The sites are taken from `plan`, which may have gained one or switched one off.
   */
  around(centres: Position[], count: number, plan: Network = this.#network): Network {
    const within = (most: number): number[] => [...new Set(centres.flatMap((centre) => this.#nearest(centre, most)))];
    const inner = within(count);
    if (inner.length === this.#sites.length) return plan;
    const heard = new Set(within(3 * count));
    const outside = new Set(this.#sites.flatMap(({ id }, site) => (heard.has(site) ? [] : id)));
    const isKept = ({ id }: Site): boolean => !outside.has(id);
    const points = this.#pointsBySite();
    return {
      ...plan,
      sites: plan.sites.filter(isKept),
      baselineSites: plan.baselineSites?.filter(isKept),
      traffic: [{ id: 1, name: 'District', points: inner.flatMap((site) => points[site]) }],
    };
  }

  #nearest({ lon, lat }: Position, count: number): number[] {
    return around(this.#index, lon, lat, count);
  }

  #pointsBySite(): TrafficPoint[][] {
    if (this.#points === undefined) {
      this.#points = this.#sites.map(() => []);
      for (const point of allPoints(this.#network)) this.#points[this.#nearest(point, 1)[0]].push(point);
    }
    return this.#points;
  }
}
